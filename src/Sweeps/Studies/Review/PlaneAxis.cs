using SpikyFunctions.Physics.Signals;
using SpikyFunctions.Sweeps.Reports;

namespace SpikyFunctions.Sweeps.Studies.Review;

/// <summary>Where an injection or a template lies: its masses and aligned spins, and χ_p, which is 0 for a template.</summary>
internal readonly record struct Place(AlignedBinary Aligned, double PrecessingSpin = 0)
{
    public static Place Of(Binary binary) => new(AlignedBinary.Of(binary), binary.PrecessingSpin);

    public double EffectiveSpin => (Aligned.M1 * Aligned.Spin1z + Aligned.M2 * Aligned.Spin2z) / Aligned.TotalMass;
}

/// <summary>An axis of a <see cref="BankPlane"/>. Its ends are fixed before the records come, so that they can be put in cells.</summary>
internal sealed record PlaneAxis(Scale Scale, Func<Place, double> Of)
{
    private const double Margin = 0.04;

    /// <summary>It spans the injections, and as much of the bank as lies near them, since a bank may be far wider.</summary>
    public static PlaneAxis OfMass(string title, Func<Place, double> of, IEnumerable<Place> injections, IEnumerable<Place> bank)
    {
        var ((low, high), (bankLow, bankHigh)) = (Ends(injections.Select(of)), Ends(bank.Select(of)));
        var reach = Math.Clamp(high / low, 1.25, 2);
        (low, high) = (Math.Clamp(bankLow, low / reach, low), Math.Clamp(bankHigh, high, high * reach));
        var factor = Math.Pow(high / low, Margin);
        var label = $"{title} (solar masses)";
        return new(high > 20 * low ? new(label, low / factor, high * factor, IsLogarithmic: true) : Linear(label, low, high), of);
    }

    /// <summary>It spans the injections and the whole bank.</summary>
    public static PlaneAxis OfSpin(string title, Func<Place, double> of, IEnumerable<Place> injections, IEnumerable<Place> bank)
    {
        var (low, high) = Ends(injections.Concat(bank).Select(of));
        return new(Linear(title, low, high), of);
    }

    /// <summary>Which of so many equal cells holds a value. It is negative, or too large, for a value beyond the ends.</summary>
    public int CellOf(double value, int cells) => (int)Math.Floor(cells * FractionOf(value));

    /// <summary>Where a cell begins.</summary>
    public double EdgeOf(int cell, int cells) =>
        Scale.IsLogarithmic
            ? Scale.Min * Math.Pow(Scale.Max / Scale.Min, (double)cell / cells)
            : Scale.Min + (Scale.Max - Scale.Min) * cell / cells;

    private double FractionOf(double value) =>
        Scale.IsLogarithmic ? Math.Log(value / Scale.Min, Scale.Max / Scale.Min) : (value - Scale.Min) / (Scale.Max - Scale.Min);

    private static Scale Linear(string title, double low, double high)
    {
        var margin = high - low > 1e-6 ? Margin * (high - low) : 0.1;
        return new(title, low - margin, high + margin);
    }

    private static (double Low, double High) Ends(IEnumerable<double> values) =>
        values.Aggregate(
            (Low: double.PositiveInfinity, High: double.NegativeInfinity),
            (ends, value) => (Math.Min(ends.Low, value), Math.Max(ends.High, value))
        );
}
