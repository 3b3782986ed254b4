using System.Globalization;
using Azure;
using Azure.Storage.Blobs;
using Azure.Storage.Blobs.Models;

namespace SpikyFunctions.Functions.Storage;

/// <summary>
/// The parts of a sweep that are written, and the checkpoint of its summary. All of it can be made again from the outcomes.
/// </summary>
/// <remarks>
/// A complete part holds for good. Any other holds only in the round in which it was written, since a retry may add to it.
/// </remarks>
internal sealed class PartStore(StorageAccount storage)
{
    private const string Prefix = "written/";

    public Task SaveAsync(string id, int round, WrittenPart part, bool isComplete) =>
        BlobOf(id, part.Number, isComplete ? null : round).UploadAsync(new BinaryData(part.Pack()), overwrite: true);

    public async Task<bool> ExistsAsync(string id, int round, long part) =>
        await BlobOf(id, part, null).ExistsAsync() || await BlobOf(id, part, round).ExistsAsync();

    /// <summary>For each part that is written, how to read it. That gives null where it has been forgotten since.</summary>
    public async Task<Dictionary<long, Func<Task<WrittenPart?>>>> ListAsync(string id, int round)
    {
        var (parts, work) = (new Dictionary<long, Func<Task<WrittenPart?>>>(), storage.WorkOf(id));

        // A complete part's name sorts first.
        await foreach (var name in work.NamesAsync(Prefix))
        {
            if (Parse(name) is var (part, only) && (only ?? round) == round)
            {
                parts.TryAdd(part, async () => await work.GetBlobClient(name).ReadAsync() is { } bytes ? WrittenPart.Unpack(bytes) : null);
            }
        }

        return parts;
    }

    /// <summary>Removes the checkpoint and the parts, so that they are written again; the complete ones only if asked.</summary>
    public async Task ForgetAsync(string id, bool completeToo)
    {
        var work = storage.WorkOf(id);
        await Parallel.ForEachAsync(
            work.NamesAsync(Prefix).Where(name => completeToo || Parse(name).Round is not null),
            new ParallelOptions { MaxDegreeOfParallelism = 16 },
            async (name, cancellation) => await work.GetBlobClient(name).DeleteIfExistsAsync(cancellationToken: cancellation)
        );
        await CheckpointOf(id).DeleteIfExistsAsync();
    }

    /// <summary>The checkpoint and its version; null where there is none.</summary>
    public async Task<(BinaryData Content, ETag Version)?> FindCheckpointAsync(string id)
    {
        try
        {
            var found = (await CheckpointOf(id).DownloadContentAsync()).Value;
            return (found.Content, found.Details.ETag);
        }
        catch (RequestFailedException e) when (e.Status == 404)
        {
            return null;
        }
    }

    /// <summary>Replaces the checkpoint that was found. Where another instance has been quicker, its own stays.</summary>
    public async Task SaveCheckpointAsync(string id, BinaryData content, ETag? replaces)
    {
        try
        {
            var conditions = new BlobRequestConditions { IfMatch = replaces, IfNoneMatch = replaces is null ? ETag.All : null };
            await CheckpointOf(id).UploadAsync(content, new BlobUploadOptions { Conditions = conditions });
        }
        catch (RequestFailedException e) when (e.Status is 409 or 412)
        {
            // That one has advanced too.
        }
    }

    private static (long Part, int? Round) Parse(string name)
    {
        var numbers = Array.ConvertAll(name[Prefix.Length..].Split('.'), text => int.Parse(text, CultureInfo.InvariantCulture));
        return (numbers[0], numbers.Length > 1 ? numbers[1] : null);
    }

    private BlobClient BlobOf(string id, long part, int? round) =>
        storage.WorkOf(id).GetBlobClient($"{Prefix}{OutcomeRow.KeyOf(part)}{(round is null ? "" : $".{round}")}");

    private BlobClient CheckpointOf(string id) => storage.WorkOf(id).GetBlobClient("checkpoint");
}
