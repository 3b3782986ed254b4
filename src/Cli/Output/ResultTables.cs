using System.Text.Json;
using SpikyFunctions.Sweeps.Results;

namespace SpikyFunctions.Cli.Output;

/// <summary>Reads back the result files in a directory.</summary>
internal static class ResultTables
{
    /// <summary>Downloaded files come with no spec but that of their manifest.</summary>
    public static Manifest ManifestIn(string directory)
    {
        using var stream = File.OpenRead(Path.Combine(directory, ResultFiles.Manifest));
        return JsonSerializer.Deserialize(stream, ContractJson.Default.Manifest)!;
    }

    public static void PrintSummary(Terminal terminal, string directory)
    {
        var manifest = ManifestIn(directory);
        var tables = new ShownTables(manifest, name => File.OpenRead(Path.Combine(directory, name)));
        foreach (var table in tables.All(reviewRows: 24, summaryRows: 50))
        {
            terminal.Table([.. table.Columns.Select(column => column.Heading)], table.Rows);
            if (table.Cut is { } cut)
            {
                terminal.Notice(cut.Replace(table.File, Path.Combine(directory, table.File), StringComparison.Ordinal));
            }
        }

        // The others were printed when the spec was read, but these cast doubt on the tables above.
        foreach (var warning in manifest.Notices.Where(notice => ShownTables.IsOfResults(manifest, notice)))
        {
            terminal.Notice(InputException.Printable(warning, 1000));
        }
    }
}
