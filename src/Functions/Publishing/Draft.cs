using Azure;
using SpikyFunctions.Functions.Storage;
using SpikyFunctions.Sweeps;
using SpikyFunctions.Sweeps.Results;
using SpikyFunctions.Sweeps.Tables;

namespace SpikyFunctions.Functions.Publishing;

/// <summary>A sweep's result files as far as its first parts go: their summary, and their blocks. It is kept in the checkpoint.</summary>
internal sealed class Draft : IDisposable
{
    // Fetches overlap to hide storage's latency.
    private const int PartsAhead = 4;

    // Stands for the round in a checkpoint whose parts are all complete.
    private const int AnyRound = -1;

    private readonly (string Id, int Round) of;
    private readonly PartStore parts;
    private readonly BlobFolder folder;
    private readonly ETag? stored;
    private readonly long partsStored;

    private Draft(Sweep sweep, (string Id, int Round) of, PartStore parts, BlobFolder folder, (BinaryData Content, ETag Version)? found)
    {
        (this.of, this.parts, this.folder, stored) = (of, parts, folder, found?.Version);
        var state = found is var (content, _) ? new Checkpoint(content.ToStream(), isLoading: true) : null;
        if (
            state is null
            || state.Pass(Guid.Empty) != Checkpoint.Build
            || (state.Pass(0) is not AnyRound and var round && round != of.Round)
        )
        {
            Summary = new SweepSummary(sweep, folder);
            return;
        }

        folder.Append(Pass(state, []));
        Summary = new SweepSummary(sweep, folder, isStart: false);
        Summary.SaveOrLoad(state);
        partsStored = Summary.Parts;
    }

    public SweepSummary Summary { get; }

    /// <summary>Goes on from the checkpoint. Without one that this build has saved for this round, it starts from the first part.</summary>
    public static async Task<Draft> OpenAsync(Sweep sweep, string id, int round, PartStore parts, ResultStore results) =>
        new(sweep, (id, round), parts, results.Folder(id), await parts.FindCheckpointAsync(id));

    /// <summary>
    /// Takes in parts until the next is not written, or is <paramref name="end"/>, or the time is up. Returns those that are written.
    /// </summary>
    public async Task<IReadOnlyCollection<long>> AdvanceAsync(long end, CancellationToken timeIsUp)
    {
        var written = await parts.ListAsync(of.Id, of.Round);
        var ahead = new Queue<Task<WrittenPart?>>();
        for (var next = Summary.Parts; !timeIsUp.IsCancellationRequested;)
        {
            while (ahead.Count < PartsAhead && next < end && written.TryGetValue(next, out var read))
            {
                ahead.Enqueue(read());
                next++;
            }

            if (!ahead.TryDequeue(out var fetch) || await fetch is not { } part)
            {
                break;
            }

            Summary.Add(part);
            folder.Append(part.Blocks!);
        }

        return written.Keys;
    }

    /// <summary>Ends the draft by saving it as the checkpoint.</summary>
    public async Task SaveAsync()
    {
        Summary.Dispose();
        if (Summary.Parts > partsStored)
        {
            using var content = new MemoryStream();
            var state = new Checkpoint(content, isLoading: false);
            state.Pass(Checkpoint.Build);
            state.Pass(Summary.IsComplete ? AnyRound : of.Round);
            Pass(state, await folder.StageAsync());
            Summary.SaveOrLoad(state);
            await parts.SaveCheckpointAsync(of.Id, new BinaryData(content.GetBuffer().AsMemory(0, (int)content.Length)), stored);
        }
    }

    /// <summary>Makes the files visible, once the summary is finished.</summary>
    public Task CommitAsync() => folder.CommitAsync();

    public void Dispose() => Summary.Dispose();

    private static OrderedDictionary<string, string[]> Pass(Checkpoint state, OrderedDictionary<string, string[]> blocks) =>
        new(state.Pass(blocks.Keys.ToArray()).Select(name => KeyValuePair.Create(name, state.Pass(blocks.GetValueOrDefault(name) ?? []))));
}
