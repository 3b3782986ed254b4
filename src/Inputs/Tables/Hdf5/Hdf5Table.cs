namespace SpikyFunctions.Inputs.Tables.Hdf5;

/// <summary>A parameter that has one value for all rows.</summary>
internal sealed record FixedColumn(ColumnTitle Title, string Text);

/// <summary>The table that was chosen in an HDF5 file: its stored columns, and then the fixed ones.</summary>
internal sealed class Hdf5Table(Hdf5Node node, Hdf5Column[] stored, FixedColumn[] constant, Hdf5Reader reader, TableRequest request)
    : ITable
{
    private const int LongestSetting = 4096;

    /// <summary>Where PESummary and bilby keep settings as data sets of one value, beside the samples. The first has precedence.</summary>
    private static readonly string[] Settings =
    [
        "",
        "meta_data/meta_data",
        "meta_data/likelihood/waveform_arguments",
        "meta_data",
        "config_file/config",
        "config_file/engine",
        "meta_data/command_line_args",
    ];

    public string Group => node.Path;

    public IReadOnlyList<ColumnTitle> Titles { get; } =
        [.. stored.Select(column => column.Title), .. constant.Select(column => column.Title)];

    public int RowCount => request.CheckRows(stored[0].Rows);

    public IReadOnlyDictionary<string, string> Attributes { get; } = AttributesOf(node, reader);

    public string HeaderPlace => Group.Length > 0 ? $"{request.Name}, {InputException.Printable(Group)}" : request.Name;

    public string PlaceOf(int row) => $"{request.Name}, row {row + 1}";

    public TableColumn[] Read(IReadOnlyList<int> columns, RowSet rows)
    {
        var wanted = columns.Where(column => column < stored.Length).Select(column => stored[column]).ToList();
        var read = new Queue<TableColumn>(request.Guarded(Hdf5Format.Kind, () => reader.Read(wanted, rows)));
        TableColumn Repeated(string text) => new([.. Enumerable.Repeat(Interval.Parse(text) ?? double.NaN, rows.Count)], _ => text);
        return [.. columns.Select(column => column < stored.Length ? read.Dequeue() : Repeated(constant[column - stored.Length].Text))];
    }

    /// <summary>Of several values with one name, that nearest to the table holds.</summary>
    private static Dictionary<string, string> AttributesOf(Hdf5Node table, Hdf5Reader reader)
    {
        var attributes = new Dictionary<string, string>();
        foreach (var node in table.Lineage())
        {
            var settings =
                from path in Settings
                from child in path.Split('/', StringSplitOptions.RemoveEmptyEntries).Aggregate((Hdf5Node?)node, (at, name) =>
                    at?[name])?.Children ?? []
                where IsSetting(child) && (node != table || child.Data!.Space.Rank == 0)
                select (child.Name, Text: reader.Texts(child.Data!)[0]);
            foreach (var (name, text) in node.Attributes().Concat(settings).Where(item => item.Text is not ("" or "None" or "__none__")))
            {
                attributes.TryAdd(ColumnTitle.KeyOf(name), text);
            }
        }

        if (attributes.TryGetValue("referencefrequency", out var frequency))
        {
            attributes.TryAdd("fref", frequency);
        }

        return attributes;
    }

    private static bool IsSetting(Hdf5Node node) =>
        node.Data is { Space.Dimensions: [] or [1], Type.Size: <= LongestSetting } data
        && Hdf5Internals.TypeOf(data) is { Kind: not Hdf5Kind.Other, Count: 1 };
}
