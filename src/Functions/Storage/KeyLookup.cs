using Azure.Data.Tables;
using SpikyFunctions.Contracts;

namespace SpikyFunctions.Functions.Storage;

/// <summary>Reads the rows that <see cref="SweepCatalogue.ClaimKeyAsync"/> writes, and claims nothing.</summary>
internal static class KeyLookup
{
    /// <summary>The id of the sweep whose idempotency key has this hash; null where there is none, whatever the text looks like.</summary>
    public static async Task<string?> SweepOfKeyAsync(this StorageAccount storage, string keyHash) =>
        Digest.IsValid(keyHash) && await storage.Sweeps.GetEntityIfExistsAsync<TableEntity>("key", keyHash) is { HasValue: true } row
            ? row.Value?.GetString("Sweep")
            : null;
}
