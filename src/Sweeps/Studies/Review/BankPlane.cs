using OxyPlot;
using SpikyFunctions.Sweeps.Reports;
using SpikyFunctions.Sweeps.Tables;

namespace SpikyFunctions.Sweeps.Studies.Review;

/// <summary>The injections' fitting factors over two parameters, with the bank beneath. Cells bound its size.</summary>
internal sealed class BankPlane(PlaneAxis x, PlaneAxis y, IEnumerable<Place> bank)
{
    // A cell is a little wider than a mark, so that the bank shows between marks.
    private const int Columns = 40;
    private const int Rows = 24;

    // The bank's cells are half as wide.
    private const int BankColumns = 2 * Columns;
    private const int BankRows = 2 * Rows;

    // Okabe and Ito's colours: circles meet the goal, and each class below it has its own shape. The worst are drawn last.
    private static readonly (double From, string Label, string Colour, MarkerType Marker)[] Classes =
    [
        (0.99, "≥ 0.99", "#0072B2", MarkerType.Circle),
        (0.98, "0.98–0.99", "#56B4E9", MarkerType.Circle),
        (Coverage.Goal, "0.97–0.98", "#009E73", MarkerType.Circle),
        (0.9, "0.9–0.97", "#E69F00", MarkerType.Diamond),
        (0.8, "0.8–0.9", "#D55E00", MarkerType.Triangle),
        (0, "under 0.8", "#000000", MarkerType.Square),
    ];

    private readonly Cell[] matched = new Cell[Columns * Rows];
    private readonly Cell[] unmatched = new Cell[Columns * Rows];

    /// <summary>The planes that are worth showing. A spin that no injection has gets none.</summary>
    public static (PlaneAxis X, PlaneAxis Y)[] AxesFor(IEnumerable<Place> injections, IEnumerable<Place> bank)
    {
        var (masses, precesses) = (MassAxes(injections, bank), injections.Any(place => place.PrecessingSpin > 0));
        if (!precesses && injections.All(place => place.Aligned is { Spin1z: 0, Spin2z: 0 }))
        {
            return [masses];
        }

        PlaneAxis Spin(string title, Func<Place, double> of) => PlaneAxis.OfSpin(title, of, injections, bank);
        var effective = Spin("χ_eff, along the orbital axis", place => place.EffectiveSpin);
        (PlaneAxis, PlaneAxis)[] aligned =
        [
            masses,
            (PlaneAxis.OfMass("chirp mass", place => place.Aligned.ChirpMass, injections, bank), effective),
            (Spin("spin1z", place => place.Aligned.Spin1z), Spin("spin2z", place => place.Aligned.Spin2z)),
        ];
        return precesses ? [.. aligned, (effective, Spin("χ_p, across the orbital axis", place => place.PrecessingSpin))] : aligned;
    }

    public static (PlaneAxis X, PlaneAxis Y) MassAxes(IEnumerable<Place> injections, IEnumerable<Place> bank) =>
        (PlaneAxis.OfMass("m1", at => at.Aligned.M1, injections, bank), PlaneAxis.OfMass("m2", at => at.Aligned.M2, injections, bank));

    /// <summary>Adds an injection, with no fitting factor if it had no template in its window.</summary>
    public void Add(Place place, double? ff, double share)
    {
        var (across, up) = (x.Of(place), y.Of(place));
        ref var cell = ref (ff is null ? unmatched : matched)[y.CellOf(up, Rows) * Columns + x.CellOf(across, Columns)];
        cell = new(cell.Share + share, cell.X + share * across, cell.Y + share * up, cell.FF + share * (ff ?? 0));
    }

    public void SaveOrLoad(Checkpoint state)
    {
        state.SaveOrLoad(matched.AsSpan());
        state.SaveOrLoad(unmatched.AsSpan());
    }

    /// <summary>The injections that were added.</summary>
    public Plot Draw()
    {
        const double Size = 2.5;
        var plot = Draw(matched.Where(cell => cell.Share > 0).Select(cell => (cell.Middle, cell.FF / cell.Share)), Size, title: null);
        var crosses = unmatched.Where(cell => cell.Share > 0).Select(cell => cell.Middle).ToList();
        return crosses.Count == 0 ? plot : plot.Marks("no template", "#CC79A7", MarkerType.Cross, crosses, Size);
    }

    /// <summary>Any fitting factors at their places, in marks of this size.</summary>
    public Plot Draw(IEnumerable<((double X, double Y) At, double FF)> values, double size, string? title)
    {
        var marks = values.ToLookup(value => Classes.First(kind => value.FF >= kind.From), value => value.At);
        return Classes.Aggregate(
            new Plot(x.Scale, y.Scale, title).Shade("bank", BankAreas()),
            (drawn, kind) => drawn.Marks(kind.Label, kind.Colour, kind.Marker, marks[kind], size)
        );
    }

    /// <summary>The cells that hold a template, with neighbours in a row joined.</summary>
    private IEnumerable<(double Left, double Bottom, double Right, double Top)> BankAreas()
    {
        // The last column stays empty, and ends each row's last run.
        var isHeld = new bool[BankRows, BankColumns + 1];
        foreach (var place in bank)
        {
            if (
                x.CellOf(x.Of(place), BankColumns) is >= 0 and < BankColumns and var column
                && y.CellOf(y.Of(place), BankRows) is >= 0 and < BankRows and var row
            )
            {
                isHeld[row, column] = true;
            }
        }

        for (var row = 0; row < BankRows; row++)
        {
            var (bottom, top) = (y.EdgeOf(row, BankRows), y.EdgeOf(row + 1, BankRows));
            for (int start = 0, end = 0; end <= BankColumns; end++)
            {
                if (!isHeld[row, end])
                {
                    if (end > start)
                    {
                        yield return (x.EdgeOf(start, BankColumns), bottom, x.EdgeOf(end, BankColumns), top);
                    }

                    start = end + 1;
                }
            }
        }
    }

    /// <summary>The sum of its injections' shares, and of each share times the injection's position and fitting factor.</summary>
    private readonly record struct Cell(double Share, double X, double Y, double FF)
    {
        public (double X, double Y) Middle => (X / Share, Y / Share);
    }
}
