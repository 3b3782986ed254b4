using System.Text.Json;
using System.Text.Json.Nodes;
using SpikyFunctions.Cli.Output;
using SpikyFunctions.Inputs;
using SpikyFunctions.Inputs.Files;
using SpikyFunctions.Sweeps;
using SpikyFunctions.Sweeps.Specs;

namespace SpikyFunctions.Cli.Commands;

/// <summary>Reads a spec from disk, and the files that it names.</summary>
internal static class SpecFile
{
    public static Sweep Read(string path, Terminal terminal) =>
        SpecReader.Read(Bytes("SPEC", path), Beside(path, terminal) with { IsAsWritten = true });

    /// <summary>The settings of a spec, or of the one that a manifest holds, with its files read and its defaults filled in.</summary>
    public static JsonNode ReadSettings(string flag, string path, Terminal terminal)
    {
        var bytes = Bytes(flag, path);

        // A manifest's spec is checked already, and may name blocks that are not at hand.
        return OutputDirectory.FingerprintIn(new MemoryStream(bytes)) is not null && JsonNode.Parse(bytes)!["spec"] is JsonObject spec
            ? spec
            : JsonSerializer.SerializeToNode(SpecReader.Read(bytes, Beside(path, terminal)).Spec, ContractJson.Default.SweepSpec)!;
    }

    /// <summary>A source whose paths start from the folder of <paramref name="spec"/>.</summary>
    public static SpecSource Beside(string spec, Terminal terminal) =>
        new((field, path) => Open(field, Path.Combine(Path.GetDirectoryName(spec) ?? "", path)), terminal.Notice);

    private static byte[] Bytes(string field, string path)
    {
        // A manifest holds a spec, and is indented.
        using var content = Open(field, path, 4 * Limits.SpecBytes);
        return content.Bytes.ToArray();
    }

    private static FileContent Open(string field, string path, int limit = FileLimits.Bytes)
    {
        try
        {
            return FileContent.Open(path, limit)
                ?? throw InputException.Of(field, path, "is too large", $"a file of at most {limit >> 20} MiB");
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw InputException.Of(
                field,
                path,
                Directory.Exists(path) ? "is a directory" : $"cannot be read ({e.Message.TrimEnd('.')})",
                "the path of a file"
            );
        }
    }
}
