using System.Text.RegularExpressions;
using MathNet.Numerics.Statistics;
using SpikyFunctions.Cli.Output;
using SpikyFunctions.Contracts;
using SpikyFunctions.Sweeps;
using SpikyFunctions.Sweeps.Results;
using SpikyFunctions.Sweeps.Running;
using SpikyFunctions.Sweeps.Tables;
using SpikyFunctions.Sweeps.Work;
using SpikyFunctions.Tests.Commands;
using SpikyFunctions.Tests.Specs;

namespace SpikyFunctions.Tests.Tables;

/// <summary>Files that are written part by part, with a summary that stops and goes on.</summary>
public sealed partial class PartTests : IDisposable
{
    private static readonly RunDetails Run = new(null, DateTimeOffset.UnixEpoch, Cancelled: false);

    private readonly TestFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData(1, 250, 1)]
    [InlineData(100_000, 5000, 20)]
    [InlineData(1_000_001, 5000, 201)]
    [InlineData(Limits.Configurations, 100_000, 2000)]
    public void The_cut_into_parts_is_that_of_version_1(long total, long size, long count)
    {
        var plan = new PartPlan(total);
        Assert.Equal((size, count, total), (plan.Size, plan.Count, plan.RangeOf(count - 1).End));
    }

    [Fact]
    public void Each_piece_lies_in_the_batch_that_is_said_to_hold_it()
    {
        var batching = new Batching(Total: 50, Size: 7, UnbatchedFirst: 10, UnbatchedCount: 3);
        Assert.All(Enumerable.Range(0, 50), piece =>
            Assert.True(batching.RangeOf(batching.Holding(piece)) is var (first, count) && piece >= first && piece < first + count)
        );
    }

    [Fact]
    public async Task Binaries_noise_trials_and_ladders_come_through_a_checkpoint_after_every_part() =>
        await AssertResumableAsync(
            SpecReaderTests.Read(
                """
                { "binaries": [{ "m1": [10, 11], "m2": 7, "spin": 1, "kappa": [-0.9, 0, 0.4] }], "orientations": 90,
                  "search": { "steps": 2, "quadraturePoints": 50, "grids": { "chirpMass": { "count": 5 }, "b": { "count": 5 } } },
                  "output": { "files": ["configurations.parquet", "configurations.csv", "results.jsonl"] },
                  "detection": { "trials": 220, "injections": 110, "snr": [4, 9], "falseAlarmProbability": [0.5, 0.05], "ladders": 2 } }
                """
            )
        );

    [Fact]
    public async Task So_does_a_populations_verdict_with_its_strands_of_ladders() =>
        await AssertResumableAsync(
            SpecReaderTests.Read(
                """
                { "configurations": [{ "m1": 10, "m2": 7, "spin": 1, "kappa": 0 }, { "m1": 11, "m2": 7, "spin": 1, "kappa": 0.4 }],
                  "search": { "quadraturePoints": 50,
                              "grids": { "chirpMass": { "count": 5 }, "b": { "count": 5 }, "f0": { "count": 20 } } },
                  "detection": { "trials": 220, "injections": 560, "snr": [4, 9], "falseAlarmProbability": 0.5, "ladders": 2,
                                 "precision": 0.2, "verdict": true, "searches": ["spikes_1", "spikes_2"] } }
                """
            )
        );

    [Fact]
    public async Task So_does_a_review_of_two_banks_on_weighted_sets_with_skipped_rows()
    {
        // Its binaries recur, so their rows of the summary stay open. Some rows cannot be read, and some have no band.
        var rows = Enumerable
            .Range(0, 640)
            .Select(i =>
                i % 97 == 5 ? ",3,0,0,1"
                : i % 89 == 7 ? "300,200,0,0,1"
                : $"{12 + i % 5},6,0.{i % 3},0.1,{1 + i % 4}"
            );
        folder.Write("table.csv", string.Join('\n', ["mass1,mass2,spin1x,spin1z,weight", .. rows]));
        folder.Write("bank.csv", "mass1,mass2,spin1z,spin2z\n12,6,0.1,0\n13.1,6,0.1,0\n14,6,0.15,0\n");
        folder.Write("point.csv", "mass1,mass2,spin1z,weight\n12,6,0,1\n12,6,x,1\n12,6,0.1,2\n");
        folder.Write("other.csv", "mass1,mass2\n12,6\n15,6\n");
        var spec = folder.Write(
            "spec.json",
            """
            { "configurations": ["point.csv", "table.csv"], "search": { "bank": { "file": ["bank.csv", "other.csv"], "window": 0.04 } } }
            """
        );

        await AssertResumableAsync(Cli.Commands.SpecFile.Read(spec, new Terminal(TextWriter.Null, TextWriter.Null, IsInteractive: false)));
        Assert.Equal(1 + 1 + 7 + 8, File.ReadLines(folder["resumed/skipped.csv"]).Count());
    }

    [Fact]
    public void So_do_the_bins_of_more_than_a_million_values()
    {
        Distribution saved = new(), loaded = new();
        Array.ForEach([.. Enumerable.Range(0, 1_100_000)], i => saved.Add(i % 1000 / 1000.0, 1, share: 1));
        Transfer(saved.SaveOrLoad, loaded.SaveOrLoad);
        Assert.Equal(saved.Summarise(), loaded.Summarise());
    }

    [Fact]
    public async Task The_summary_and_the_worst_of_many_parts_are_those_of_all_rows()
    {
        await Call.SweepAsync(folder, """{ "binaries": [{ "m1": 7, "m2": 3, "spin": 1, "kappa": 0 }], "orientations": 1100 }""");
        var rows = folder.Rows("out/configurations.csv");
        var (all, summary) = (new RunningStatistics(rows.Select(row => row.Number("ff"))), Assert.Single(folder.Rows("out/summary.csv")));

        Assert.Equal(Enumerable.Range(0, 1100), rows.Select(row => (int)row.Number("index")));
        Assert.Equal((all.Mean, all.StandardDeviation / Math.Sqrt(1100)), (summary.Number("ff_mean"), summary.Number("ff_sem")));
        Assert.Equal(
            rows.OrderBy(row => row.Number("ff")).Take(10).Select(row => row["index"]),
            WorstOrientation().Matches(File.ReadAllText(folder["out/report.html"])).Select(match => match.Groups[1].Value)
        );
    }

    internal static void Transfer(Action<Checkpoint> save, Action<Checkpoint> load)
    {
        using var stored = new MemoryStream();
        save(new Checkpoint(stored, isLoading: false));
        stored.Position = 0;
        load(new Checkpoint(stored, isLoading: true));
        Assert.Equal(stored.Length, stored.Position);
    }

    [GeneratedRegex(@"--index (\d+)")]
    private static partial Regex WorstOrientation();

    /// <summary>Holds a summary that is made anew from a checkpoint for each stored part against one that never stops.</summary>
    private async Task AssertResumableAsync(Sweep sweep)
    {
        Batch[] batches =
        [
            BatchRunner.Run(sweep, 0, 245, CancellationToken.None),
            Batch.AllFailed(245, 10, "across two parts"),
            BatchRunner.Run(sweep, 255, (int)sweep.Total - 255, CancellationToken.None),
        ];
        Manifest expected, actual;
        using (var output = new OutputDirectory(folder["straight"], sweep.Fingerprint, force: false))
        {
            expected = await ResultWriter.WriteAsync(sweep, batches.ToAsyncEnumerable(), output, Run);
        }

        using (var output = new OutputDirectory(folder["resumed"], sweep.Fingerprint, force: false))
        {
            var summary = new SweepSummary(sweep, output);
            for (var part = 0; part < sweep.Parts.Count; part++)
            {
                using var writer = new PartWriter(sweep, part, output);
                Array.ForEach(batches, writer.Add);
                summary.Add(WrittenPart.Unpack((await writer.FinishAsync()).Pack()));
                summary.Dispose();
                Transfer(summary.SaveOrLoad, (summary = new SweepSummary(sweep, output, isStart: false)).SaveOrLoad);
            }

            actual = summary.Finish(Run);
            await output.CommitAsync();
        }

        Assert.True(sweep.Parts.Count > 2);
        folder.AssertSameResults("straight", "resumed");
        Assert.Equal(
            (sweep.Total - 10, 10, Assert.Single(expected.Failures)),
            (actual.Completed, actual.Failed, Assert.Single(actual.Failures))
        );
    }
}
