using SpikyFunctions.Contracts;
using SpikyFunctions.Physics.Signals;
using SpikyFunctions.Sweeps.Files.Text;
using SpikyFunctions.Sweeps.Populations;
using SpikyFunctions.Sweeps.Specs;

namespace SpikyFunctions.Sweeps.Files;

/// <summary>A table with a row for each configuration, in our names or another code's.</summary>
internal static class PopulationFile
{
    private const string Field = "configurations";

    private static readonly Quantity[] Essentials = [Quantity.M1, Quantity.M2, Quantity.Spin, Quantity.Kappa];

    public static Population Read(PopulationRequest request, Action<string> notify) =>
        Read(Open(Field, request, notify), request, notify).Population;

    public static ITable Open(string field, PopulationRequest request, Action<string> notify)
    {
        var mapped = request.Columns.Values.Select(title => ColumnTitle.Of(title).Key).ToHashSet();
        bool IsKnown(ColumnTitle title) => Quantity.Of(title.Key) is not null || mapped.Contains(title.Key);
        return FileKinds.OpenTable(request.Content, new TableRequest(field, request.Name, IsKnown, notify) { Group = request.Group });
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

        var offered = new ColumnChoice(table, request);
        var mayBePlain = request.HasTwoSpins is not true && Essentials.All(offered.HasOurs);
        var reading = new TableReading(table, request, mayBePlain);
        if (table.RowCount is 0 or > Limits.TableRows)
        {
            throw InputException.Of(Field, request.Name, $"has {table.RowCount} rows under its header", $"from 1 to {Limits.TableRows}");
        }

        // Which reading holds may depend on the values, and a table is read once.
        int[] wanted = [.. reading.Choice.Taken.Values.Concat(mayBePlain ? offered.KnownColumns : []).Distinct()];
        var columns = wanted.Zip(table.Read(wanted)).ToDictionary();
        double[][] essentials = mayBePlain ? [.. Essentials.Select(quantity => columns[reading.Choice.Taken[quantity]].Numbers)] : [];
        var isFirstForm = mayBePlain && table is TextTable && request.Columns.Count == 0 && IsFirstForm(essentials);
        if (
            mayBePlain
            && !isFirstForm
            && (SpinColumns.OffersSecond(offered) || GeometryColumns.AreOffered(offered) || HasLighterSpin(essentials))
        )
        {
            reading = new TableReading(table, request, isPlain: false);
        }

        var population = reading.Read(columns, keepsEveryRow: isFirstForm);
        if (population.Rows.Length == 0)
        {
            throw new InputException($"{population.Skipped[0].Skipped} No row of the table can be used.") { Field = Field };
        }

        population = Sample(population, request, reading.Choice);
        reading.Choice.Remarks.ForEach(remark => notify($"{(remark.IsWarning ? Notices.Warning : "")}{request.Name}: {remark.Text}"));
        return (
            population,
            reading.Choice.Taken.OrderBy(pair => pair.Key.Number).ToDictionary(pair => pair.Key.Name, pair => table.Titles[pair.Value].Text)
        );
    }

    /// <summary>Whether the first release would run these values. Such a table keeps the simple model, whatever other columns it has.</summary>
    private static bool IsFirstForm(double[][] essentials) =>
        essentials[0].Length <= Limits.Binaries
        && Essentials
            .Zip(essentials)
            .All(pair => pair.Second.All(value => value >= pair.First.Allowed.Min && value <= pair.First.Allowed.Max))
        && essentials[0].Zip(essentials[1]).All(masses => masses.First >= masses.Second);

    private static bool HasLighterSpin(double[][] essentials) =>
        essentials[0].Zip(essentials[1], essentials[2]).Any(row => row.First < row.Second && row.Third > 0);

    /// <summary>The rows that are asked for, by selection sampling, which keeps their order. If any is left out, each gets its Index.</summary>
    private static Population Sample(Population population, PopulationRequest request, ColumnChoice choice)
    {
        var (all, size) = (population.Rows, Math.Min(request.Rows ?? int.MaxValue, population.Rows.Length));
        if (size < all.Length)
        {
            choice.Note($"taking a sample of {size:N0} of its {all.Length:N0} usable rows, chosen by the seed.");
        }
        else if (population.Skipped.Length == 0)
        {
            return population;
        }

        var stream = new SplitMix64(new SplitMix64(request.Seed).Bits(-3));
        var (rows, passed) = (new List<ConfigurationSpec>(size), 0);
        for (var k = 0; rows.Count < size; k++)
        {
            while (passed < population.Skipped.Length && population.Skipped[passed].Index == k + passed)
            {
                passed++;
            }

            if (stream.Uniform(k) * (all.Length - k) < size - rows.Count)
            {
                rows.Add(all[k] with { Index = k + passed });
            }
        }

        return population with
        {
            Rows = [.. rows],
        };
    }
}
