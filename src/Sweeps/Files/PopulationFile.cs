using SpikyFunctions.Contracts;
using SpikyFunctions.Sweeps.Specs;

namespace SpikyFunctions.Sweeps.Files;

/// <summary>A table with a row for each configuration, under a header that names its columns.</summary>
internal static class PopulationFile
{
    public static ConfigurationSpec[] Read(string name, ReadOnlySpan<byte> bytes, Action<string> notify)
    {
        static int Known(TextRow row) => row.Cells.Select(FieldOf).Distinct().Count(field => field is not null);
        List<TextRow> Split(string text) =>
            DelimitedText.Read(name, text, trailingComments: false, sample => sample.Select(Known).DefaultIfEmpty().Max());

        var lines = TextDecoding.Decode(bytes).Split('\n');
        var rows = Split(string.Join('\n', lines));
        if (
            !rows.Exists(row => Known(row) >= 2)
            && Array.FindLastIndex([.. lines.TakeWhile(line => IsComment(line) || line.Trim() is "")], IsComment) is >= 0 and var last
        )
        {
            // NumPy writes a header as the last of the opening comments.
            lines[last] = lines[last].TrimStart().TrimStart('#', '%');
            rows = Split(string.Join('\n', lines));
        }

        var header = rows.Take(100).MaxBy(Known)
            ?? throw InputException.Of("configurations", name, "is empty", "a table with the columns m1, m2, spin and kappa");
        var columns = ColumnsOf(name, header, notify);
        var body = rows.FindAll(row => row.Line > header.Line && !row.Cells.SequenceEqual(header.Cells));
        if (body.Count is 0 or > Limits.Binaries)
        {
            throw InputException.Of("configurations", name, $"has {body.Count} rows under its header", $"from 1 to {Limits.Binaries}");
        }

        // A first column of names such as "#12" would otherwise lose rows without a word.
        var comments = Enumerable
            .Range(1, lines.Length)
            .Skip(header.Line)
            .Where(line => IsComment(lines[line - 1]))
            .Except(body.Select(row => row.Line))
            .ToList();
        if (comments.Count > 0)
        {
            notify(
                $"{name}: skipping as comments the rows {string.Join(", ", comments.Take(10))}{(comments.Count > 10 ? " and more" : "")}."
            );
        }

        var numbers = new NumberReader(body.SelectMany(row => columns.Values.Select(column => row.Cells.ElementAtOrDefault(column) ?? "")));
        return [.. body.Select(row => ReadRow($"{name}, row {row.Line}", row, header, columns, numbers))];
    }

    private static bool IsComment(string line) => line.TrimStart() is ['#' or '%', ..];

    private static ConfigurationSpec ReadRow(
        string place,
        TextRow row,
        TextRow header,
        Dictionary<string, int> columns,
        NumberReader numbers
    )
    {
        // Cells that have slipped, as decimal commas make them in a file separated by commas, would be read under the wrong names.
        if (row.Cells.Count > header.Cells.Count)
        {
            throw InputException.Of(
                place,
                string.Join(", ", row.Cells),
                $"has {row.Cells.Count} cells",
                $"at most the header's {header.Cells.Count}"
            );
        }

        return ConfigurationFields.Read($"{place}, column m2", field =>
        {
            var cell = columns.TryGetValue(field.Name, out var column) ? row.Cells.ElementAtOrDefault(column) ?? "" : "";
            return cell.Length == 0 && !field.IsRequired
                ? null
                : field.Allowed.Check(numbers.Read(cell), $"{place}, column {field.Name}", $"\"{cell}\"");
        });
    }

    private static Dictionary<string, int> ColumnsOf(string name, TextRow header, Action<string> notify)
    {
        var (columns, ignored) = (new Dictionary<string, int>(), new List<string>());
        foreach (var (column, title) in header.Cells.Index())
        {
            if (FieldOf(title) is not { } field)
            {
                ignored.Add(title.Length > 0 ? InputException.Printable(title, 30) : $"column {column + 1}");
            }
            else if (!columns.TryAdd(field, column))
            {
                throw InputException.Of($"{name}, row {header.Line}", title, $"is a second column for {field}", "each column once");
            }
        }

        if (ConfigurationFields.All.FirstOrDefault(field => field.IsRequired && !columns.ContainsKey(field.Name)) is { } missing)
        {
            throw InputException.Of(
                $"{name}, row {header.Line}",
                string.Join(", ", header.Cells),
                $"names no column {missing.Name}",
                "a header with m1, m2, spin and kappa, and if you like the five angles"
            );
        }

        if (ignored.Count > 0)
        {
            notify($"{name}: ignoring {string.Join(", ", ignored.Take(30))}.");
        }

        if (ConfigurationFields.All.Where(field => !columns.ContainsKey(field.Name)).Select(field => field.Name).ToList() is [_, ..] drawn)
        {
            notify($"{name}: drawing {string.Join(", ", drawn)} from the seed.");
        }

        return columns;
    }

    /// <summary>The field that a title means, whatever its letter case, blanks and underscores.</summary>
    private static string? FieldOf(string title) =>
        title.Length > 20
            ? null
            : ConfigurationFields
                .All.FirstOrDefault(field =>
                    field.Name.Equals(
                        string.Concat(title.Where(c => c is not ('_' or '-') && !char.IsWhiteSpace(c))),
                        StringComparison.OrdinalIgnoreCase
                    )
                )
                ?.Name;
}
