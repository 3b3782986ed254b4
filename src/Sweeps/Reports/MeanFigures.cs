using MathNet.Numerics.Statistics;
using SpikyFunctions.Sweeps.Tables;

namespace SpikyFunctions.Sweeps.Reports;

/// <summary>⟨FF⟩ and ⟨FF⟩³ against whichever parameters of the binaries vary.</summary>
internal static class MeanFigures
{
    private const int MostCurveSets = 4;
    private const int MostPoints = 25;

    public static Scale Kappa { get; } = new(BinaryParameter.Kappa.Title, -1.05, 1.05);

    /// <summary>A figure for each combination of the other parameters if they are few; else one each, pooled over the rest.</summary>
    public static IEnumerable<Figure> Of(
        IReadOnlyList<SummaryRow> summary,
        IReadOnlyList<Measure> measures,
        IReadOnlyList<string> labels,
        IReadOnlyList<BinaryParameter> all
    )
    {
        // κ is the first choice for the axis, then the other spins' parameters, and the masses last.
        (string Name, string Title, Func<SummaryRow, double> Of)[] parameters =
        [
            .. all.Reverse()
                .OrderBy(parameter => parameter != BinaryParameter.Kappa)
                .Select(parameter => (parameter.Symbol, parameter.Title, (Func<SummaryRow, double>)(row => parameter.Of(row.Binary!)))),
        ];
        var rows = summary.Where(row => row is { Orientations: > 0, Binary: not null }).ToList();
        var varying = parameters.Where(parameter => rows.DistinctBy(parameter.Of).Count() > 1).DefaultIfEmpty(parameters[0]).ToList();
        var main = varying.MaxBy(parameter => rows.DistinctBy(parameter.Of).Count());
        var sets = rows.GroupBy(row =>
                string.Join(", ", parameters.Reverse().Where(other => other != main).Select(other => $"{other.Name} = {other.Of(row):G6}"))
            )
            .ToList();
        static Scale ScaleOf((string Name, string Title, Func<SummaryRow, double>) parameter) =>
            parameter.Name == "κ" ? Kappa : new Scale(parameter.Title);

        return sets.Count <= MostCurveSets && sets.All(set => set.Count() <= 4 * MostPoints)
            ? sets.Select(
                (set, i) =>
                    new Figure(
                        $"means-{i}",
                        $"The mean fitting factor, and its cube, the factor on the detection rate, for {set.Key}. Bars are standard "
                            + "errors over the orientations.",
                        Pair(ScaleOf(main), measures.Select((measure, style) => (labels[style], style, Points(set, measure, main.Of))))
                    )
            )
            : varying.Select(
                (parameter, i) =>
                    new Figure(
                        $"means-{i}",
                        $"The mean fitting factor and its cube against {parameter.Name}, pooled over the other parameters. Bars are the "
                            + "standard deviation among the binaries of a point.",
                        Pair(
                            ScaleOf(parameter),
                            measures.Select((measure, style) => (labels[style], style, Pooled(rows, measure, parameter.Of)))
                        )
                    )
            );
    }

    /// <summary>The plots of ⟨FF⟩ and of its cube.</summary>
    public static Plot[] Pair(Scale x, IEnumerable<(string Label, int Style, List<(double X, double Y, double Error)> Points)> curves)
    {
        Plot[] plots = [new(x, new("⟨FF⟩")), new(x, new("⟨FF⟩³", 0, 1.02))];
        foreach (var (label, style, points) in curves)
        {
            plots[0].Curve(label, style, points);
            plots[1].Curve(label, style, Cubed(points));
        }

        return plots;
    }

    public static List<(double X, double Y, double Error)> Cubed(List<(double X, double Y, double Error)> points) =>
        points.ConvertAll(point => (point.X, Math.Pow(point.Y, 3), 3 * point.Y * point.Y * point.Error));

    private static List<(double, double, double)> Points(
        IEnumerable<SummaryRow> rows,
        Measure measure,
        Func<SummaryRow, double> parameter
    ) => [.. rows.OrderBy(parameter).Select(row => (parameter(row), row.FF[measure].Mean, row.FF[measure].Sem))];

    private static List<(double, double, double)> Pooled(List<SummaryRow> rows, Measure measure, Func<SummaryRow, double> parameter)
    {
        var values = rows.Select(parameter).Distinct().Order().ToList();
        var perPoint = values.Count <= MostPoints ? 1 : (values.Count + 14) / 15;
        return
        [
            .. from row in rows
            group row by values.BinarySearch(parameter(row)) / perPoint into bin
            orderby bin.Key
            let means = bin.Select(row => row.FF[measure].Mean).ToList()
            select (bin.Average(parameter), means.Average(), means.StandardDeviation()),
        ];
    }
}
