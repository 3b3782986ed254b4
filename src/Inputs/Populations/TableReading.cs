using SpikyFunctions.Inputs.Tables;
using SpikyFunctions.Physics;
using SpikyFunctions.Physics.Signals;
using static SpikyFunctions.Inputs.Populations.Quantity;

namespace SpikyFunctions.Inputs.Populations;

/// <summary>One way to read a table: the columns that it takes, and how they become configurations for one signal model.</summary>
internal sealed class TableReading
{
    private readonly ITable table;
    private readonly PopulationRequest request;
    private readonly bool hasTwoSpins;
    private readonly MassColumns masses;
    private readonly SpinColumns spins;
    private readonly GeometryColumns geometry;
    private readonly ReferenceFrequency? reference;
    private readonly WaveformColumns waveforms;
    private readonly Omissions omissions;
    private double largestLogWeight;
    private int swapped;
    private int spinsLost;
    private bool anyPrecesses;

    /// <param name="table">The table.</param>
    /// <param name="request">What the spec says of it.</param>
    /// <param name="isPlain">Whether only the simple model's own columns count, and weights.</param>
    public TableReading(ITable table, PopulationRequest request, bool isPlain)
    {
        (this.table, this.request) = (table, request);
        hasTwoSpins = !isPlain && request.HasTwoSpins is not false;
        Choice = new ColumnChoice(table, request);
        masses = new MassColumns(Choice, request.Frame, isPlain);
        geometry = new GeometryColumns(Choice, isPlain, request);
        spins = new SpinColumns(Choice, isPlain, geometry.NeedsAzimuths);
        reference = hasTwoSpins ? new ReferenceFrequency(table, Choice, request) : null;
        Choice.Take(Choice.Has(Weight) && !Choice.IsMapped(LogWeight) ? Weight : LogWeight);
        waveforms = new WaveformColumns(table, Choice, request);
        omissions = new Omissions(Choice, isPlain ? RowKind.PlainSignals : RowKind.Signals, followsPyCbc: request.AbsentAnglesAreZero);
    }

    public ColumnChoice Choice { get; }

    /// <summary>These rows, converted or skipped. Of those that can be used, as many are kept as the request asks for.</summary>
    /// <remarks>A first pass finds which can be used, and a second converts those that are kept, so millions are never objects.</remarks>
    public Population Read(RowSet read)
    {
        int[] wanted = [.. Choice.Taken.Values.Union(omissions.Counted)];
        var columns = wanted.Zip(table.Read(wanted, read)).ToDictionary();
        CheckWeights(columns);
        var cells = new Cells(table, Choice, columns, read, request.Seed);
        var (usable, skipped) = (new List<int>(read.Count), new List<SkippedRecord>());
        for (var place = 0; place < read.Count; place++)
        {
            Convert(cells, place);
            if (cells.Fault is { } fault)
            {
                skipped.Add(new SkippedRecord(fault, cells.Row));
            }
            else
            {
                usable.Add(place);
            }
        }

        Remark(columns, read.Count, skipped);
        var kept = RowSet.Sample(usable.Count, request.Rows ?? usable.Count, new SplitMix64(new SplitMix64(request.Seed).Bits(-3)));
        if (kept.Count < usable.Count)
        {
            Choice.Note($"taking a sample of {kept.Count:N0} of {usable.Count:N0} usable rows, chosen by the seed.");
        }

        if (Choice.Taken.TryGetValue(LogWeight, out var column))
        {
            largestLogWeight = usable.Select(place => columns[column].Numbers[place]).Where(double.IsFinite).DefaultIfEmpty().Max();
        }

        // If any row is left out, each of the others gets its number in the table.
        var rows =
            from k in Enumerable.Range(0, kept.Count)
            let row = Convert(cells, usable[kept[k]])
            select kept.Count < table.RowCount ? row with { Index = cells.Row } : row;
        return new Population(
            kept.Count <= FileLimits.UnpackedRows ? rows.ToArray() : new PackedRows(PackedRows.Pack(rows, [.. skipped])),
            [.. skipped],
            hasTwoSpins
        );
    }

