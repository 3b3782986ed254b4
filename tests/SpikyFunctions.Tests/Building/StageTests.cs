using System.Text;
using System.Text.Json;
using SpikyFunctions.Cli.Output;
using SpikyFunctions.Contracts;
using SpikyFunctions.Sweeps;
using SpikyFunctions.Sweeps.Results;
using SpikyFunctions.Sweeps.Running;
using SpikyFunctions.Sweeps.Studies.Building;
using SpikyFunctions.Tests.Commands;
using SpikyFunctions.Tests.Specs;
using SpikyFunctions.Tests.Tables;

namespace SpikyFunctions.Tests.Building;

/// <summary>A build's pieces need one another. Its bank must not depend on who runs them, or on where it was stopped.</summary>
public sealed class StageTests : IDisposable
{
    private static readonly RunDetails Run = new(null, DateTimeOffset.UnixEpoch, Cancelled: false);

    private readonly TestFolder folder = new();

    private static CancellationToken Cancellation => TestContext.Current.CancellationToken;

    public void Dispose() => folder.Dispose();

    [Fact]
    public void A_piece_needs_only_earlier_stages_and_of_two_slices_side_by_side_one_knows_the_other() =>
        Assert.All([1, 2, 3, 4, 31, 32, 37, 131], slices =>
        {
            var order = new BuildOrder(slices, injections: 1001);
            var pieces = Enumerable.Sequence(0, order.Count - 1, 1).ToList();
            var known = pieces[..slices].SelectMany(order.NeedsOf, (piece, earlier) => (order.SliceOf(piece), order.SliceOf(earlier)));
            var pairs = known.ToHashSet();

            Assert.Equal(Enumerable.Range(0, slices), pieces[..slices].Select(order.SliceOf).Order());
            Assert.Equal(Enumerable.Range(0, 1001), pieces[slices..].SelectMany(order.InjectionsOf));
            Assert.Equal(pieces[..slices], order.NeedsOf(pieces[^1]));
            Assert.All(pieces, piece => Assert.All(order.NeedsOf(piece), earlier => Assert.True(order.StageEndOf(earlier) <= piece)));
            Assert.All(Enumerable.Range(1, slices - 1), k => Assert.True(pairs.Contains((k, k - 1)) || pairs.Contains((k - 1, k))));
        });

    [Fact]
    public async Task The_files_are_the_same_on_any_threads_after_a_stop_and_through_checkpoints()
    {
        await Call.SweepAsync(folder, Builds.ThreeSlices, "straight", "--threads", "1");
        var (sweep, batches) = (SpecReaderTests.Read(Builds.ThreeSlices), new List<Batch>());
        Assert.Equal(3, sweep.Build!.Order.Slices);
        using (var output = new OutputDirectory(folder["stopped"], sweep.Fingerprint, force: false))
        using (var journal = new Journal(output.JournalOf(sweep.Fingerprint), sweep.Fingerprint))
        {
            static void StopInTheCheck(long done) => new CancellationToken(canceled: done == 4).ThrowIfCancellationRequested();
            await Assert.ThrowsAnyAsync<OperationCanceledException>(() =>
                InProcessEngine.RunAsync(sweep, output, journal, threads: 4, StopInTheCheck, Cancellation));
        }

        using (var journal = new Journal(Directory.GetFiles(folder["stopped"], ".spiky-journal-*").Single(), sweep.Fingerprint))
        {
            batches.AddRange([.. journal.Read(), BatchRunner.Run(sweep, 4, 1, Cancellation)]);
        }

        Assert.Contains("Continuing", (await Call.SweepAsync(folder, Builds.ThreeSlices, "stopped")).Error);
        folder.AssertSameResults("straight", "stopped");

        // The app may save the summaries after any piece, and go on elsewhere.
        using (var output = new OutputDirectory(folder["saved"], sweep.Fingerprint, force: false))
        {
            using var records = sweep.Build.OpenRecords(output, isStart: true);
            var tables = sweep.Build.OpenTables(output, isStart: true);
            foreach (var (piece, line) in batches.SelectMany(batch => batch.Outcomes()))
            {
                using var scores = new MemoryStream();
                records.Add(piece, line!.Value.Span, new(scores));
                tables.Add(piece, new(new MemoryStream(scores.ToArray())));
                tables.Dispose();
                PartTests.Transfer(tables.SaveOrLoad, (tables = sweep.Build.OpenTables(output, isStart: false)).SaveOrLoad);
            }

            tables.Finish();
            tables.Dispose();
            records.Dispose();
            await output.CommitAsync();
        }

        Assert.All(["bank.hdf", "review.csv", "missed.csv", "summary.csv"], name =>
            Assert.Equal(File.ReadAllBytes(folder[$"straight/{name}"]), File.ReadAllBytes(folder[$"saved/{name}"])));
    }

