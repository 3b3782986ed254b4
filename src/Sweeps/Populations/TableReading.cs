using SpikyFunctions.Contracts;
using SpikyFunctions.Physics.Signals;
using SpikyFunctions.Sweeps.Files;
using static SpikyFunctions.Sweeps.Populations.Quantity;

namespace SpikyFunctions.Sweeps.Populations;

/// <summary>One way to read a table: the columns that it takes, and how they become configurations for one signal model.</summary>
internal sealed class TableReading
{
    private readonly ITable table;
    private readonly PopulationRequest request;
    private readonly bool isPlain;
    private readonly bool hasTwoSpins;
    private readonly MassColumns masses;
    private readonly SpinColumns spins;
    private readonly GeometryColumns geometry;
    private readonly ReferenceFrequency? reference;
    private int swapped;
    private int spinsLost;

    /// <param name="table">The table.</param>
    /// <param name="request">What the spec says of it.</param>
    /// <param name="isPlain">Whether only the simple model's own columns count, and weights.</param>
    public TableReading(ITable table, PopulationRequest request, bool isPlain)
    {
        (this.table, this.request, this.isPlain) = (table, request, isPlain);
        hasTwoSpins = !isPlain && request.HasTwoSpins is not false;
        Choice = new ColumnChoice(table, request);
        masses = new MassColumns(Choice, request.Frame, isPlain);
        geometry = new GeometryColumns(Choice, isPlain);
        spins = new SpinColumns(Choice, isPlain, geometry.NeedsAzimuths);
        reference = hasTwoSpins ? new ReferenceFrequency(table, Choice, request) : null;
        Choice.Take(Choice.Has(Weight) && !Choice.IsMapped(LogWeight) ? Weight : LogWeight);
        Choice.Take(Waveform);
    }

    public ColumnChoice Choice { get; }

    /// <summary>Every row, converted or skipped.</summary>
    /// <param name="columns">At least the columns that were taken.</param>
    /// <param name="keepsEveryRow">Whether a bad weight costs the weights, and not its row.</param>
    public Population Read(IReadOnlyDictionary<int, TableColumn> columns, bool keepsEveryRow)
    {
        var weigh = Weights(columns, keepsEveryRow);
        var cells = new Cells(table, Choice, columns, request.Seed);
        var (rows, skipped) = (new List<ConfigurationSpec>(table.RowCount), new List<SkippedRecord>());
        for (var row = 0; row < table.RowCount; row++)
        {
            cells.MoveTo(row);
            var configuration = Convert(cells, weigh);
            if (cells.Fault is { } fault)
            {
                skipped.Add(new SkippedRecord(fault, row));
            }
            else
            {
                rows.Add(configuration);
            }
        }

        Remark(columns, skipped);
        return new Population([.. rows], [.. skipped], hasTwoSpins);
    }

    private ConfigurationSpec Convert(Cells cells, Func<Cells, double?> weigh)
    {
        var ((m1, m2), (first, second)) = (masses.Read(cells), spins.Read(cells));
        var isSwapped = m2 > m1;
        if (isSwapped)
        {
            (m1, m2, first, second) = (m2, m1, second, first);
        }

        var row = new ConfigurationSpec(m1, m2, first.Size, first.Kappa, null, null, null, null, null) { Weight = weigh(cells) };
        if (hasTwoSpins)
        {
            // An angle that the table gives itself stays as it is, so that one in degrees is noticed.
            var between = second.Azimuth - first.Azimuth;
            var phi12 = !isSwapped && first.Azimuth == 0 && cells.Has(Phi12) ? between : SourceFrame.InTurn(between);
            row = row with { Spin2 = second.Size, Kappa2 = second.Kappa, Phi12 = phi12, FRef = reference!.Read(cells) };
        }

        row = geometry.Orient(row, cells, first.Azimuth, row.FRef ?? request.FRef ?? request.FLow);
        swapped += isSwapped && cells.Fault is null ? 1 : 0;
        spinsLost += !hasTwoSpins && second.Size > 0 && cells.Fault is null ? 1 : 0;
        return row;
    }

    private Func<Cells, double?> Weights(IReadOnlyDictionary<int, TableColumn> columns, bool keepsEveryRow)
    {
        var quantity = Choice.Taken.ContainsKey(Weight) ? Weight : LogWeight;
        if (!Choice.Taken.TryGetValue(quantity, out var column))
        {
            return _ => null;
        }

        var numbers = columns[column].Numbers;
        var bad = Array.FindIndex(numbers, weight => !(weight >= quantity.Allowed.Min && weight <= quantity.Allowed.Max));
        if (keepsEveryRow && (bad >= 0 || (quantity == Weight && numbers.Max() == 0)))
        {
            Choice.Taken.Remove(quantity);
            var reason = bad >= 0 ? $"{table.PlaceOf(bad)} has \"{InputException.Printable(columns[column].TextOf(bad))}\"" : "all are 0";
            Choice.Warn($"{Choice.TitleOf(quantity)} cannot be used as weights, since {reason}. So every row counts alike.");
            return _ => null;
        }

        Choice.Note(
            $"each row counts in means and histograms by {(quantity == Weight ? "" : "the exponential of ")}its {Choice.TitleOf(quantity)}."
        );
        var largest = numbers.Where(double.IsFinite).DefaultIfEmpty().Max();
        return quantity == Weight
            ? cells => cells[Weight]
            : cells => double.IsNegativeInfinity(cells.Unchecked(LogWeight)) ? 0 : Math.Exp(cells[LogWeight] - largest);
    }

    private void Remark(IReadOnlyDictionary<int, TableColumn> columns, List<SkippedRecord> skipped)
    {
        if (reference is not null)
        {
            Choice.Note($"spins and angles are taken at {reference.Description}.");
        }

        var model = hasTwoSpins ? "spin-taylor-t4" : "simple";
        var named = Choice.Taken.TryGetValue(Waveform, out var column)
            ? Enumerable.Range(0, table.RowCount).Select(columns[column].TextOf)
            : Waveform.Keys.Select(key => table.Attributes.GetValueOrDefault(key, ""));
        if (named.Where(name => name.Length > 0).Distinct().Take(6).ToList() is [_, ..] waveforms)
        {
            var list =
                string.Join(", ", waveforms.Take(5).Select(name => InputException.Printable(name, 40)))
                + (waveforms.Count > 5 ? " and more" : "");
            Choice.Note(
                $"the file names the waveform {list}, but the signals are our model \"{model}\": an inspiral with no merger, higher modes or tides."
            );
        }
        else if (hasTwoSpins && request.HasTwoSpins is null)
        {
            Choice.Note($"the signals are the model \"{model}\", which has two spins.");
        }

        if (swapped > 0)
        {
            Choice.Note(
                $"m2 is above m1 in {swapped:N0} of {table.RowCount:N0} rows, so there the bodies are swapped, each with its spin."
            );
        }

        if (spinsLost > 0)
        {
            Choice.Warn(
                $"the simple model drops the lighter body's spin, which is not 0 in {spinsLost:N0} rows. The model \"spin-taylor-t4\" keeps it."
            );
        }

        if (!hasTwoSpins && geometry.IsConverted)
        {
            Choice.Warn(
                "the simple model takes the table's angles at fLow, and does not keep its phase of precession, so single rows' FFs differ."
            );
        }

        if (skipped is [var first, ..])
        {
            Choice.Warn($"{skipped.Count:N0} of {table.RowCount:N0} rows cannot be used, and are left out. The first is {first.Skipped}");
        }

        Omissions.Tell(Choice, isPlain);
    }
}