    private ConfigurationSpec Convert(Cells cells, int place)
    {
        cells.MoveTo(place);
        var ((m1, m2), (first, second)) = (masses.Read(cells), spins.Read(cells));
        var isSwapped = m2 > m1;
        if (isSwapped)
        {
            (m1, m2, first, second) = (m2, m1, second, first);
        }

        // The titles chose the simple model here, not the user, and no row may change that for the others.
        if (!hasTwoSpins && second.Size > 0 && request.HasTwoSpins is null)
        {
            cells.Refuse("m2", $"{m1}", "is above m1, so the spin is the lighter body's", "\"spin-taylor-t4\" as signal.model for that");
        }

        var row = new ConfigurationSpec(m1, m2, first.Size, first.Kappa, null, null, null, null, null) { Weight = WeightOf(cells) };
        if (hasTwoSpins)
        {
            // An angle that the table gives itself stays as it is, so that one in degrees is noticed.
            var between = second.Azimuth - first.Azimuth;
            var phi12 = !isSwapped && first.Azimuth == 0 && cells.Has(Phi12) ? between : SourceFrame.InTurn(between);
            row = row with { Spin2 = second.Size, Kappa2 = second.Kappa, Phi12 = phi12, FRef = reference!.Read(cells) };
        }

        row = waveforms.AddTo(row, cells, isSwapped);

        // Given the lighter body first, LAL's Phenom models only exchange the names, so their x axis always points to the heavier.
        var isTurned = isSwapped && (row.Model ?? request.NamedModel)?.Contains("Phenom", StringComparison.Ordinal) is not true;
        row = geometry.Orient(row, cells, (first.Azimuth, isTurned), row.FRef ?? request.FRef ?? request.FLow);
        if (cells.Fault is null)
        {
            swapped += isSwapped ? 1 : 0;
            spinsLost += !hasTwoSpins && second.Size > 0 ? 1 : 0;
            anyPrecesses |= first.IsTilted || second.IsTilted;
        }

        return row;
    }

    private double? WeightOf(Cells cells) =>
        !cells.Has(LogWeight) ? cells.Given(Weight)
        : double.IsNegativeInfinity(cells.Unchecked(LogWeight)) ? 0
        : Math.Exp(cells[LogWeight] - largestLogWeight);

    /// <summary>A bad weight costs its row. But a column without one good weight is none of weights, and costs no row.</summary>
    private void CheckWeights(Dictionary<int, TableColumn> columns)
    {
        var quantity = Choice.Takes(Weight) ? Weight : LogWeight;
        if (!Choice.Taken.TryGetValue(quantity, out var column))
        {
            return;
        }

        var (title, lowest) = (Choice.TitleOf(quantity), quantity.Allowed.Min);
        if (Array.Exists(columns[column].Numbers, weight => weight > lowest && weight <= quantity.Allowed.Max))
        {
            Choice.Note($"each row counts in means and histograms by {(quantity == Weight ? "" : "the exponential of ")}its {title}.");
        }
        else
        {
            Choice.Taken.Remove(quantity);
            Choice.Warn($"{title} cannot be used as weights, since it gives no row a weight above 0. So every row counts alike.");
        }
    }

    private void Remark(Dictionary<int, TableColumn> columns, int rows, List<SkippedRecord> skipped)
    {
        reference?.Tell(Choice, anyPrecesses);
        var model = hasTwoSpins ? "spin-taylor-t4" : "simple";
        if (!waveforms.Tell(columns, model) && hasTwoSpins && request.HasTwoSpins is null)
        {
            Choice.Note($"the signals are the model \"{model}\", which has two spins.");
        }

        if (swapped > 0)
        {
            Choice.Note($"m2 is above m1 in {swapped:N0} of {rows:N0} rows, so there the bodies are swapped, each with its spin.");
        }

        if (spinsLost > 0)
        {
            Choice.Warn(
                $"the simple model drops the lighter body's spin, which is not 0 in {spinsLost:N0} rows. The model "
                    + "\"spin-taylor-t4\" keeps it."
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
            Choice.Warn($"{skipped.Count:N0} of {rows:N0} rows cannot be used, and are left out. The first is {first.Skipped}");
        }

        omissions.Tell(columns, request.ListsHarmless);
    }
}