    [Fact]
    public async Task A_piece_fails_without_its_neighbours_and_a_bank_with_a_hole_is_not_written()
    {
        var sweep = SpecReaderTests.Read(Builds.ThreeSlices);
        Batch[] batches = [BatchRunner.Run(sweep, 0, 1, Cancellation), BatchRunner.Run(sweep, 2, 1, Cancellation)];
        using var output = new OutputDirectory(folder["out"], sweep.Fingerprint, force: false);
        var manifest = await ResultWriter.WriteAsync(sweep, batches.ToAsyncEnumerable(), output, Run);

        Assert.Equal(SweepState.Failed, manifest.State);
        Assert.Contains("slice 0 are missing", Assert.Single(manifest.Failures).Reason);
        Assert.Contains("Warning: only 1 of the 3 slices are placed, so there is no bank.hdf yet.", manifest.Notices);
        Assert.Equal(manifest.Files.Append(".spiky-lock").Order(), Directory.GetFiles(folder["out"]).Select(Path.GetFileName).Order());
        Assert.DoesNotContain("bank.hdf", manifest.Files);
    }

    [Fact]
    public async Task A_checked_spec_reads_as_itself_is_kept_from_older_workers_and_has_no_shards()
    {
        var sweep = SpecReaderTests.Read(Builds.ThreeSlices);
        var again = SpecReaderTests.Read(JsonSerializer.Serialize(sweep.Spec, ContractJson.Default.SweepSpec));
        var call = await Call.SpikyAsync("run", folder.Write("spec.json", Builds.ThreeSlices), "--shard", "0/2", "--out", folder["out"]);

        Assert.Equal((sweep.Fingerprint, 3), (again.Fingerprint, StoredSpec.Of(sweep.Spec).FormatVersion));
        Assert.Equal(2, call.Status);
        Assert.Contains("cannot go with build", call.Error);
    }

    /// <summary>The sample is of a build that was stopped after its one slice. It must never change.</summary>
    [Fact]
    public async Task A_version_1_slice_opens_and_a_later_one_is_refused()
    {
        var sample = File.ReadAllLines(Repository.PathOf("tests/SpikyFunctions.Tests/Formats/build-1/spec-and-slice.jsonl"));
        var sweep = new Sweep(JsonSerializer.Deserialize(sample[0], ContractJson.Default.StoredSpec)!.Spec);
        static Batch Of(string line) => new(0, 1, [], Encoding.UTF8.GetBytes($"{line}\n"));
        sweep.Build!.Learn(Of(sample[1]));
        using var output = new OutputDirectory(folder["out"], sweep.Fingerprint, force: false);
        Batch[] batches = [Of(sample[1]), BatchRunner.Run(sweep, 1, 1, Cancellation)];
        await ResultWriter.WriteAsync(sweep, batches.ToAsyncEnumerable(), output, Run);
        var verdict = folder.Rows("out/review.csv")[^1];

        Assert.Equal(13, verdict.Number("templates"));
        Assert.Equal(0.993189, verdict.Number("ff_mean"), 1e-5);
        Assert.Throws<InvalidDataException>(() => sweep.Build.Learn(Of(sample[1].Replace("\"formatVersion\":1", "\"formatVersion\":2"))));
    }
}
