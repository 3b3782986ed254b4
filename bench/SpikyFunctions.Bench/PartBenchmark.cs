using System.Diagnostics;
using System.Text;
using SpikyFunctions.Contracts;
using SpikyFunctions.Sweeps;
using SpikyFunctions.Sweeps.Results;
using SpikyFunctions.Sweeps.Running;
using SpikyFunctions.Sweeps.Specs;
using SpikyFunctions.Sweeps.Tables;

namespace SpikyFunctions.Bench;

/// <summary>
/// The work of one core in each step of writing the files of the largest sweep allowed, without storage. One real batch of records stands
/// for all, and the files are only counted.
/// </summary>
internal static class PartBenchmark
{
    private const int BatchSize = 2000;

    // With the limit of 90 s, what one invocation does beyond it must leave room for storage within five minutes.
    private const double MostSeconds = 100;

    public static async Task<bool> RunAsync()
    {
        var card = new Scorecard();
        Scorecard.Header("200,000,000 configurations", "step", "time (s)", "written (MB)");
        await MeasureAsync(card, binaries: 1);
        await MeasureAsync(card, Limits.Binaries);
        return card.AllMet;
    }

    private static async Task MeasureAsync(Scorecard card, int binaries)
    {
        var (sweep, files) = (SweepOf(binaries), new CountingFolder());
        async Task StepAsync(string name, Func<Task> step)
        {
            var (clock, before) = (Stopwatch.StartNew(), files.Bytes);
            await step();
            var time = card.Target($"{clock.Elapsed.TotalSeconds:F2}", clock.Elapsed.TotalSeconds <= MostSeconds);
            Scorecard.Row($"of {binaries:N0} binaries", name, time, $"{(files.Bytes - before) / 1e6:F1}");
        }

        Task Step(string name, Action step) => StepAsync(name, () => Task.Run(step));

        var packed = BatchRunner.Run(sweep, 0, BatchSize, CancellationToken.None).Pack();
        WrittenPart? part = null;
        await StepAsync(
            $"writing a part of {sweep.Parts.Size:N0}, from {packed.Length * sweep.Parts.Size / BatchSize / 1e6:F0} MB",
            async () =>
            {
                using var writer = new PartWriter(sweep, 0, files);
                for (var first = 0; first < writer.End; first += BatchSize)
                {
                    writer.Add(Batch.Unpack(packed) with { First = first });
                }

                part = await writer.FinishAsync();
            }
        );

        using var summary = new SweepSummary(sweep, files);
        void Summarise(int parts) => Array.ForEach(new int[parts], _ => summary.Add(part! with { Number = summary.Parts }));
        Summarise(10);
        await Step($"summarising ten parts, from {10 * part!.Scores.Count / 1e6:F0} MB", () => Summarise(10));
        await Step("saving the checkpoint", () => summary.SaveOrLoad(new Checkpoint(files.Create("checkpoint"), isLoading: false)));

        // A sweep that is cancelled early has the longest end, since the rows of nearly all its binaries are still to be written.
        await Step("finishing after a cancel", () => summary.Finish(new RunDetails(null, DateTimeOffset.UtcNow, Cancelled: true)));
    }

    private static Sweep SweepOf(int binaries)
    {
        var kappas = string.Join(',', Enumerable.Range(0, binaries).Select(i => -0.5 + i * 1e-5));
        var spec = $$"""
            { "binaries": [{ "m1": 10, "m2": 1.4, "spin": 1, "kappa": [{{kappas}}] }], "orientations": {{Limits.Configurations
                / binaries}} }
            """;
        return SpecReader.Read(Encoding.UTF8.GetBytes(spec));
    }

    private sealed class CountingFolder : IResultFolder
    {
        public long Bytes { get; private set; }

        public Stream Create(string name) => new Counter(this);

        public Stream Append(string name) => new Counter(this);

        public Task CommitAsync() => Task.CompletedTask;

        private sealed class Counter(CountingFolder folder) : MemoryStream
        {
            public override void Write(byte[] buffer, int offset, int count) => folder.Bytes += count;

            public override void Write(ReadOnlySpan<byte> buffer) => folder.Bytes += buffer.Length;

            public override void WriteByte(byte value) => folder.Bytes++;
        }
    }
}
