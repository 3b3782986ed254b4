using System.Buffers;
using SpikyFunctions.Lal;

namespace SpikyFunctions.Sweeps.Running;

/// <summary>Searches consecutive configurations on the calling thread. Every engine's results come from here.</summary>
internal static class BatchRunner
{
    private const int UsualRecordBytes = 1536;

    /// <summary>A configuration that fails is reported in the batch, and costs the others nothing.</summary>
    public static Batch Run(Sweep sweep, long first, int count, CancellationToken cancellation) =>
        Run(sweep, Shard.Whole, first, count, cancellation);

    /// <summary>The same, for pieces that are numbered within a shard.</summary>
    public static Batch Run(Sweep sweep, Shard shard, long first, int count, CancellationToken cancellation)
    {
        if (RefusalOf(sweep.Spec) is { } refusal)
        {
            return Batch.AllFailed(first, count, refusal);
        }

        var lines = new ArrayBufferWriter<byte>(UsualRecordBytes * count);
        var failures = new List<Failure>();
        for (var number = first; number < first + count; number++)
        {
            cancellation.ThrowIfCancellationRequested();
            try
            {
                var (study, own) = sweep.Locate(shard.PieceOf(number));
                lines.Write(sweep.Studies[study].Run(own, cancellation));
                lines.Write("\n"u8);
            }
            catch (Exception e) when (e is not (OutOfMemoryException or OperationCanceledException))
            {
                failures.Add(new Failure(number, 1, e.Message));
            }
        }

        return new Batch(first, count, failures, lines.WrittenMemory);
    }

    /// <summary>Why this machine must not work on the sweep; null where it may. Another LALSimulation may give other waveforms.</summary>
    private static string? RefusalOf(SweepSpec spec)
    {
        try
        {
            return spec.Lal is { } wanted && LalSuite.Load().Version is var own && own != wanted
                ? $"The sweep was made with LALSimulation {wanted}, and this worker has {own}. Give every worker the same."
                : null;
        }
        catch (InputException e)
        {
            return $"The sweep was made with LALSimulation {spec.Lal}, which this worker lacks. {e.Message}";
        }
    }
}
