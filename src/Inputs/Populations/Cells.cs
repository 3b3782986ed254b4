using SpikyFunctions.Inputs.Tables;
using SpikyFunctions.Physics;

namespace SpikyFunctions.Inputs.Populations;

/// <summary>Checked values, row by row, with angles in radians. A bad value is noted, not thrown: there may be millions.</summary>
internal sealed class Cells
{
    private readonly ITable table;
    private readonly RowSet rows;
    private readonly SplitMix64 stream;
    private readonly TableColumn?[] columns = new TableColumn?[Quantity.All.Count];
    private readonly ColumnTitle[] titles = new ColumnTitle[Quantity.All.Count];
    private int place;

    public Cells(ITable table, ColumnChoice choice, IReadOnlyDictionary<int, TableColumn> read, RowSet rows, ulong seed)
    {
        (this.table, this.rows) = (table, rows);
        stream = new SplitMix64(new SplitMix64(seed).Bits(-2));
        foreach (var (quantity, column) in choice.Taken)
        {
            columns[quantity.Number] = read[column];
            titles[quantity.Number] = quantity.IsAngle ? WithUnit(quantity, read[column].Numbers, choice) : table.Titles[column];
        }
    }

    /// <summary>The row's number in the table.</summary>
    public int Row => rows[place];

    /// <summary>Why this row cannot be used; null while it can.</summary>
    public string? Fault { get; private set; }

    public double this[Quantity quantity]
    {
        get
        {
            var (number, title) = (Unchecked(quantity), titles[quantity.Number]);

            // An angle whose unit is stated is brought within one turn, so that nothing later takes it for degrees.
            var value =
                title.IsInDegrees ? double.DegreesToRadians(number % 360)
                : title.IsInRadians ? number % Math.Tau
                : number * (title.Megaparsecs ?? 1);
            if (value >= quantity.Allowed.Min && value <= quantity.Allowed.Max)
            {
                return value + 0.0;
            }

            Refuse($"column {InputException.Printable(title.Text, 40)}", $"\"{TextOf(quantity)}\"", quantity.Allowed);
            return quantity.Allowed.Max;
        }
    }

    /// <summary>Moves to a place among the rows that were read.</summary>
    public void MoveTo(int next) => (place, Fault) = (next, null);

    /// <summary>Leaves the row out, unless it is so already.</summary>
    public void Refuse(string what, string value, string fault, string allowed) =>
        Fault ??= $"{table.PlaceOf(Row)}, {what}: {value} {fault}; give {allowed}.";

    public bool Has(Quantity quantity) => columns[quantity.Number] is not null;

    public double Unchecked(Quantity quantity) => columns[quantity.Number]!.Numbers[place];

    public string TextOf(Quantity quantity) => InputException.Printable(columns[quantity.Number]!.TextOf(place));

    /// <summary>The value; null where the table has no such column.</summary>
    public double? Given(Quantity quantity) => Has(quantity) ? this[quantity] : null;

    /// <summary>The value; null also where its cell is empty.</summary>
    public double? Filled(Quantity quantity) =>
        Has(quantity) && !(double.IsNaN(Unchecked(quantity)) && TextOf(quantity).Length == 0) ? this[quantity] : null;

    /// <summary>Whether the table has such a column, with no number in this row.</summary>
    public bool IsUndefined(Quantity quantity) => Has(quantity) && double.IsNaN(Unchecked(quantity));

    /// <summary>The angle; null where there is no such column. Codes write NaN for one that makes no difference, and that is 0.</summary>
    public double? Angle(Quantity quantity, bool matters) => !matters && IsUndefined(quantity) ? 0 : Given(quantity);

    /// <summary>The same, or one drawn evenly from a whole turn.</summary>
    public double AngleOrDrawn(Quantity quantity, bool matters = true) => Angle(quantity, matters) ?? Math.Tau * Uniform(quantity);

    /// <summary>The cosine of an isotropic direction's polar angle.</summary>
    public double DrawnCosine(Quantity quantity) => 2 * Uniform(quantity) - 1;

    /// <summary>Checks a value that follows from several cells.</summary>
    public double Derived(string what, double value, Interval allowed)
    {
        if (value >= allowed.Min && value <= allowed.Max)
        {
            return value;
        }

        Refuse(what, $"{value:G7}", allowed);
        return allowed.Max;
    }

    /// <summary>The title of an angle's column, with the unit that its values show where it names none.</summary>
    private static ColumnTitle WithUnit(Quantity quantity, double[] numbers, ColumnChoice choice)
    {
        var (title, text) = (choice.Titles[choice.Taken[quantity]], choice.TitleOf(quantity));
        if (title.IsInDegrees)
        {
            choice.Note($"{text} is converted from degrees to radians.");
        }

        // Our own angles are radians whatever they look like, and the sweep warns of them.
        var isOurs = GeometryColumns.Ours.Contains(quantity) || (quantity == Quantity.Phi12 && choice.HasOurs(Quantity.Kappa));
        var large = isOurs || !title.IsPlain ? 0 : numbers.Count(angle => NoticeText.LooksLikeDegrees(angle));

        // The unit is the whole column's, so neither empty cells nor a stray value have a say.
        var (filled, beyond) = (numbers.Count(double.IsFinite), numbers.Count(angle => Math.Abs(angle) > 360));
        if (2 * (large - beyond) > filled - beyond && beyond <= Math.Max(1, filled / 100))
        {
            choice.Warn(
                $"{text} is read as degrees, since most of its values are beyond 2π. The title \"{text} (rad)\" would prevent that."
            );
            return title with { Unit = "deg" };
        }

        if (large > 0)
        {
            choice.Warn($"{text} is beyond 2π in {large:N0} rows, but is read as radians. The title \"{text} (deg)\" converts degrees.");
        }

        return title;
    }

    // A draw depends on the seed, the quantity's name and the file's row alone, so a sample of the rows keeps it.
    private double Uniform(Quantity quantity)
    {
        var name = 0L;
        foreach (var letter in quantity.Name)
        {
            name = unchecked(131 * name + letter);
        }

        return new SplitMix64(stream.Bits(name)).Uniform(Row);
    }

    private void Refuse(string what, string value, Interval allowed) => Refuse(what, value, "is not allowed", allowed.Description);
}
