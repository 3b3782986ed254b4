namespace SpikyFunctions.Inputs.Tables.Json;

/// <summary>A table in JSON, in one of three layouts: a list for each column, a list for each row, or an object for each row.</summary>
internal sealed class JsonTable(JsonText json, TableRequest request, string group) : ITable
{
    private const int MostColumns = 10_000;

    private Action<ColumnBuilder?[]> fill = _ => { };
    private int rowCount;

    public string Group => group;

    public IReadOnlyList<ColumnTitle> Titles { get; private set; } = [];

    public int RowCount => request.CheckRows(rowCount);

    public bool IsEmpty => rowCount == 0;

    public IReadOnlyDictionary<string, string> Attributes { get; set; } = new Dictionary<string, string>();

    public string HeaderPlace => group.Length == 0 ? request.Name : $"{request.Name}, {InputException.Printable(group)}";

    public string PlaceOf(int row) => $"{HeaderPlace}, row {row + 1}";

    public TableColumn[] Read(IReadOnlyList<int> columns, RowSet rows)
    {
        var kept = new ColumnBuilder?[Titles.Count];
        foreach (var column in columns)
        {
            kept[column] ??= new ColumnBuilder(rows);
        }

        fill(kept);
        return [.. columns.Select(column => kept[column]!.Build())];
    }

    /// <summary>Takes <c>{ "m1": [10, 12], "m2": [1, 2] }</c>. The first known column, or else the longest, counts the rows.</summary>
    public JsonTable WithColumns(List<(string Name, JsonPlace Cells)> columns)
    {
        Titles = columns.ConvertAll(column => ColumnTitle.Of(column.Name));
        var known = columns.Where((_, column) => request.IsKnown(Titles[column])).Take(1).ToList();
        rowCount = (known.Count > 0 ? known : columns).Max(column => json.Children(column.Cells).Count());
        fill = kept =>
        {
            foreach (var (column, (name, cells)) in columns.Index().Where(item => kept[item.Index] is not null))
            {
                var count = 0;
                foreach (var cell in json.Children(cells))
                {
                    Set(kept[column], count++, cell);
                }

                if (count != RowCount)
                {
                    throw InputException.Of(HeaderPlace, name, $"has {count} values", $"{RowCount}, as in the other columns");
                }
            }
        };
        return this;
    }

    /// <summary>Takes <c>["m1", "m2"]</c> and <c>[[10, 1], [12, 2]]</c>.</summary>
    public JsonTable WithRowLists(JsonPlace names, JsonPlace rows)
    {
        Titles = [.. json.Children(names).Take(MostColumns).Select(name => ColumnTitle.Of(json.TextOf(name)))];
        rowCount = json.Children(rows).Count();
        fill = kept =>
        {
            foreach (var (row, cells) in json.Children(rows).Index())
            {
                var count = 0;
                foreach (var cell in json.Children(cells))
                {
                    Set(kept.ElementAtOrDefault(count++), row, cell);
                }

                if (count != kept.Length)
                {
                    throw InputException.Of(PlaceOf(row), json.TextOf(cells), $"has {count} cells", $"{kept.Length}, one for each name");
                }
            }
        };
        return this;
    }

    /// <summary>Takes <c>[{ "m1": 10, "m2": 1 }, { "m1": 12 }]</c>, or an object of such rows. A cell left out is empty.</summary>
    public JsonTable WithRowObjects(JsonPlace rows)
    {
        var columns = new OrderedDictionary<string, int>();
        foreach (var row in json.Children(rows))
        {
            rowCount++;
            foreach (var cell in json.Children(row).TakeWhile(_ => columns.Count < MostColumns && json.IsObject(row)))
            {
                columns.TryAdd(json.NameOf(cell), columns.Count);
            }
        }

        Titles = [.. columns.Keys.Select(ColumnTitle.Of)];
        fill = kept =>
        {
            foreach (var (row, cells) in json.Children(rows).Index().Where(item => json.IsObject(item.Item)))
            {
                foreach (var cell in json.Children(cells))
                {
                    Set(columns.TryGetValue(json.NameOf(cell), out var column) ? kept[column] : null, row, cell);
                }
            }
        };
        return this;
    }

    private void Set(ColumnBuilder? column, int row, JsonPlace cell)
    {
        if (column is not null)
        {
            var number = json.NumberOf(cell);
            column.Set(row, number, double.IsNaN(number) ? json.TextOf(cell) : "");
        }
    }
}
