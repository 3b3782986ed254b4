using System.Text;
using SpikyFunctions.Contracts;
using SpikyFunctions.Sweeps.Running;
using SpikyFunctions.Sweeps.Work;
using SpikyFunctions.Tests.Specs;
using SpikyFunctions.Tests.Waveforms;

namespace SpikyFunctions.Tests.Commands;

public sealed class ShardTests : IDisposable
{
    private const string Plain = """{ "binaries": [{ "m1": 7, "m2": 3, "spin": 1, "kappa": [0, 0.4] }], "orientations": 20 }""";

    private readonly TestFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData(Plain, 1)]
    [InlineData("""{ "binaries": [{ "m1": 7, "m2": 3, "spin": 1, "kappa": 0 }], "orientations": 2 }""", 4)]
    [InlineData(
        """
        { "binaries": [{ "m1": 10, "m2": 7, "spin": 1, "kappa": 0 }], "orientations": 290,
          "search": { "steps": 2, "quadraturePoints": 50, "grids": { "chirpMass": { "count": 5 }, "b": { "count": 5 } } },
          "output": { "files": ["configurations.parquet", "results.jsonl"] },
          "detection": { "trials": 30, "injections": 11, "snr": [4, 9], "falseAlarmProbability": [0.5, 0.05], "ladders": 2 } }
        """,
        3
    )]
    public async Task Merged_shards_are_the_bytes_of_a_single_run(string spec, int count)
    {
        var single = await Call.SweepAsync(folder, spec, "single");
        await Task.WhenAll(Enumerable.Range(0, count).Select(shard => RunAsync(folder["single.json"], $"{shard}/{count}")));

        Assert.Equal(single.Out, (await MergeAsync(status: 0)).Out);
        AssertAsSingle();
    }

    [Fact]
    public async Task Shards_may_be_copied_together_and_bring_the_match_file()
    {
        var review = ReviewFiles.Write(folder);
        await Call.InProcessAsync(folder, "single", [.. review, "--match-file", folder["single.txt"]]);
        foreach (var shard in Enumerable.Range(0, 3))
        {
            await Call.InProcessAsync(folder, $"out/{shard}", [.. review, "--match-file", folder["merged.txt"], "--shard", $"{shard}/3"]);
        }

        Array.ForEach(["old", "new"], name => Directory.Delete(folder[name], recursive: true));
        await MergeAsync(status: 0);

        AssertAsSingle();
        Assert.Equal(200, File.ReadAllLines(folder["single.txt"]).Length);
        Assert.Equal(File.ReadAllText(folder["single.txt"]), File.ReadAllText(folder["merged.txt"]));
    }

    [Fact]
    public async Task Missing_unfinished_and_running_shards_are_named_and_one_that_was_killed_goes_on()
    {
        await Call.SweepAsync(folder, Plain, "single");
        await RunAsync(folder["single.json"], "0/6", "1/6", "5/6");
        var killed = File.ReadAllBytes(folder["out/shard-1-of-6.journal"])[..^100];
        File.WriteAllBytes(folder["out/shard-1-of-6.journal"], killed);
        using (FileLock.TryTake(folder["out/shard-5-of-6.journal"]))
        {
            (await MergeAsync(status: 2)).AssertBadInput("shard 1 is unfinished; shards 2-4 are missing; shard 5 is still running");
            (await Call.SpikyAsync("run", folder["single.json"], "--out", folder["out"], "--shard", "5/6")).AssertBadInput("another spiky");
        }

        Assert.Contains("Continuing shard 1/6", (await RunAsync(folder["single.json"], "2/6", "3/6", "4/6", "1/6")).Error);
        await MergeAsync(status: 0);
        AssertAsSingle();
    }

    [Fact]
    public async Task A_shard_keeps_what_it_has_done_and_tries_its_failures_again()
    {
        var (spec, path) = (folder.Write("spec.json", Plain), folder["out/shard-1-of-2.journal"]);
        await RunAsync(spec, "0/2", "1/2");
        using (var journal = new Journal(FileLock.TryTake(path)!))
        {
            var sweep = SpecReaderTests.Read(Plain);
            var record = sweep.Plan.Run(sweep.Configurations[1]) with { FF = 0.125 };
            journal.Begin(journal.Found!);
            journal.Add(new(0, 1, [], (byte[])[.. Records.ToLine(record), (byte)'\n']));
            journal.Add(Batch.AllFailed(1, 19, "The node broke."));
        }

        Assert.Contains("19 of 40 configurations failed. The first: The node broke.", (await MergeAsync(status: 1)).Error);
        await RunAsync(spec, "1/2");
        await MergeAsync(status: 0);
        var rows = folder.Rows("out/configurations.csv");
        Assert.Equal((40, "0.125"), (rows.Count, rows[1]["ff"]));
    }

    [Theory]
    [InlineData("productVersion\":\"", "productVersion\":\"9", "of another build (9")]
    [InlineData("fingerprint\":\"", "fingerprint\":\"0", "of another spec")]
    [InlineData("\"lal\":\"", "\"lal\":\"1", "of another LALSimulation (1")]
    [InlineData("\"count\":3", "\"count\":4", "of a run in 4 shards")]
    public async Task A_shard_that_does_not_belong_is_neither_merged_nor_continued(string field, string changed, string mention)
    {
        RealLal.Require();
        var spec = folder.Write("spec.json", Plain.Replace("20 }", """2, "noise": { "curve": "aLIGOZeroDetHighPower", "fLow": 60 } }"""));
        await RunAsync(spec, "0/3", "1/3", "2/3");
        var path = folder["out/shard-1-of-3.journal"];
        File.WriteAllText(path, File.ReadAllText(path, Encoding.Latin1).Replace(field, changed), Encoding.Latin1);

        (await MergeAsync(status: 2)).AssertBadInput("shard-1-of-3.journal", mention);
        Assert.Contains(mention, (await Call.SpikyAsync("run", spec, "--out", folder["out"], "--shard", "1/3")).Error);
        await Call.InProcessAsync(folder, "out", "run", spec, "--shard", "1/3", "--force");
        await MergeAsync(status: 0);
    }

    [Fact]
    public async Task A_directory_without_shards_or_without_their_sweep_is_refused()
    {
        (await MergeAsync(status: 2)).AssertBadInput("holds no shard");
        await RunAsync(folder.Write("spec.json", Plain), "0/1");
        var saved = File.ReadAllBytes(folder["out/shard-0-of-1.sweep"]);
        File.WriteAllBytes(folder["out/shard-0-of-1.sweep"], saved[..(saved.Length / 2)]);
        (await MergeAsync(status: 2)).AssertBadInput("shard-0-of-1.sweep is damaged");
    }

    [Fact]
    public async Task Shards_of_version_1_are_merged()
    {
        Directory.CreateDirectory(folder["out"]);
        var sample = Directory.GetFiles(Repository.PathOf("tests/SpikyFunctions.Tests/Formats/shards-1"));
        Array.ForEach(sample, file => File.Copy(file, folder[$"out/{Path.GetFileName(file)}"]));

        Assert.Contains("The shards were run by version", (await MergeAsync(status: 0)).Error);
        Golden.AssertSameFile(folder["out/expected.csv"], folder["out/review.csv"]);
    }

    [Theory]
    [InlineData("3/3")]
    [InlineData("-1/3")]
    [InlineData("1")]
    [InlineData("0/0")]
    [InlineData("/10")]
    [InlineData("0/3", "--engine", "azurite")]
    [InlineData("0/3", "--url", "http://127.0.0.1:9")]
    public async Task A_bad_shard_is_refused(params string[] words) =>
        (await Call.SpikyAsync(["run", "spec.json", "--out", folder["out"], "--shard", .. words])).AssertBadInput("--shard", words[^1]);

    private async Task<Call> RunAsync(string spec, params string[] shards)
    {
        Call last = null!;
        foreach (var shard in shards)
        {
            last = await Call.InProcessAsync(folder, "out", "run", spec, "--shard", shard);
        }

        return last;
    }

    private async Task<Call> MergeAsync(int status)
    {
        var call = await Call.SpikyAsync("merge", folder["out"]);
        Assert.True(call.Status == status, call.Error);
        return call;
    }

    private void AssertAsSingle() => folder.AssertSameResultsBesideShards("single", "out");
}
