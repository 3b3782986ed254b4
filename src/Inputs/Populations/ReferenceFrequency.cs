using SpikyFunctions.Inputs.Tables;

namespace SpikyFunctions.Inputs.Populations;

/// <summary>Where a table's spins and angles hold: at its f_ref, or else at LAL's f_lower. A value of 0 or less means none.</summary>
internal sealed class ReferenceFrequency
{
    private const double BilbysDefault = 50;

    private readonly List<Source> sources = [];
    private readonly HashSet<Source?> used = [];
    private readonly PopulationRequest request;
    private readonly bool isBilbys;

    public ReferenceFrequency(ITable table, ColumnChoice choice, PopulationRequest request)
    {
        (this.request, isBilbys) = (request, choice.HasTitle("tilt1", "costilt1", "thetajn", "costhetajn", "phijl"));
        if (request.FRef is not null)
        {
            choice.Explain(Quantity.FRef);
        }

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

    /// <summary>Says what the rows that were read have used.</summary>
    public void Tell(ColumnChoice choice, bool anyPrecesses)
    {
        var isUnsaid = request.FRef is null && used.Contains(null);
        var places = sources
            .Where(used.Contains)
            .Select(source => source.Text)
            .Concat(isUnsaid ? [$"fLow, {request.FLow:G7} Hz, since the file gives no reference frequency"] : [])
            .DefaultIfEmpty($"signal.fRef, {request.FRef} Hz, whatever the file says");
        var text = $"spins and angles are taken at {string.Join(", or else ", places)}.";
        var mayBeWrong = isUnsaid && isBilbys && request.FLow != BilbysDefault;
        var hint = $" Its columns have bilby's names, and bilby means {BilbysDefault} Hz where it is given none. "
            + $"If that holds here, set signal.fRef (or --f-ref) to {BilbysDefault}.";
        choice.Remarks.Add((mayBeWrong && anyPrecesses, mayBeWrong ? text + hint : text));
    }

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
