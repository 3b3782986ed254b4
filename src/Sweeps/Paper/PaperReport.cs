using System.Text;
using SpikyFunctions.Sweeps.Reports;
using SpikyFunctions.Sweeps.Tables;

namespace SpikyFunctions.Sweeps.Paper;

/// <summary>The report of <c>spiky reproduce</c>, and each of its figures as a file of its own.</summary>
internal static class PaperReport
{
    public static IReadOnlyList<string> Header { get; } = ["quantity", "paper", "ours", "agrees if", "verdict"];

    public static IReadOnlyList<Comparison> Write(PaperSweeps sweeps, long orientations, IResultFolder folder)
    {
        var cases = new PaperCases();
        var comparisons = new PaperComparison(cases, sweeps).All().ToList();
        var figures = new PaperFigures(cases, sweeps).All().ToList();
        foreach (var figure in figures)
        {
            using var image = folder.Create($"{figure.Id}.svg");
            image.Write(Encoding.UTF8.GetBytes(figure.ToSvg().Markup + "\n"));
        }

        var rows = comparisons.Select(row =>
            (IEnumerable<object>)
                [.. Cells(row)[..^1], row.Agrees ? Cells(row)[^1] : Html.Of($"""<strong class="differs">{Cells(row)[^1]}</strong>""")]
        );
        var links = PaperSweeps.Names.Select(name => Html.Of($"""<li><a href="{name}/{ResultFiles.Report}">{name}</a></li>"""));
        using var stream = folder.Create(ResultFiles.Report);
        Page.Write(
            stream,
            "Spiky templates: the paper, reproduced",
            [
                Html.Of(
                    $"<p>The study of P. Grandclément and V. Kalogera (gr-qc/0211075), computed again with {orientations:N0} orientations "
                        + $"for each binary.\n{comparisons.Count(row => row.Agrees)} of its {comparisons.Count} numbers agree.</p>"
                ),
                Page.Heading("The paper's numbers"),
                Page.Table("comparison", Header, rows, words: true),
                Page.Note(
                    "The spike search is greedy: a slightly different grid can move one configuration's final FF by 0.02, and its number "
                        + "of spikes by 2."
                ),
                Page.Heading("The paper's figures"),
                .. figures.Select(figure => figure.ToHtml()),
                Page.Heading("The sweeps behind them"),
                Html.Of($"<ul>{links}</ul>"),
            ]
        );
        return comparisons;
    }

    public static string[] Cells(Comparison row) =>
        [
            row.Quantity,
            row.Paper,
            Page.Number(
                row.Ours,
                row.Ours < 0.01 ? "0.#####"
                    : row.Ours < 1 ? "F3"
                    : "0.##"
            ),
            row.Criterion,
            row.Agrees ? "agrees" : "differs",
        ];
}
