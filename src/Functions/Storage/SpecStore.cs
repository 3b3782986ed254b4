using System.Text.Json;
using Azure.Storage.Blobs;
using SpikyFunctions.Physics;
using SpikyFunctions.Sweeps;

namespace SpikyFunctions.Functions.Storage;

/// <summary>Each running sweep's spec. It travels once a sweep; every instance reads it once and keeps the latest that fit.</summary>
internal sealed class SpecStore(StorageAccount storage, InputStore inputs)
{
    // About how many bytes of memory a sweep takes for each stored byte, once its rows and binaries are objects.
    private const int PerSpecByte = 6;
    private const int PerBlockByte = 3;

    // Even a short spec may stand for 100,000 binaries.
    private const int MostSweeps = 8;

    private static readonly long Capacity = GC.GetGCMemoryInfo().TotalAvailableMemoryBytes / 4;

    private readonly BoundedCache<string, Task<Sweep>> recent = new(Capacity);

    /// <summary>Makes the sweep's container with the spec, and keeps the blocks that it names.</summary>
    public async Task SaveAsync(string id, Sweep sweep)
    {
        var stored = JsonSerializer.SerializeToUtf8Bytes(StoredSpec.Of(sweep.Spec), ContractJson.Default.StoredSpec);
        await storage.WorkOf(id).CreateIfNotExistsAsync();
        await Parallel.ForEachAsync(
            sweep.Spec.Blocks(),
            async (digest, cancellation) =>
                await inputs.BlockOf(id, digest).UploadAsync(new BinaryData(sweep.Blocks[digest]), overwrite: true, cancellation)
        );
        await BlobOf(id).UploadAsync(new BinaryData(stored), overwrite: true);
    }

    public async Task<Sweep> LoadAsync(string id)
    {
        try
        {
            return await (recent.Find(id) ?? AdmitAsync(id));
        }
        catch
        {
            recent.Remove(id);
            throw;
        }
    }

    /// <summary>The checked spec; null once the sweep has completed.</summary>
    public async Task<SweepSpec?> FindAsync(string id) => await BlobOf(id).ReadAsync() is { } bytes ? Read(bytes) : null;

    private static SweepSpec Read(byte[] bytes)
    {
        var stored = JsonSerializer.Deserialize(bytes, ContractJson.Default.StoredSpec)!;
        Formats.Check("The sweep's spec", stored.FormatVersion, Formats.Spec);
        return stored.Spec;
    }

    /// <summary>Learns a sweep's size first, so that older ones have made room before its blocks are read.</summary>
    private async Task<Sweep> AdmitAsync(string id)
    {
        var bytes = await BlobOf(id).ReadAsync() ?? throw new InvalidDataException("The sweep's spec is missing from storage.");
        var spec = Read(bytes);
        var blockBytes = spec.Blocks().Any() ? await inputs.BlockBytesAsync(id) : 0;
        var size = Math.Max(PerSpecByte * bytes.LongLength + PerBlockByte * blockBytes, Capacity / MostSweeps);
        return await recent.GetOrAdd(id, size, () => BuildAsync(id, spec));
    }

    private async Task<Sweep> BuildAsync(string id, SweepSpec spec)
    {
        var blocks = new Dictionary<string, byte[]>();
        foreach (var digest in spec.Blocks())
        {
            blocks[digest] =
                await inputs.FindBlockAsync(id, digest) ?? throw new InvalidDataException("A block of the sweep is missing from storage.");
        }

        return new Sweep(spec, blocks);
    }

    private BlobClient BlobOf(string id) => storage.WorkOf(id).GetBlobClient("spec.json");
}
