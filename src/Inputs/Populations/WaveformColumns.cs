using SpikyFunctions.Inputs.Tables;
using static SpikyFunctions.Inputs.Populations.Quantity;

namespace SpikyFunctions.Inputs.Populations;

/// <summary>What a table says of its waveforms: their models and, for the models that may use them, tides and eccentricity.</summary>
internal sealed class WaveformColumns
{
    private readonly ITable table;
    private readonly ColumnChoice choice;
    private readonly PopulationRequest request;
    private readonly Dictionary<string, string> spelt = [];

    /// <exception cref="InputException">Each row is to have its own model, and the table names none.</exception>
    public WaveformColumns(ITable table, ColumnChoice choice, PopulationRequest request)
    {
        (this.table, this.choice, this.request) = (table, choice, request);
        if (!choice.Take(Waveform) && request.SpellModel is not null && ForAll == "")
        {
            throw InputException.Of(
                "signal.model",
                $"\"{request.NamedModel}\"",
                $"needs a column approximant or waveform, and {request.Name} has none",
                "a model's name, such as IMRPhenomD"
            );
        }

        Array.ForEach<Quantity>(request.NamedModel is null ? [] : [Lambda1, Lambda2, Eccentricity], quantity => choice.Take(quantity));
    }

    private string ForAll => Waveform.Keys.Select(key => table.Attributes.GetValueOrDefault(key)).OfType<string>().FirstOrDefault("");

    /// <summary>The name that the file gives to the model of each row that was read.</summary>
    public IEnumerable<string> NamesIn(IReadOnlyDictionary<int, TableColumn> columns) =>
        choice.Taken.TryGetValue(Waveform, out var column)
            ? Enumerable.Range(0, columns[column].Numbers.Length).Select(place => columns[column].TextOf(place).Trim())
            : [ForAll];

    /// <summary>The row with what its cells add.</summary>
    public ConfigurationSpec AddTo(ConfigurationSpec row, Cells cells, bool isSwapped)
    {
        double? Set(Quantity quantity) => cells.Filled(quantity) is > 0 and var value ? value : null;
        return request.NamedModel is null
            ? row
            : row with
            {
                Lambda1 = Set(isSwapped ? Lambda2 : Lambda1),
                Lambda2 = Set(isSwapped ? Lambda1 : Lambda2),
                Eccentricity = Set(Eccentricity),
                Model = request.SpellModel is null ? null : ModelOf(cells),
            };
    }

    /// <summary>Says how the signals' model stands to those that the file names.</summary>
    /// <param name="columns">The columns that were read.</param>
    /// <param name="ours">The name of the model of our own that the table is read for.</param>
    /// <returns>Whether the file names any.</returns>
    public bool Tell(IReadOnlyDictionary<int, TableColumn> columns, string ours)
    {
        var names = NamesIn(columns).Where(name => name.Length > 0).Distinct().Take(6).ToList();
        string Shown(string name) =>
            InputException.Printable(name, 40) + (spelt.GetValueOrDefault(name, name) == name ? "" : $" as {spelt[name]}");
        var list = string.Join(", ", names.Take(5).Select(Shown)) + (names.Count > 5 ? " and more" : "");
        if (request.SpellModel is not null)
        {
            choice.Note($"the signals are the models that the file names: {list}.");
        }
        else if (names.Exists(name => name != request.NamedModel))
        {
            choice.Note(
                $"the file names the waveform {list}, but the signals are "
                    + (request.NamedModel ?? $"our model \"{ours}\": an inspiral with no merger, higher modes or tides")
                    + ". For the file's own, give --model from-file (signal.model in a spec)."
            );
        }

        return names.Count > 0;
    }

    private string? ModelOf(Cells cells)
    {
        var name = cells.Has(Waveform) ? cells.TextOf(Waveform).Trim() : ForAll;
        if (name.Length == 0)
        {
            cells.Refuse($"column {choice.TitleOf(Waveform)}", "\"\"", "names no model", "one such as IMRPhenomD");
            return null;
        }

        return spelt.TryGetValue(name, out var known) ? known
            : spelt[name] = request.SpellModel!(cells.Has(Waveform) ? table.PlaceOf(cells.Row) : request.Name, name);
    }
}
