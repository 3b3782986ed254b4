using Azure.Data.Tables;

namespace SpikyFunctions.Functions.Storage;

/// <summary>The table of all sweeps, and of the idempotency keys that launched them.</summary>
internal sealed class SweepCatalogue(StorageAccount storage)
{
    private const string KeyPartition = "key";

    /// <summary>The sweep's row; null for an unknown id, whatever it looks like.</summary>
    public async Task<SweepRow?> FindAsync(string id) =>
        SweepId.IsValid(id)
        && await storage.Sweeps.GetEntityIfExistsAsync<SweepRow>(SweepRow.Partition, id) is { HasValue: true, Value: { } row }
            ? Checked(row)
            : null;

    /// <summary>Up to <paramref name="limit"/> sweeps older than <paramref name="after"/>. No page but the last is short.</summary>
    public async Task<List<SweepRow>> ListAsync(string after, int limit) =>
        await storage
            .Sweeps.QueryAsync<SweepRow>(
                TableClient.CreateQueryFilter($"PartitionKey eq {SweepRow.Partition} and RowKey gt {after}"),
                Math.Min(limit, 1000)
            )
            .Take(limit)
            .Select(Checked)
            .ToListAsync();

    /// <summary>Adds the row; false where it is there already.</summary>
    public Task<bool> TryAddAsync(SweepRow row) => storage.Sweeps.TryAddAsync(row);

    /// <summary>
    /// Changes a row that meets the condition, starting again if another writer gets there first.
    /// Returns the new row, or null where it is missing or does not meet the condition.
    /// </summary>
    public async Task<SweepRow?> UpdateAsync(string id, Func<SweepRow, bool> condition, Func<SweepRow, SweepRow> change)
    {
        while (await FindAsync(id) is { } row && condition(row))
        {
            var changed = change(row);
            if (await storage.Sweeps.TryReplaceAsync(changed, row.ETag))
            {
                return changed;
            }
        }

        return null;
    }

    /// <summary>The id and request that a key stands for: the ones given, unless the key was used before.</summary>
    public async Task<(string Id, string Request)> ClaimKeyAsync(string keyHash, string id, string request)
    {
        while (!await storage.Sweeps.TryAddAsync(new TableEntity(KeyPartition, keyHash) { ["Sweep"] = id, ["Request"] = request }))
        {
            if (await storage.Sweeps.GetEntityIfExistsAsync<TableEntity>(KeyPartition, keyHash) is { HasValue: true, Value: { } earlier })
            {
                return (earlier.GetString("Sweep"), earlier.GetString("Request"));
            }
        }

        return (id, request);
    }

    /// <summary>The id of the sweep whose idempotency key has this hash; null where there is none, whatever the text looks like.</summary>
    public async Task<string?> SweepOfKeyAsync(string keyHash) =>
        Digest.IsValid(keyHash) && await storage.Sweeps.GetEntityIfExistsAsync<TableEntity>(KeyPartition, keyHash) is { HasValue: true } row
            ? row.Value?.GetString("Sweep")
            : null;

    public async Task DeleteAsync(SweepRow row)
    {
        if (row.KeyHash is { } key)
        {
            await storage.Sweeps.DeleteEntityAsync(KeyPartition, key);
        }

        await storage.Sweeps.DeleteEntityAsync(row.PartitionKey, row.RowKey);
    }

    private static SweepRow Checked(SweepRow row)
    {
        Formats.Check($"Sweep {row.RowKey}", row.FormatVersion, Formats.Sweep);
        return row;
    }
}
