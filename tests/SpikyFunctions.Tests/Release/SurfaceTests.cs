using System.Text.Json.Nodes;
using SpikyFunctions.Tests.Commands;

namespace SpikyFunctions.Tests.Release;

/// <summary>Every flag, spec field, route and column of each release still exists. There may be more.</summary>
[Collection(nameof(GoldenRuns))]
public class SurfaceTests(GoldenRuns.Results results)
{
    /// <summary>The files that the specs name.</summary>
    private static readonly string[] Inputs =
    [
        Golden.PathOf("golden/table/asd.txt"),
        Golden.PathOf("golden/table/population.csv"),
        Golden.Sample(Golden.Second, "golden/bank/bank.csv"),
        Golden.Sample(Golden.Second, "surface/psd.xml"),
        Repository.PathOf("tests/Data/hdf5/layouts.h5"),
    ];

    public static TheoryData<string, string> Columns =>
        [.. Golden.Releases.SelectMany(release => LinesOf(release, "columns.txt"), (release, line) => (release, line))];

    public static TheoryData<string> Lines(string name) => [.. Golden.Releases.SelectMany(release => LinesOf(release, name)).Distinct()];

    [Theory]
    [MemberData(nameof(Lines), "flags.txt")]
    public async Task A_command_keeps_its_flags_and_their_aliases(string line)
    {
        var words = line.Split(' ');
        var help = await Call.SpikyAsync(words[0] == "spiky" ? ["--help"] : [words[0], "--help"]);

        // A flag that only another one's description mentions does not count.
        var offered = help.Out.Split('\n')
            .Where(row => row.StartsWith("  -", StringComparison.Ordinal))
            .SelectMany(row => row.Trim().Split("  ")[0].Split(' ', ','));
        Assert.Empty(words[1..].Except(offered));
    }

    [Theory]
    [MemberData(nameof(Lines), "spec-fields.jsonl")]
    public async Task A_spec_keeps_its_fields(string spec)
    {
        using var folder = new TestFolder();
        Array.ForEach(Inputs, path => File.Copy(path, folder[Path.GetFileName(path)]));

        var call = await Call.SpikyAsync("run", folder.Write("spec.json", spec), "--dry-run");
        Assert.True(call.Status == 0, call.Error);

        // That shows the fields to be known only as long as others are refused.
        var unknown = folder.Write("unknown.json", """{"unheardOf":1,""" + spec[1..]);
        (await Call.SpikyAsync("run", unknown, "--dry-run")).AssertBadInput("unheardOf");
    }

    [Theory]
    [MemberData(nameof(Lines), "routes.txt")]
    public void The_built_app_keeps_a_route(string route)
    {
        var metadata = File.ReadAllText(Path.Combine(Path.GetDirectoryName(Repository.Spiky)!, "app", "functions.metadata"));
        var routes =
            from function in JsonNode.Parse(metadata)!.AsArray()
            from binding in function!["bindings"]!.AsArray()
            where (string?)binding!["type"] == "httpTrigger"
            from method in binding!["methods"]!.AsArray().GetValues<string>()
            select $"{method.ToUpperInvariant()} {binding["route"]}";

        Assert.Contains(route, routes);
    }

    /// <summary>A line names a golden spec, one of its files, and columns of that file.</summary>
    [Theory]
    [MemberData(nameof(Columns))]
    public async Task A_table_keeps_its_columns(string release, string line)
    {
        var words = line.Split(' ');
        var (directory, _) = await results.OfAsync(release, words[0]);

        Assert.Empty(words[2..].Except(File.ReadLines(Path.Combine(directory, words[1])).First().Split(',')));
    }

    private static string[] LinesOf(string release, string name) => File.ReadAllLines(Golden.Sample(release, "surface", name));
}
