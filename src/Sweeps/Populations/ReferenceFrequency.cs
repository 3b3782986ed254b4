using SpikyFunctions.Sweeps.Files;
using SpikyFunctions.Sweeps.Specs;

namespace SpikyFunctions.Sweeps.Populations;

/// <summary>Where a table's spins and angles hold: at its f_ref, or else at LAL's f_lower. A value of 0 or less means none.</summary>
internal sealed class ReferenceFrequency
{
    private readonly List<Source> sources = [];
    private readonly HashSet<Source?> used = [];
    private readonly PopulationRequest request;

    public ReferenceFrequency(ITable table, ColumnChoice choice, PopulationRequest request)
    {
        this.request = request;
        foreach (var quantity in request.FRef is null ? (Quantity[])[Quantity.FRef, Quantity.FLower] : [])
        {
            if (choice.Take(quantity))
            {
                sources.Add(new($"the column {choice.TitleOf(quantity)}", quantity, null));
            }

            if (
                quantity.Keys.Select(key => Interval.Parse(table.Attributes.GetValueOrDefault(key, ""))).FirstOrDefault(f => f > 0) is
                { } value
            )
            {
                var name = quantity == Quantity.FRef ? "f_ref" : quantity.Name;
                sources.Add(
                    new($"the file's {name}, {Interval.Frequency.Check(value, $"{request.Name}, {name}", $"{value}")} Hz", quantity, value)
                );
            }
        }
    }

    /// <summary>What the rows that were read have used.</summary>
    public string Description =>
        request.FRef is { } chosen
            ? $"signal.fRef, {chosen} Hz, whatever the file says"
            : string.Join(
                ", or else ",
                sources
                    .Where(used.Contains)
                    .Select(source => source.Text)
                    .Concat(used.Contains(null) ? [$"fLow, {request.FLow:G7} Hz, since the file gives no reference frequency"] : [])
            );

    /// <summary>The row's own; null where the spec's holds.</summary>
    public double? Read(Cells cells)
    {
        foreach (var source in sources)
        {
            if ((source.Value ?? (cells.Unchecked(source.Quantity) <= 0 ? null : cells.Filled(source.Quantity))) is { } value)
            {
                used.Add(source);
                return value;
            }
        }

        used.Add(null);
        return null;
    }

    private sealed record Source(string Text, Quantity Quantity, double? Value);
}
