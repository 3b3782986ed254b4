namespace SpikyFunctions.Inputs.Tables.LigoLw;

/// <summary>The tables of a LIGO_LW file: injections in sim_inspiral, and templates in sngl_inspiral.</summary>
internal sealed class LigoLwFormat : ITableFormat
{
    private static readonly string[] Usual = ["sim_inspiral", "sngl_inspiral"];

    public bool Recognises(ReadOnlySpan<byte> content) => LigoLwDocument.Recognises(content);

    public ITable Open(ReadOnlyMemory<byte> content, TableRequest request)
    {
        var document = new LigoLwDocument(content, request.Field, request.Name);
        string[] wanted = request.Group is { } group
            ? [group.Trim().ToLowerInvariant().Replace(":table", "", StringComparison.Ordinal)]
            : Usual;
        var (tables, hasArrays) = (new List<LigoLwTable>(), false);
        var depth = int.MaxValue;
        document.Walk(xml =>
        {
            depth = xml.Depth > depth ? depth : int.MaxValue;
            hasArrays |= xml.Name == "Array";
            if (xml.Name == "Table")
            {
                tables.Add(new LigoLwTable(document, request, LigoLwDocument.NameOf(xml).ToLowerInvariant(), tables.Count));
                depth = xml.Depth;
            }
            else if (xml.Depth > depth && wanted.Contains(tables[^1].Group))
            {
                tables[^1].Survey(xml);
            }

            return true;
        });

        var found = tables
            .Where(table => wanted.Contains(table.Group))
            .OrderBy(table => (table.RowCount == 0, Array.IndexOf(wanted, table.Group)))
            .ToList();
        if (found is not [var chosen, ..])
        {
            var names = InputException.Printable(string.Join(", ", tables.Select(table => table.Group).Distinct()), 300);
            throw document.Fault(
                $"has no table {InputException.Printable(string.Join(" or ", wanted))}"
                    + (tables.Count > 0 ? $", only {names}" : "")
                    + (hasArrays ? ", and holds arrays, as a file of PSDs for noise.file does" : ""),
                "a LIGO_LW file with such a table"
            );
        }

        foreach (var other in found.Skip(1).Where(table => table.RowCount > 0))
        {
            request.Notify(
                other.Group != chosen.Group
                    ? $"{request.Name}: the table {chosen.Group} is read, and not {other.Group}."
                    : throw document.Fault(
                        $"has several tables {InputException.Printable(chosen.Group)}",
                        "one, as ligolw_add makes of them"
                    )
            );
        }

        return chosen;
    }
}
