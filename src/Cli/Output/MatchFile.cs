using SpikyFunctions.Sweeps.Results;
using SpikyFunctions.Sweeps.Tables;

namespace SpikyFunctions.Cli.Output;

/// <summary>The file of <c>--match-file</c>, in the six columns of <c>pycbc_banksim</c>, made from a finished sweep's results.</summary>
internal static class MatchFile
{
    public const string Flag = "--match-file";

    /// <summary>Finds a bad path before the work is done, and leaves nothing that a workflow could take for its result.</summary>
    public static void CheckPlace(MatchRequest? request)
    {
        if (request is null)
        {
            return;
        }

        if (Directory.Exists(request.Path) || Path.GetFileName(request.Path) == "")
        {
            throw InputException.NotAllowed(Flag, $"\"{request.Path}\"", "the path of a file");
        }

        OutputFile.Write(Flag, PartialOf(request), _ => { });
        File.Delete(PartialOf(request));
    }

    /// <summary>Writes a line for each row of the directory's configurations.csv, if the file is asked for.</summary>
    public static void Write(MatchRequest? request, string directory, Terminal terminal)
    {
        if (request is null)
        {
            return;
        }

        var manifest = ResultTables.ManifestIn(directory);
        var sets = (manifest.Spec.Sets ?? []).Index().ToDictionary(set => Column.AsText(set.Item.Name), set => set.Index);
        var (banks, paths) = (Array.ConvertAll(request.Banks, AsWord), request.Sets.Select(set => AsWord(set.Path)).ToList());
        OutputFile.Write(Flag, PartialOf(request), stream =>
        {
            using var writer = new StreamWriter(stream) { NewLine = "\n" };
            using var rows = ShownTables.Reader(File.OpenRead(Path.Combine(directory, ResultFiles.Configurations)));
            var written = 0L;
            foreach (var row in rows)
            {
                var (bank, set) = (banks[written++ % banks.Length], sets.Count > 1 ? sets[row["set"].ToString()] : 0);
                var (index, distances) = (row["index"].Parse<int>(), request.Sets[set].Distances);
                var norm = row["sigma"].Parse<double>() / (distances.Length > 0 ? distances[index] : 1);

                // Where no template is in the window, PyCBC names the first.
                var (match, template) = (row["ff_chirp"].Parse<double>(), Math.Max(0, row["template"].Parse<int>()));
                writer.WriteLine($"{match:F5}  {bank} {template} {paths[set]} {index} {norm * norm:F5}");
            }
        });
        File.Move(PartialOf(request), request.Path, overwrite: true);
        var lacking = manifest.Skipped is { } skipped ? $" It has no line for the skipped injections ({skipped:N0})." : "";
        terminal.Notice($"The matches are in {request.Path}.{lacking}");
    }

    private static string PartialOf(MatchRequest request) => $"{request.Path}.partial";

    /// <summary>A space in a path would make another column, so it is written as in a URL.</summary>
    private static string AsWord(string path) =>
        string.Concat(path.Select(letter => char.IsWhiteSpace(letter) || letter == '#' ? Uri.EscapeDataString($"{letter}") : $"{letter}"));
}
