using System.Runtime.CompilerServices;
using SpikyFunctions.Sweeps.Results;
using SpikyFunctions.Sweeps.Tables;

namespace SpikyFunctions.Sweeps.Running;

/// <summary>Runs a sweep on this process's own threads, writing results as they come, so that memory does not grow with its size.</summary>
internal static class InProcessEngine
{
    private const double BatchSeconds = 0.03;

    /// <param name="sweep">What to run.</param>
    /// <param name="folder">Takes the result files.</param>
    /// <param name="journal">Holds what earlier runs have finished, and takes what this one does.</param>
    /// <param name="threads">How many threads search and write, all told.</param>
    /// <param name="progress">Is told how many configurations are finished.</param>
    /// <param name="cancellation">Stops the sweep; no result file is written.</param>
    public static Task<Manifest> RunAsync(
        Sweep sweep,
        IResultFolder folder,
        Journal journal,
        int threads,
        Action<long> progress,
        CancellationToken cancellation
    )
    {
        var (tasks, run) = (TasksOn(threads), new RunDetails(null, DateTimeOffset.UtcNow, Cancelled: false));
        var batches = Batches(sweep, Shard.Whole, journal, tasks, threads, progress, cancellation);
        return tasks.StartNew(() => ResultWriter.WriteAsync(sweep, batches, folder, run), cancellation).Unwrap();
    }

    /// <summary>Fills a shard's journal in the same way, and returns what failed.</summary>
    public static async Task<List<Failure>> RunAsync(
        Sweep sweep,
        Shard shard,
        Journal journal,
        int threads,
        Action<long> progress,
        CancellationToken cancellation
    )
    {
        var batches = Batches(sweep, shard, journal, TasksOn(threads), threads, progress, cancellation);
        var failures = await batches.SelectMany(batch => batch.Failures).ToListAsync(cancellation);
        journal.FlushToDisk();
        return failures;
    }

    private static TaskFactory TasksOn(int threads) =>
        new(new ConcurrentExclusiveSchedulerPair(TaskScheduler.Default, threads).ConcurrentScheduler);

    private static async IAsyncEnumerable<Batch> Batches(
        Sweep sweep,
        Shard shard,
        Journal journal,
        TaskFactory tasks,
        int threads,
        Action<long> progress,
        [EnumeratorCancellation] CancellationToken cancellation
    )
    {
        long done = 0;
        foreach (var kept in journal.Replay())
        {
            cancellation.ThrowIfCancellationRequested();
            sweep.Build?.Learn(kept);
            yield return kept;
            progress(done = kept.End);
        }

        var total = shard.CountBefore(sweep.Total);
        var size = (int)Math.Clamp(Math.Min(BatchSeconds / sweep.Cost.SlowestSeconds, total / (4.0 * threads)), 1, 200);
        var batches = sweep.BatchesOf(size).Within(shard);
        var underWay = new Queue<Task<Batch>>();
        for (var next = done < total ? batches.Holding(done) : batches.Count; next < batches.Count || underWay.Count > 0;)
        {
            // The writer waits behind all that is under way, so long batches are started only a little ahead.
            var end = Math.Min(batches.Count, sweep.StageEndOf(next - underWay.Count));
            for (; next < end && underWay.Count < (batches.IsUnbatched(next) ? 2 : 8) * threads; next++)
            {
                // An earlier run with other threads may have ended within this batch.
                var range = batches.RangeOf(next);
                var first = Math.Max(range.First, done);
                var count = (int)(range.First + range.Count - first);
                underWay.Enqueue(tasks.StartNew(() => BatchRunner.Run(sweep, shard, first, count, cancellation), cancellation));
            }

            var batch = await underWay.Dequeue();
            journal.Add(batch);
            sweep.Build?.Learn(batch);
            yield return batch;
            progress(batch.End);
            if (sweep.Build is not null && batch.Failed > 0)
            {
                // Later pieces would need this one. Those that are under way are only waited for.
                await Task.WhenAll(underWay);
                yield break;
            }
        }
    }
}
