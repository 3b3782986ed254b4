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

    /// <summary>Makes the sweep's container, with the spec and the blocks that it names.</summary>
    public async Task SaveAsync(string id, Sweep sweep)
    {
        var stored = JsonSerializer.SerializeToUtf8Bytes(StoredSpec.Of(sweep.Spec), ContractJson.Default.StoredSpec);
        await storage.WorkOf(id).CreateIfNotExistsAsync();
        await Parallel.ForEachAsync(
            sweep.Spec.Blocks(),
            async (digest, cancellation) =>
                await BlockOf(id, digest).UploadAsync(new BinaryData(sweep.Blocks[digest]), overwrite: true, cancellation)
        );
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
        var blocks = new Dictionary<string, byte[]>();
        foreach (var digest in stored.Spec.Blocks())
        {
            blocks[digest] =
                await BlockOf(id, digest).ReadAsync() ?? throw new InvalidDataException("A block of the sweep is missing from storage.");
        }

        return new Sweep(stored.Spec, blocks);
    }

    private BlobClient BlockOf(string id, string digest) => storage.WorkOf(id).GetBlobClient($"blocks/{digest}");

    private BlobClient BlobOf(string id) => storage.WorkOf(id).GetBlobClient("spec.json");
}
