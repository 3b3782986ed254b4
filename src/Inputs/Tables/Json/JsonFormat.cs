using SpikyFunctions.Inputs.Files;
using Members = System.Collections.Generic.OrderedDictionary<string, SpikyFunctions.Inputs.Tables.Json.JsonPlace>;

namespace SpikyFunctions.Inputs.Tables.Json;

/// <summary>Tables in JSON: the results of bilby and PESummary, an object of columns, or a list or an object of rows.</summary>
internal sealed class JsonFormat : ITableFormat
{
    private const int DeepestTable = 4;
    private const int MostMembers = 10_000;

    /// <summary>Where bilby, PESummary and bilby_pipe keep an analysis's settings, the most trusted first.</summary>
    private static readonly string[][] SettingsPaths =
    [
        ["meta_data", "likelihood", "waveform_arguments"],
        ["meta_data", "meta_data"],
        ["meta_data", "command_line_args"],
        ["meta_data"],
        [],
    ];

    public bool Recognises(ReadOnlySpan<byte> content) => FileKinds.OtherThanPlainText(content) == FileKinds.JsonKind;

    public ITable Open(ReadOnlyMemory<byte> content, TableRequest request)
    {
        var json = new JsonText(TextDecoding.AsUtf8(content), request);
        var all = Tables(json, request, json.Root, [], []).ToList();
        var found = all.Where(item =>
                request.Group is not { } group || $"/{item.Table.Group}/".Contains($"/{group.Trim('/')}/", StringComparison.Ordinal)
            )
            .Select(item => (item.Table, item.Owners, Known: item.Table.Titles.Count(request.IsKnown)))
            .OrderBy(item => (item.Table.Group != request.Group, TableRoles.RankOf(item.Table.Group, item.Known), item.Table.IsEmpty))
            .ToList();
        if (found is not [var (table, owners, _), ..])
        {
            throw all.Count == 0
                ? InputException.Of(
                    request.Field,
                    request.Name,
                    "is a JSON file with no table in it",
                    "an object of columns, a list of row objects, or a result of bilby or PESummary"
                )
                : InputException.NotAllowed(
                    request.GroupField,
                    $"\"{request.Group}\"",
                    $"one of {GroupsOf(all.Select(item => item.Table))}"
                );
        }

        request.RefuseUnaskedPrior(table.Group);
        var others = found
            .Skip(1)
            .Where(item => item.Known > 0 && TableRoles.Of(item.Table.Group) == TableRoles.Of(table.Group))
            .Select(item => item.Table)
            .ToList();
        if (others.Count > 0 && table.Group != request.Group)
        {
            request.Notify($"{request.Name}: {GroupsOf([table])} is read, and not {GroupsOf(others)}; choose with {request.GroupField}.");
        }

        table.Attributes = AttributesOf(json, owners, table.Group.Split('/')[^1]);
        return table;
    }

    private static string GroupsOf(IEnumerable<JsonTable> tables) =>
        string.Join(", ", tables.Take(20).Select(table => $"\"{InputException.Printable(table.Group)}\""));

    /// <summary>Every table in a value, with the members of the objects around it, the nearest first.</summary>
    private static IEnumerable<(JsonTable Table, Members[] Owners)> Tables(
        JsonText json,
        TableRequest request,
        JsonPlace value,
        string[] path,
        Members[] owners
    )
    {
        var table = new JsonTable(json, request, string.Join('/', path));
        if (json.IsList(value))
        {
            return json.Children(value).Take(1).Any(json.IsObject) ? [(table.WithRowObjects(value), owners)] : [];
        }

        var members = MembersOf(json, value);
        if (members.ContainsKey("__dataframe__") && members.TryGetValue("content", out var frame))
        {
            return Tables(json, request, frame, path, owners);
        }

        owners = [members, .. owners];
        if (
            (members.TryGetValue("parameter_names", out var names) && members.TryGetValue("samples", out var rows))
            || (members.TryGetValue("columns", out names) && members.TryGetValue("data", out rows))
        )
        {
            return [(table.WithRowLists(Unwrapped(json, names), Unwrapped(json, rows)), owners)];
        }

        var columns = new List<(string, JsonPlace)>();
        List<(JsonTable, Members[])> inner = AreRows(json, request, members)
            ? [(new JsonTable(json, request, table.Group).WithRowObjects(value), owners)]
            : [];
        foreach (var (name, member) in members)
        {
            var cells = Unwrapped(json, member);
            if (IsColumn(json, cells))
            {
                columns.Add((name, cells));
            }

            if (path.Length < DeepestTable && (json.IsList(cells) || !IsColumn(json, cells)))
            {
                inner.AddRange(Tables(json, request, cells, [.. path, name], owners));
            }
        }

        return columns.Count > 0 ? [(table.WithColumns(columns), owners), .. inner] : inner;
    }

    /// <summary>GWOSC's catalogues keep each event under its name, and pandas can keep each row under its number.</summary>
    private static bool AreRows(JsonText json, TableRequest request, Members members) =>
        members.Count > 0
        && members.Values.All(json.IsObject)
        && MembersOf(json, members.GetAt(0).Value)
            .Count(cell => !json.IsList(cell.Value) && !json.IsObject(cell.Value) && request.IsKnown(ColumnTitle.Of(cell.Key))) >= 2;

    /// <summary>By default pandas writes a column as an object whose names are the rows' numbers.</summary>
    private static bool IsColumn(JsonText json, JsonPlace value) =>
        json.IsList(value) || json.Children(value).Take(1).Any(cell => long.TryParse(json.NameOf(cell), out _) && !json.IsObject(cell));

    /// <summary>bilby wraps a NumPy array as <c>{ "__array__": true, "content": [] }</c>.</summary>
    private static JsonPlace Unwrapped(JsonText json, JsonPlace value) =>
        json.IsObject(value) && json.Children(value).Take(1).Any(first => json.NameOf(first) == "__array__")
            ? MembersOf(json, value).GetValueOrDefault("content", value)
            : value;

    private static Members MembersOf(JsonText json, JsonPlace value)
    {
        var members = new Members();
        foreach (var member in json.IsObject(value) ? json.Children(value).Take(MostMembers) : [])
        {
            members[json.NameOf(member)] = member;
        }

        return members;
    }

    private static Dictionary<string, string> AttributesOf(JsonText json, Members[] owners, string label)
    {
        // PESummary's older files keep the settings of all analyses together, each under its label.
        string[][] paths =
        [
            ["meta_data", label, "meta_data"],
            .. SettingsPaths,
        ];
        var attributes = new Dictionary<string, string>();
        foreach (var (name, value) in owners.SelectMany(owner => paths.SelectMany(path => path.Aggregate(owner, Inside))))
        {
            var key = ColumnTitle.KeyOf(name) switch
            {
                "fref" or "referencefrequency" => "fref",
                "approximant" or "waveformapproximant" => "approximant",
                _ => null,
            };
            var single =
                !json.IsList(value) ? value
                : json.Children(value).Take(2).ToList() is [var only] ? only
                : value;
            if (key is not null && !json.IsList(single) && !json.IsObject(single) && json.TextOf(single) is { Length: > 0 } text)
            {
                attributes.TryAdd(key, text);
            }
        }

        return attributes;

        Members Inside(Members owner, string name) => owner.TryGetValue(name, out var value) ? MembersOf(json, value) : [];
    }
}
