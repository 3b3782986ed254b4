using SpikyFunctions.Inputs.Tables;
using SpikyFunctions.Inputs.Tables.Text;
using SpikyFunctions.Physics;

namespace SpikyFunctions.Inputs.Populations;

/// <summary>A table with a row for each configuration, in our names or another code's.</summary>
internal static class PopulationFile
{
    private const string Field = "configurations";

    /// <summary>The fewest rows that are read of a table that is too long to read whole, so that enough of them can be used.</summary>
    private const int SmallestPool = 100_000;

    private static readonly Quantity[] Essentials = [Quantity.M1, Quantity.M2, Quantity.Spin, Quantity.Kappa];

    public static Population Read(PopulationRequest request, Action<string> notify) =>
        Read(Open(Field, request, notify), request, notify).Population;

    public static ITable Open(string field, PopulationRequest request, Action<string> notify)
    {
        var mapped = request.Columns.Values.Select(title => ColumnTitle.Of(title).Key).ToHashSet();
        bool IsKnown(ColumnTitle title) => Quantity.Of(title.Key) is not null || mapped.Contains(title.Key);
        return TableFormats.Open(
            request.Content,
            new TableRequest(field, request.Name, IsKnown, notify)
            {
                Group = request.Group,
                MostRows = request.Rows is null ? FileLimits.TableRows : FileLimits.SampledTableRows,
                InPlaceOfMore = request.Rows is null ? ", or of a population take a sample with configurations.rows (or --rows)" : "",
            }
        );
    }

    /// <summary>The population, and for each of our names the title of the column that gave it.</summary>
    public static (Population Population, Dictionary<string, string> Columns) Read(
        ITable table,
        PopulationRequest request,
        Action<string> notify
    )
    {
        if (table.Titles.Count == 0)
        {
            throw InputException.Of(Field, request.Name, "is empty", "a table with columns such as m1, m2, spin and kappa");
        }

        var reading = new TableReading(table, request, IsPlain(table, request));
        if (table.RowCount == 0)
        {
            throw InputException.Of(Field, request.Name, "has 0 rows under its header", $"from 1 to {FileLimits.TableRows}");
        }

        var population = reading.Read(RowsToRead(table.RowCount, request, reading.Choice));
        if (population.Rows.Count == 0)
        {
            throw new InputException($"{population.Skipped[0].Skipped} No row of the table can be used.") { Field = Field };
        }

        reading.Choice.Tell(request.Name, notify);
        return (population, reading.Choice.TakenTitles);
    }

    /// <summary>Each row's distance in Mpc, which is not a number where the row has none. It is empty where the table has none.</summary>
    public static double[] DistancesIn(PopulationRequest request)
    {
        var table = Open(Field, request, _ => { });
        var choice = new ColumnChoice(table, request);
        if (!choice.Take(Quantity.Distance))
        {
            return [];
        }

        var column = choice.Taken[Quantity.Distance];
        var unit = table.Titles[column].Megaparsecs ?? 1;
        return Array.ConvertAll(table.Read([column], RowSet.All(table.RowCount))[0].Numbers, distance => distance * unit);
    }

    /// <summary>Whether only the simple model's own columns count. The titles decide that, and no row's values do.</summary>
    private static bool IsPlain(ITable table, PopulationRequest request)
    {
        var offered = new ColumnChoice(table, request);

        // The first release ran such a table with the simple model, whatever other columns it had.
        bool IsFirstForm() =>
            table is TextTable && request.Columns.Count == 0 && !offered.IsResult && table.RowCount <= FileLimits.UnpackedRows;
        return request.HasTwoSpins is not true
            && Essentials.All(offered.HasOurs)
            && (!(SpinColumns.OffersSecond(offered) || GeometryColumns.AreOffered(offered)) || IsFirstForm());
    }

    /// <summary>All rows, or of a table that is too long for that, a seeded pool from which the sample is then taken.</summary>
    private static RowSet RowsToRead(int count, PopulationRequest request, ColumnChoice choice)
    {
        if (count <= FileLimits.TableRows)
        {
            return RowSet.All(count);
        }

        var size = Math.Clamp(2 * request.Rows!.Value, SmallestPool, FileLimits.TableRows);
        choice.Note($"of its {count:N0} rows only {size:N0} are read, chosen by the seed. The other notices speak of those.");
        return RowSet.Sample(count, size, new SplitMix64(new SplitMix64(request.Seed).Bits(-4)));
    }
}
