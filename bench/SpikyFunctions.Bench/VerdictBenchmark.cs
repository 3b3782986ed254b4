using MathNet.Numerics.Statistics;
using SpikyFunctions.Sweeps.Reports;
using SpikyFunctions.Testing;

namespace SpikyFunctions.Bench;

/// <summary>The tables and the figure of the verdict in docs/physics/findings.md.</summary>
internal static class VerdictBenchmark
{
    private const string Probability = "false_alarm_probability", Volume = "relative_volume";

    private static readonly string[] Sweeps = ["verdict-tilts", "verdict-population"];

    private static readonly (string Name, string Label, int Style)[] Searches =
        [("chirp", "aligned", 0), ("oscillation", "oscillation", 1), ("spikes_best", "spikes", 2), ("bcv", "BCV", 4), (
            "harmonics_best", "harmonics", 8
        )];

    /// <param name="directory">Where the sweeps' results go, and the figure. A sweep that is there already is not run again.</param>
    public static async Task<bool> RunAsync(string? directory)
    {
        directory ??= Repository.PathOf("out");
        foreach (var name in Sweeps.Where(name => !File.Exists(Path.Combine(directory, name, "manifest.json"))))
        {
            var spec = Repository.PathOf($"examples/findings/{name}.json");
            var run = await Measurement.OfAsync(null, [Repository.Spiky, "run", spec, "--out", Path.Combine(directory, name)]);
            Console.WriteLine($"{name} took {run.Seconds / 60:F0} minutes.");
        }

        var cases = Sweeps.SelectMany(name => ResultRow.In(Path.Combine(directory, name), "detection.csv"))
            .DistinctBy(row => (row.Text("kappa"), row.Text("search"), row[Probability]))
            .GroupBy(row => row.Text("kappa") is "" ? "population" : $"κ = {row["kappa"]}".Replace('-', '−'))
            .ToList();
        Scorecard.Header(
            "sources", "search", "picked", "thresholds", "volume at 1e-6", "volume at 1e-10", "filters", "overlaps that follow"
        );
        foreach (var (sources, rows) in cases.SelectMany(
            sources => sources.GroupBy(row => row.Text("search")).Select(rows => (sources.Key, rows))
        ))
        {
            string Each(Func<ResultRow, string> cell) => string.Join(", ", rows.Select(cell));
            Scorecard.Row([
                sources, rows.Key, Each(row => row.Text("picked")), Each(row => $"{row["threshold"]:F2} ± {row.Half("threshold"):F2}"),
                .. rows.Select(row => $"{row[Volume]:F2} ± {row.Half(Volume):F2}"),
                $"{rows.Last()["filters"]:N0}", $"{rows.Last()["follow_up_filters"]:N0}",
            ]);
        }

        var figure =
            new Figure("verdict", "The sensitive volume of each search, over that of the aligned chirps.", [.. cases.Select(PlotOf)]);
        await File.WriteAllTextAsync(Path.Combine(directory, "verdict.svg"), $"{figure.ToSvg().Markup}\n");
        PrintLosses(
            Sweeps.SelectMany(name => ResultRow.In(Path.Combine(directory, name), "configurations.csv").Select(row => (name, row)))
        );
        return true;
    }

    /// <summary>The searches stand a little apart at each probability, so that their bars do not hide one another.</summary>
    private static Plot PlotOf(IGrouping<string, ResultRow> rows) =>
        Searches.Index().Aggregate(
            new Plot(
                new("false-alarm probability in one window", 1e-11, 1e-5, IsLogarithmic: true), new("relative volume", 0.7, 1.6), rows.Key
            ),
            (plot, search) => plot.Curve(search.Item.Label, search.Item.Style, [
                .. from row in rows
                   where row.Text("search") == search.Item.Name
                   select (row[Probability] * Math.Pow(1.4, search.Index - 2), row[Volume], row.Half(Volume)),
            ])
        );

    /// <summary>The share of sources that each family keeps at a fixed threshold, with standard errors from resampling the rows.</summary>
    private static void PrintLosses(IEnumerable<(string Sweep, ResultRow Row)> all)
    {
        string[] columns = ["ff_chirp", "ff_oscillation", "ff", "ff_bcv", "ff_harmonics_2", "ff_harmonics_3", "ff_harmonics_5"];
        var (tilts, population) =
            all.ToLookup(item => item.Sweep, item => item.Row) is var rows ? (rows[Sweeps[0]], rows[Sweeps[1]]) : default;
        (string Name, IEnumerable<ResultRow> Rows, string Loudness)[] sets =
        [
            .. tilts.GroupBy(row => row["kappa"]).Select(tilt => ($"κ = {tilt.Key}", tilt.AsEnumerable(), "sigma")),
            ("population", population, "sigma"),
            ("all masses alike", population, "weight"),
            ("m1/m2 > 6", population.Where(row => row["m1"] > 6 * row["m2"]), "sigma"),
            ("χ_p > 0.5", population.Where(row => row["chi_p"] > 0.5), "sigma"),
            ("both", population.Where(row => row["m1"] > 6 * row["m2"] && row["chi_p"] > 0.5), "sigma"),
            ("both, and edge on", population.Where(row => row["m1"] > 6 * row["m2"] && row["chi_p"] > 0.5 && IsEdgeOn(row)), "sigma"),
        ];
        Scorecard.Header(["sources", "rows", .. columns]);
        foreach (var (name, set, loudness) in sets)
        {
            var (items, random) = (set.ToArray(), new Random(1));
            double Kept(ResultRow[] some, string column) =>
                some.Sum(row => Math.Pow(row[column] * row[loudness], 3)) / some.Sum(row => Math.Pow(row[loudness], 3));
            double Error(string column) =>
                Enumerable.Range(0, 400).Select(_ => Kept(random.GetItems(items, items.Length), column)).StandardDeviation();
            Scorecard.Row([name, $"{items.Length}", .. columns.Select(column => $"{Kept(items, column):F3} ± {Error(column):F3}")]);
        }
    }

    /// <summary>Whether the line of sight is more than 60° from the total angular momentum's axis.</summary>
    private static bool IsEdgeOn(ResultRow row)
    {
        var (source, axis) = (row["cos_theta"], row["cos_theta_j"]);
        return Math.Abs(source * axis + Math.Sqrt((1 - source * source) * (1 - axis * axis)) * Math.Cos(row["phi"] - row["phi_j"])) < 0.5;
    }
}
