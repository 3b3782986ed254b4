using System.Text.Json;
using System.Text.Json.Nodes;
using SpikyFunctions.Cli.Output;
using SpikyFunctions.Contracts;
using SpikyFunctions.Sweeps;
using SpikyFunctions.Sweeps.Running;
using SpikyFunctions.Tests.Commands;

namespace SpikyFunctions.Tests.Release;

/// <summary>
/// What a release stored opens whole. The stack tests open the same samples through the app, and the catalogue's row and the
/// orchestration's input and history with them.
/// </summary>
public sealed class StoredSampleTests : IDisposable
{
    private const string Id = "e5d6968aeac95b8d5c2f";

    private readonly TestFolder folder = new();

    public static TheoryData<string, string> Kinds =>
        [
            .. from release in Golden.Releases
               from path in Directory.GetDirectories(Golden.Sample(release, "golden"))
               select (release, Path.GetFileName(path)),
        ];

    public void Dispose() => folder.Dispose();

    /// <summary>New sweeps may get other grids. One that is stored must go on with those on which it began.</summary>
    [Fact]
    public async Task A_stored_2PN_spec_of_version_1_keeps_its_automatic_grids()
    {
        var sweep = Stored(Golden.PathOf("golden/2pn-automatic-grids/stored-spec.json"));
        using (var output = new OutputDirectory(folder["out"], sweep.Fingerprint, force: false))
        {
            using var journal = new Journal(output.JournalOf(sweep.Fingerprint), sweep.Fingerprint);
            await InProcessEngine.RunAsync(sweep, output, journal, threads: 2, _ => { }, TestContext.Current.CancellationToken);
        }

        await Golden.AssertSameFilesAsync(Golden.PathOf("golden/2pn-automatic-grids/expected"), folder["out"]);
    }

    [Fact]
    public void A_stored_spec_keeps_its_size_and_fingerprint()
    {
        var sweep = Stored(Golden.PathOf($"half-done/blobs/work-{Id}/spec.json"));
        var manifest = JsonNode.Parse(File.ReadAllText(Golden.PathOf("half-done/expected/manifest.json")))!;

        Assert.Equal(((long)manifest["total"]!, (string)manifest["fingerprint"]!), (sweep.Total, sweep.Fingerprint));
    }

    [Fact]
    public void Queued_messages_open()
    {
        var messages = Lines("queues/configurations.jsonl").Select(WorkMessage.Parse).ToList();

        Assert.All(messages, message => Assert.Equal((Id, 0), (message.Sweep, message.Round)));
        Assert.Equal(Enumerable.Range(256, 16), messages.Select(message => (int)message.Number).Order());
    }

    [Fact]
    public void A_part_and_the_result_rows_open_with_every_field_of_every_record()
    {
        var bytes = File.ReadAllBytes(Golden.PathOf($"half-done/blobs/work-{Id}/parts/0000000000"));
        var part = JsonSerializer.Deserialize(bytes, ContractJson.Default.Fold)!;
        var rows = Lines("tables/outcomes.jsonl").Select(row => Convert.FromBase64String((string)JsonNode.Parse(row)!["Batch"]!));
        var outcomes = part.Batches.Concat(rows).SelectMany(packed => Batch.Unpack(packed).Outcomes()).ToList();

        Assert.Equal(Enumerable.Range(0, 256), outcomes.Select(outcome => (int)outcome.Number));
        Assert.All(outcomes.Select(outcome => outcome.Line!.Value.ToArray()), line =>
        {
            var record = JsonSerializer.Deserialize(line, ContractJson.Default.ConfigurationRecord)!;
            Assert.Equal(line, JsonSerializer.SerializeToUtf8Bytes(record, ContractJson.Default.ConfigurationRecord));
        });
    }

    [Theory]
    [MemberData(nameof(Kinds))]
    public void A_manifest_opens_with_every_field(string release, string kind)
    {
        var text = File.ReadAllText(Golden.Sample(release, "golden", kind, "expected/manifest.json"));
        var manifest = JsonSerializer.Deserialize(text, ContractJson.Default.Manifest)!;
        var again = JsonSerializer.SerializeToNode(manifest, ContractJson.Default.Manifest)!;

        Assert.All(JsonNode.Parse(text)!.AsObject().Where(field => !field.Key.EndsWith("At", StringComparison.Ordinal)), field =>
            Assert.True(JsonNode.DeepEquals(field.Value, again[field.Key]), field.Key)
        );
        Assert.True(manifest.StartedAt > DateTimeOffset.UnixEpoch && manifest.FinishedAt > manifest.StartedAt);
    }

    [Fact]
    public async Task A_search_from_a_manifest_gives_its_sweeps_record()
    {
        var expected = Golden.PathOf("golden/2pn-thomas/expected");
        string[] binary = ["--m1", "10", "--m2", "1.4", "--spin", "1", "--kappa", "-0.5"];
        var call = await Call.SpikyAsync(["search", .. binary, "--spec", Path.Combine(expected, "manifest.json"), "--json"]);

        Golden.AssertSameText("The record", File.ReadLines(Path.Combine(expected, "results.jsonl")).First(), call.Out.TrimEnd());
    }

    private static string[] Lines(string name) => File.ReadAllLines(Golden.PathOf("half-done", name));

    /// <summary>Opens a stored spec as the app does.</summary>
    private static Sweep Stored(string path) =>
        new(JsonSerializer.Deserialize(File.ReadAllBytes(path), ContractJson.Default.StoredSpec)!.Spec);
}
