using SpikyFunctions.Physics.Signals;
using SpikyFunctions.Sweeps.Plans;
using SpikyFunctions.Sweeps.Reports;
using SpikyFunctions.Sweeps.Tables;
using SpikyFunctions.Sweeps.Work;

namespace SpikyFunctions.Sweeps.Studies.Review;

/// <summary>The sections of a review's report: how the banks differ, where each loses, and what would win that back.</summary>
/// <param name="plan">The sweep's plan.</param>
/// <param name="review">The finished tables.</param>
/// <param name="digests">Each bank's digest.</param>
internal sealed class ReviewReport(SweepPlan plan, ReviewTables review, IReadOnlyList<SweepDigest> digests)
{
    private const string Signed = "+0.0000;−0.0000;0.0000";
    private const int MostRows = 12;

    private IReadOnlyList<BankTally> Banks => review.Banks;

    public IEnumerable<Html> Sections() =>
        [
            .. Banks.Count > 1 ? Differences() : [],
            .. Points(),
            .. plan.Layout.Shown.Count > 1 ? Gains() : [],
            Page.Heading("The distribution of the fitting factor"),
            new Figure("bank-cumulative", "The share of injections under each FF, in steps of 0.001.", Cumulative()).ToHtml(),
            .. Banks.SelectMany(Losses),
            .. digests.Any(digest => digest.Worst.Count > 0) ? Worst() : [],
        ];

    /// <summary>A cell that is there only where several banks must be told apart.</summary>
    private T[] IfSeveral<T>(T cell) => Banks.Count > 1 ? [cell] : [];

    private Html[] Differences()
    {
        // The last row, of all sets together, is shown first. A lone set would only repeat it.
        var sets = review.Rows.SkipLast(review.Sets.Count > 1 ? 1 : 2).SelectMany(rows => rows[1..]);
        List<ReviewRow> all = [.. review.Rows[^1][1..], .. sets.OrderBy(row => (row.Point is not null, row.Coverage.Gain.FF.Value))];
        var shown = all.Take(MostRows).ToList();
        return
        [
            Page.Heading("The differences from bank 1"),
            Page.Table(
                "differences",
                ["set", "bank", "effective FF", "⟨FF⟩", $"share under {Coverage.Goal}"],
                from row in shown
                let gain = row.Gain!.Value
                select new object[]
                {
                    new Label(row.Set),
                    $"{row.Bank.Number}",
                    Page.WithError(row.EffectiveGain!.Value.Value, row.EffectiveGain.Value.Error, Signed),
                    Page.WithError(gain.FF.Value, gain.FF.Error, Signed),
                    Page.WithError(gain.Under.Value, gain.Under.Error, Signed),
                }
            ),
            Page.Cut(shown.Count, all.Count, "rows", $"{ResultFiles.Review} has all."),
            Page.Note(
                "Each figure is the bank's less that of bank 1. The errors are paired: both searched the same signals, so the luck of the "
                    + "draw largely cancels. Point sets come last, and otherwise the least gain in ⟨FF⟩ comes first."
            ),
        ];
    }

    private Html[] Points()
    {
        var points = review.Points.All.Index().Where(point => Banks[0].Points[point.Index].EffectiveFF >= 0).ToList();
        if (points.Count == 0)
        {
            return [];
        }

        var places = points.Select(point => new Place(new AlignedBinary(point.Item.M1, point.Item.M2, 0, 0)));
        var (x, y) = BankPlane.MassAxes(places, Banks.SelectMany((_, bank) => review.TemplatesOf(bank)));
        var maps = Banks.Select((bank, k) => new BankPlane(x, y, review.TemplatesOf(k)).Draw(
            points.Select(point => ((point.Item.M1, point.Item.M2), bank.Points[point.Index].EffectiveFF)),
            size: points.Count > 300 ? 3 : 5,
            title: bank.Title
        ));
        var worst = points.OrderBy(point => Banks.Min(bank => bank.Points[point.Index].EffectiveFF)).Take(MostRows).ToList();
        return
        [
            Page.Heading("The point sets"),
            new Figure(
                "point-map",
                "The effective FF at each pair of masses that a point set holds. Grey cells hold templates.",
                [.. maps]
            ).ToHtml(),
            Page.Table(
                "points",
                ["m1", "m2", "injections", .. Banks.Select(bank => bank.Title is null ? "effective FF" : $"effective FF, {bank.Title}")],
                worst.Select(point => (object[])
                    [
                        Page.Number(point.Item.M1, "G4"),
                        Page.Number(point.Item.M2, "G4"),
                        Banks[0].Points[point.Index].Injections,
                        .. Banks.Select(bank => Page.Number(bank.Points[point.Index].EffectiveFF)),
                    ])
            ),
            Page.Cut(worst.Count, points.Count, "points", "They are those with the lowest effective FF."),
        ];
    }

