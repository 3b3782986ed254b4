using PureHDF;
using SpikyFunctions.Contracts;

namespace SpikyFunctions.Sweeps.Files.Hdf5;

/// <summary>HDF5 files: finds the tables in one, and chooses among them.</summary>
internal sealed class Hdf5Format : ITableFormat
{
    public const string Kind = "an HDF5 file";
    private const int MostNamed = 20;

    public bool Recognises(ReadOnlySpan<byte> content) => FileKinds.BinaryKind(content) == Kind;

    public ITable Open(byte[] content, TableRequest request) =>
        request.Guarded(Kind, () =>
        {
            // The file is in memory, so nothing is left to close when the table is dropped.
            var stream = new Hdf5Stream(content);
            var reader = new Hdf5Reader(request, stream);
            var tables = Hdf5Node.Root(H5File.Open(stream), request).Tree()
                .Select(node => Candidate.Of(node, [.. Hdf5Layouts.ColumnsOf(node, reader)], request))
                .OfType<Candidate>()
                .OrderBy(table => table.Known == 0)
                .ThenBy(table => table.IsAuxiliary)
                .ThenByDescending(table => table.Known)
                .ThenByDescending(table => table.Path.Contains("Mixed", StringComparison.Ordinal))
                .ThenBy(table => table.Path, StringComparer.Ordinal)
                .ToList();
            var chosen = Choose(tables, request);
            if (chosen.Uneven.Length > 0)
            {
                request.Notify($"{request.Name}: left out {List(chosen.Uneven)}, whose length is not that of the other columns.");
            }

            return new Hdf5Table(chosen.Node, chosen.Columns, reader, request);
        });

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
            throw InputException.Of($"{request.Field}.group", request.Group!, $"is not a table of {request.Name}", $"one of {choices}");
        }

        var rivals = allowed.Skip(1)
            .Where(table => table.IsAuxiliary == best.IsAuxiliary && (table.Known == best.Known || table.Node.Name == best.Node.Name))
            .Select(table => table.Path)
            .ToList();
        if (rivals.Count > 0)
        {
            request.Notify($"{request.Name}: read {List([best.Path])}. It also holds {List(rivals)}; choose with {request.Field}.group.");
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
    /// <param name="Known">How many of their titles the caller knows.</param>
    /// <param name="Uneven">The known titles of columns with another length.</param>
    private sealed record Candidate(Hdf5Node Node, Hdf5Column[] Columns, int Known, string[] Uneven)
    {
        public string Path => Node.Path.Length > 0 ? Node.Path : "/";

        /// <summary>Priors, injected values and settings have the posterior's titles, but are not what a result file is for.</summary>
        public bool IsAuxiliary { get; } =
            Node.Path.Split('/').Any(part =>
                part is "priors" or "prior" or "injection_data" or "meta_data" or "config_file" or "nested_samples");

        public static Candidate? Of(Hdf5Node node, Hdf5Column[] columns, TableRequest request)
        {
            var known = columns.Where(column => request.IsKnown(column.Title)).ToLookup(column => column.Rows);
            return columns.GroupBy(column => column.Rows).MaxBy(even => (known[even.Key].Count(), even.Count(), even.Key)) is { } best
                ? new(
                    node,
                    [.. best],
                    known[best.Key].Count(),
                    [.. known.Where(even => even.Key != best.Key).SelectMany(even => even).Select(column => column.Title.Text)]
                )
                : null;
        }
    }
}
