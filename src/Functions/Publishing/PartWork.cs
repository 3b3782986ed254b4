using Microsoft.Extensions.Logging;
using SpikyFunctions.Functions.Storage;
using SpikyFunctions.Sweeps.Results;

namespace SpikyFunctions.Functions.Publishing;

/// <summary>Writes parts into blob storage. An instance takes them in turn, which bounds its memory and what is lost with it.</summary>
internal sealed class PartWork(
    SpecStore specs,
    OutcomeStore outcomes,
    ResultStore results,
    PartStore parts,
    AppSettings settings,
    ILogger<PartWork> logger
) : IDisposable
{
    // One writer keeps up with this many threads of the fastest search.
    private const int ThreadsPerWriter = 16;

    private readonly SemaphoreSlim writers = new((settings.Threads + ThreadsPerWriter - 1) / ThreadsPerWriter);

    /// <summary>Writes a part from the outcomes that are final in this round, unless that has been done.</summary>
    /// <remarks>Once it has its turn it finishes, even where the host cancels it. <see cref="Turns"/> says why.</remarks>
    public async Task WriteAsync(string id, int round, long number, CancellationToken cancellation)
    {
        using var turn = await writers.TakeTurnAsync(cancellation);
        if (!await parts.ExistsAsync(id, round, number))
        {
            logger.PartBegun(id, number);
            await WriteAnewAsync(id, round, number);
            logger.PartWritten(id, number);
        }
    }

    public void Dispose() => writers.Dispose();

    private async Task WriteAnewAsync(string id, int round, long number)
    {
        var (sweep, folder) = (await specs.LoadAsync(id), results.Folder(id));
        var (first, end) = sweep.Parts.RangeOf(number);
        using var writer = new PartWriter(sweep, number, folder);
        await foreach (var batch in outcomes.ReadAsync(id, round, sweep.MessageOf(first), sweep.MessageOf(end - 1) + 1))
        {
            writer.Add(batch);
        }

        var part = await writer.FinishAsync();
        await parts.SaveAsync(id, round, part with { Blocks = await folder.StageAsync() }, sweep.Parts.IsComplete(part));
    }
}