    private Html[] Gains() =>
        [
            Page.Heading("What would win back the loss"),
            Page.Table(
                "gains",
                [.. IfSeveral("bank"), "search", $"under {Coverage.Goal}", "effective FF", "recovery fraction", "its gain"],
                from bank in Banks.Zip(digests)
                from search in bank.Second.Coverages.Index()
                let recovery = search.Item.Gain.Recovery
                select (object[])
                    [
                        .. IfSeveral($"{bank.First.Number}"),
                        new Label(plan.Layout.Labels[search.Index]),
                        Page.Percent(search.Item.Own.Under.Value),
                        Page.Number(search.Item.EffectiveFF),
                        Page.Number(search.Item.Own.Recovery.Value),
                        search.Index == 0 ? "–" : Page.WithError(recovery.Value, recovery.Error, Signed),
                    ]
            ),
            Page.Note(
                "The gain is over the bank alone, for all sets, with its paired error. It holds at a fixed threshold: a search that fits "
                    + "signals better also fits noise better, and must raise its threshold."
            ),
        ];

    private Plot Cumulative()
    {
        // The share is on a logarithmic axis, which shows the tail. Its foot stands in for zero.
        var foot = Math.Pow(10, Math.Floor(Math.Log10(0.5 / Banks[0].Sets[^1].Injections)));
        var lowest = digests.Select(digest => digest.Worst is [var first, ..] ? first.Chirp.FF : 0).Append(Coverage.Goal).Min();
        var share = new Scale("share of injections under it", foot, 1.3, IsLogarithmic: true);
        var plot = new Plot(new("FF", lowest - 0.05 * (1 - lowest), 1), share);
        foreach (var (k, bank) in Banks.Index())
        {
            var corners = bank.Staircase().Select(corner => (corner.FF, Math.Max(corner.Share, foot)));
            plot.Line(bank.Title ?? plan.Layout.Labels[0], k < 4 ? k : k + 1, corners, solid: k == 0);
        }

        return plot.Line($"{Coverage.Goal}", 4, [(Coverage.Goal, foot), (Coverage.Goal, share.Max)]);
    }

    private IEnumerable<Html> Losses(BankTally bank, int place) =>
        [
            Page.Heading($"Where {bank.Title ?? "the bank"} loses"),
            new Figure(
                $"bank-planes-{place}",
                $"The FF of the {plan.Layout.Labels[0]}. Injections that would hide one another share one mark, which shows their mean. "
                    + "Grey cells hold templates. The axes of mass end near the injections.",
                [.. bank.Planes.Select(plane => plane.Draw())]
            ).ToHtml(),
            .. digests[place].ByParameter?.ToHtml($"parameters-{place}") ?? [],
        ];

    private Html[] Worst()
    {
        var each = Banks.Count > 1 ? 5 : int.MaxValue;
        var rows = digests.SelectMany((digest, k) => digest.Worst.Take(each).Select(record => (Bank: k, Record: record))).ToList();
        var precesses = rows.Exists(row => Records.BinaryOf(row.Record.Binary).IsTilted);
        IEnumerable<(string Title, object Cell)> Cells(int bank, ConfigurationRecord record)
        {
            var (place, chirp) = (Place.Of(Records.BinaryOf(record.Binary)), record.Chirp);
            static (string, object) Number(string title, double? value) => (title, Page.Number(value, "F3"));
            (string Title, object? Cell)[] cells =
            [
                ("bank", Banks[bank].Number),
                ("set", record.Set is { } set ? new Label(set) : null),
                ("injection", record.Index),
                ("FF", Page.Number(chirp.FF)),
                Number("m1", place.Aligned.M1),
                Number("m2", place.Aligned.M2),
                Number("spin1z", place.Aligned.Spin1z),
                Number("spin2z", place.Aligned.Spin2z),
                precesses ? Number("χ_p", place.PrecessingSpin) : ("", null),
                ("template", chirp.Template),
                Number("its m1", chirp.M1),
                Number("its m2", chirp.M2),
                Number("its spin1z", chirp.Spin1z),
                Number("its spin2z", chirp.Spin2z),
                ("the command that runs it again", Page.Code(plan.Banks[bank].CommandFor(record))),
            ];
            return cells.Where(cell => cell.Cell is not null)!;
        }

        var table = rows.ConvertAll(row => Cells(row.Bank, row.Record).ToList());
        return
        [
            Page.Heading("The worst injections"),
            Page.Table("worst", table[0].Select(cell => cell.Title), table.Select(row => row.Select(cell => cell.Cell))),
            Page.Note(
                $"The table is cut to the worst few{(Banks.Count > 1 ? " of each bank" : "")}, and leaves out those with no template in "
                    + $"their window. {ResultFiles.Missed} has all under {Coverage.Goal}. Injections and templates are numbered by their "
                    + "rows in their files, from 0."
            ),
        ];
    }
}
