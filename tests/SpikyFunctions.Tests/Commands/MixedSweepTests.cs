using System.Text.Json.Nodes;
using CsCheck;
using SpikyFunctions.Cli;
using SpikyFunctions.Cli.Output;
using SpikyFunctions.Physics.Signals;
using SpikyFunctions.Sweeps.Results;

namespace SpikyFunctions.Tests.Commands;

/// <summary>Whole sweeps in which kinds of noise, table and model meet, with rows on both sides of every edge.</summary>
public sealed class MixedSweepTests : IDisposable
{
    private const double FLow = 45;

    /// <summary>Each curve, and the frequencies at which something about it changes.</summary>
    private static readonly (string Rows, double[] Edges)[] Noises =
    [
        ("", []),
        ("5 1e-21\n30 9e-24\n70 5e-24\n2000 9e-24", [5, 30]),
        ("45 2e-23\n60 6e-24\n110 4e-24", [110]),
        ("10 0\n50 inf\n58 1e-23\n70 6e-24\n80 0\n95 5e-24\n900 8e-24", [58, 70, 85, 95]),
        ("20 1e-22\n60 5e-24\n140 4e-24\n150 1e-26\n160 1e-33", [140, 150]),
    ];

    private static readonly string[] Searches =
    [
        """ "search": { "steps": 1 } """,
        """ "search": { "compare": ["bcv"] }, "signal": { "thomas": true } """,
        """ "search": { "refine": true }, "signal": { "phasing": "2pn" } """,
        """ "search": { "steps": 1 }, "signal": { "model": "spin-taylor-t4" } """,
        """ "search": { "bank": "bank.csv" } """,
        """ "search": { "bank": { "file": "bank.csv", "window": 0.2 }, "steps": 3 }, "signal": { "fRef": 60 } """,
    ];

    private static readonly Func<Row, string>[] Tables =
    [
        row => $"m1={row.M1} m2={row.M2} spin={row.Spin} kappa={row.Kappa}",
        row => $"m1={row.M1} m2={row.M2} spin={row.Spin} kappa={row.Kappa} weight={row.Weight}",
        row => $"mass1={row.M2} mass2={row.M1} spin2z={row.Spin * row.Kappa} inclination={Math.Acos(row.Kappa)} f_lower={50 * row.Weight}",
        row => $"mass_1_source={row.M1 / 2} mass_2_source={row.M2 / 2} redshift=1 a_1={row.Spin} cos_tilt_1={row.Kappa} theta_jn=0",
    ];

    private readonly TestFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public async Task Every_row_ends_with_a_result_or_a_reason_and_every_file_is_written()
    {
        folder.Write("bank.csv", "mass1,mass2,spin1z,f_lower\n20,8,0,0\n30,20,0.5,55\n45,40,-0.9,0\n300,200,0,0");
        var random = new PCG(1, 20021120);
        foreach (var number in Enumerable.Range(0, Noises.Length * Searches.Length))
        {
            var ((curve, edges), search) = (Noises[number % Noises.Length], Searches[number / Noises.Length]);
            var rows = RowsAround([FLow, 60, .. edges], random);
            var pairs = rows.Select(row => Tables[number % Tables.Length](row).Split(' ').Select(cell => cell.Split('='))).ToList();
            var lines = pairs.Select(row => row.Select(cell => cell[1])).Prepend(pairs[0].Select(cell => cell[0]));
            folder.Write("t.csv", string.Join('\n', lines.Select(cells => string.Join(',', cells))));
            folder.Write("n.txt", curve);
            var noise = curve.Length > 0 ? """ "file": "n.txt" """ : """ "curve": "advanced-ligo" """;
            var spec = $$"""{ "configurations": "t.csv", "noise": { {{noise}}, "fLow": {{FLow}} }, {{search}} }""";

            var call = await Call.SweepAsync(folder, spec, $"{number}");

            AssertWhole($"{number}", rows.Count, $"{spec}\n{File.ReadAllText(folder["t.csv"])}\n{call.Error}");
        }
    }

    [Fact]
    public void A_fault_in_drawing_the_report_becomes_a_warning()
    {
        var warnings = new List<string>();
        Assert.Empty(SweepSummary.OrNothing("a plot", () => Enumerable.Range(0, 2).Select(k => 1 / k), warnings));
        Assert.StartsWith("Warning: a plot is missing", Assert.Single(warnings));
    }

    [Fact]
    public async Task A_fault_that_nothing_foresaw_is_one_line()
    {
        using StringWriter closed = new(),
            error = new();
        closed.Close();
        string[] arguments = ["inspect", folder.Write("t.csv", "m1,m2\n10,2")];

        Assert.Equal(1, await Spiky.RunAsync(arguments, new Terminal(closed, error, false), TestContext.Current.CancellationToken));
        Assert.Matches("^error: this program has a fault[^\n]*ObjectDisposedException[^\n]*\n$", error.ToString());
    }

    /// <summary>A sound row, then binaries whose ISCO is far from, near or at each edge, then rows that cannot be read.</summary>
    private static List<Row> RowsAround(double[] edges, PCG random)
    {
        double Any(params double[] values) => values[random.Next((uint)values.Length)];
        Row At(double isco)
        {
            var (total, share) = (Binary.IscoFrequencyOf(1) / isco, Any(0.5, 0.7, 0.9));
            return new(share * total, (1 - share) * total, Any(0, 0.5, 1), Any(-1, -0.4, 0, 1), Any(0, 1, 3));
        }

        return
        [
            new(20, 8, 0.5, 0.5, 1),
            .. edges.SelectMany(edge => new[] { At(edge * Any(0.3, 0.9, 1 - 1e-9, 1)), At(edge * Any(1 + 1e-9, 1 + 2e-6, 1.005, 1.1)) }),
            new(1000, 1000, 1, -1, 1),
            new(20, 8, 1.5, 1, 1),
            new(double.NaN, 8, 0, 1, 1),
        ];
    }

    private void AssertWhole(string directory, int rows, string inputs)
    {
        var manifest = JsonNode.Parse(File.ReadAllText(folder[$"{directory}/manifest.json"]))!;
        var searched = folder.Rows($"{directory}/configurations.csv");
        var indices = File.ReadLines(folder[$"{directory}/skipped.csv"]).Skip(1).Select(line => line.Split(',')[0]);
        void Check(bool holds, string what) => Assert.True(holds, $"{what}, in sweep {directory}: {inputs}");

        Check(manifest["files"]!.AsArray().All(file => File.Exists(folder[$"{directory}/{file}"])), "A file is missing");
        Check(!$"{manifest["notices"]}".Contains("fault of this program"), "A fault was caught");
        Check(
            indices.Concat(searched.Select(row => row["index"])).Select(int.Parse).Order().SequenceEqual(Enumerable.Range(0, rows)),
            "A row is lost or stands twice"
        );
        Check(searched[0]["index"] == "0" && searched.TrueForAll(row => row.Number("ff") is >= 0 and <= 1), "An FF is impossible");
        Check(searched.TrueForAll(row => row.Number("ff") > 0 || row["warnings"].Contains("noTemplate")), "An FF is 0 with no word");
        Check(folder.Rows($"{directory}/summary.csv")[^1].Number("ff_mean") is >= 0 and <= 1, "The mean is impossible");
    }

    private sealed record Row(double M1, double M2, double Spin, double Kappa, double Weight);
}
