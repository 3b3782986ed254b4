using SpikyFunctions.Physics.Signals;

namespace SpikyFunctions.Sweeps.Tables;

/// <summary>A number that tells binaries apart.</summary>
/// <param name="Column">Its name in CSV files.</param>
/// <param name="Symbol">Its name in the report's tables.</param>
/// <param name="Title">Its name on an axis.</param>
/// <param name="Of">Its value.</param>
internal sealed record BinaryParameter(string Column, string Symbol, string Title, Func<Binary, double> Of)
{
    public static BinaryParameter Kappa { get; } = new("kappa", "κ", "κ, the cosine of the spin's tilt", binary => binary.Kappa);

    /// <summary>Those of every model.</summary>
    public static IReadOnlyList<BinaryParameter> Common { get; } =
    [
        new("m1", "m1", "m1 (solar masses)", binary => binary.M1),
        new("m2", "m2", "m2 (solar masses)", binary => binary.M2),
        new("spin", "spin", "spin", binary => binary.Spin),
        Kappa,
    ];

    public Column<TRow> ColumnFor<TRow>(Func<TRow, Binary?> binaryOf) =>
        new(Column, row => binaryOf(row) is { } binary ? Of(binary) : null);
}
