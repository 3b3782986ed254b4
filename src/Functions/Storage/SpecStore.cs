using System.Text.Json;
using Azure.Storage.Blobs;
using SpikyFunctions.Contracts;
using SpikyFunctions.Physics;
using SpikyFunctions.Sweeps;

namespace SpikyFunctions.Functions.Storage;

/// <summary>Each running sweep's spec. It travels once a sweep; every instance reads it once and keeps the latest few.</summary>
internal sealed class SpecStore(StorageAccount storage)
{
    private readonly BoundedCache<string, Task<Sweep>> recent = new(capacity: 8);

    /// <summary>Makes the sweep's container, of which the spec is the first content.</summary>
    public async Task SaveAsync(string id, Sweep sweep)
    {
        var stored = JsonSerializer.SerializeToUtf8Bytes(StoredSpec.Of(sweep.Spec), ContractJson.Default.StoredSpec);
        await storage.WorkOf(id).CreateIfNotExistsAsync();
        await BlobOf(id).UploadAsync(new BinaryData(stored), overwrite: true);
    }

    public async Task<Sweep> LoadAsync(string id)
    {
        try
        {
            return await recent.GetOrAdd(id, size: 1, () => ReadAsync(id));
        }
        catch
        {
            recent.Remove(id);
            throw;
        }
    }

    private async Task<Sweep> ReadAsync(string id)
    {
        var bytes = await BlobOf(id).ReadAsync() ?? throw new InvalidDataException("The sweep's spec is missing from storage.");
        var stored = JsonSerializer.Deserialize(bytes, ContractJson.Default.StoredSpec)!;
        Formats.Check("The sweep's spec", stored.FormatVersion, Formats.Spec);
        return new Sweep(stored.Spec);
    }

    private BlobClient BlobOf(string id) => storage.WorkOf(id).GetBlobClient("spec.json");
}
