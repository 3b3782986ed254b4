using SpikyFunctions.Inputs.Files;

namespace SpikyFunctions.Inputs.Tables.Hdf5;

/// <summary>HDF5 files: finds the tables in one, and chooses among them.</summary>
internal sealed class Hdf5Format : ITableFormat
{
    public const string Kind = "an HDF5 file";
    private const int MostNamed = 20;

    public bool Recognises(ReadOnlySpan<byte> content) => FileKinds.BinaryKind(content) == Kind;

    public ITable Open(ReadOnlyMemory<byte> content, TableRequest request) =>
        request.Guarded(Kind, () =>
        {
            var stream = new Hdf5Stream(content);
            var reader = new Hdf5Reader(request, stream);
            var tables = Hdf5Node.Root(stream, request).Tree()
                .Select(node => Candidate.Of(node, [.. Hdf5Layouts.ColumnsOf(node, reader)], request))
                .OfType<Candidate>()
                .OrderBy(table => TableRoles.RankOf(table.Path, table.Known))
                .ThenByDescending(table => table.Path.Contains("Mixed", StringComparison.Ordinal))
                .ThenBy(table => table.Path, StringComparer.Ordinal)
                .ToList();
            var chosen = Choose(tables, request);
            Describe(chosen, request);
            return new Hdf5Table(chosen.Node, chosen.Columns, chosen.Fixed, reader, request);
        });

    private static void Describe(Candidate table, TableRequest request)
    {
        if (table.Uneven.Length > 0)
        {
            request.Notify($"{NoticeText.Warning}{request.Name}: left out {List(table.Uneven)}, whose length is not that of the others.");
        }

        if (table.Fixed.Where(column => request.IsKnown(column.Title)).ToList() is [_, ..] known)
        {
            var values = known.Select(column => $"{column.Title.Text} = {column.Text}");
            request.Notify($"{request.Name}: every row takes the file's fixed values {List(values)}.");
        }

        if (table.Known > 0 && table.Columns[0] is { IsChains: true, Data.Space.Dimensions: var shape })
        {
            request.Notify(
                $"{NoticeText.Warning}{request.Name}: its columns are a sampler's chains, of shape {string.Join(" × ", shape)}, and every "
                    + $"step of every walker{(shape.Length > 2 ? " at the first temperature" : "")} is a row. Chains may still hold "
                    + "their burn-in, which does not follow the posterior."
            );
        }
    }

    private static Candidate Choose(List<Candidate> tables, TableRequest request)
    {
        if (tables.Count == 0)
        {
            throw request.Refusal(
                $"is {Kind} with no table in it",
                "one with a group of one-dimensional columns, a compound data set or a pandas frame"
            );
        }

        var allowed = request.Group is { } group ? Named(tables, group.Trim('/')) : tables;
        if (allowed is not [var best, ..])
        {
            var choices = List(tables.Where(table => table.Known > 0 || tables[0].Known == 0).Select(table => table.Path));
            throw InputException.Of(request.GroupField, request.Group!, $"is not a table of {request.Name}", $"one of {choices}");
        }

        request.RefuseUnaskedPrior(best.Path);
        var rivals = allowed.Skip(1)
            .Where(table => TableRoles.Of(table.Path) == TableRoles.Of(best.Path)
                ? table.Known == best.Known || table.Node.Name == best.Node.Name
                : TableRoles.Of(table.Path) == TableRole.Unknown && table.Known >= best.Known)
            .Select(table => table.Path)
            .ToList();
        if (rivals.Count > 0)
        {
            request.Notify($"{request.Name}: read {List([best.Path])}. It also holds {List(rivals)}; choose with {request.GroupField}.");
        }

        return best;
    }

    /// <summary>The table at a path, or else those that have it as a part of theirs, as an analysis has its label.</summary>
    private static List<Candidate> Named(List<Candidate> tables, string path) =>
        tables.FindAll(table => table.Node.Path == path) is [_] exact
            ? exact
            : tables.FindAll(table => $"/{table.Node.Path}/".Contains($"/{path}/", StringComparison.Ordinal));

    private static string List(IEnumerable<string> names) =>
        string.Join(", ", names.Take(MostNamed).Select(name => InputException.Printable(name, 120)))
            + (names.Skip(MostNamed).Any() ? ", …" : "");

    /// <param name="Node">Where the table is.</param>
    /// <param name="Columns">Its columns, all of one length.</param>
    /// <param name="Fixed">The parameters that it has no column for, since they do not vary.</param>
    /// <param name="Known">How many of all their titles the caller knows.</param>
    /// <param name="Uneven">The known titles of columns with another length.</param>
    private sealed record Candidate(Hdf5Node Node, Hdf5Column[] Columns, FixedColumn[] Fixed, int Known, string[] Uneven)
    {
        public string Path => Node.Path.Length > 0 ? Node.Path : "/";

        public static Candidate? Of(Hdf5Node node, Hdf5Column[] columns, TableRequest request)
        {
            var shapes = columns.GroupBy(column => (column.Rows, column.IsChains)).ToList();
            int KnownIn(IEnumerable<Hdf5Column> even) => even.Count(column => request.IsKnown(column.Title));
            if (shapes.MaxBy(even => (KnownIn(even), !even.Key.IsChains, even.Count(), even.Key.Rows)) is not { } best)
            {
                return null;
            }

            // A file's fixed values belong to its binaries, and not to its strain or its PSDs.
            var constant = KnownIn(best) > 0 || node.Parent is null || node.Name == "samples"
                ? Hdf5Layouts.FixedColumnsOf(node).ExceptBy(best.Select(column => column.Title.Key), column => column.Title.Key).ToArray()
                : [];
            var uneven = columns.Except(best).Select(column => column.Title).Where(request.IsKnown);
            var known = KnownIn(best) + constant.Count(column => request.IsKnown(column.Title));
            return new(node, [.. best], constant, known, [.. uneven.Select(title => title.Text)]);
        }
    }
}
