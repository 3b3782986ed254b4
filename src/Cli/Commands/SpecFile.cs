using System.Text;
using System.Text.Json.Nodes;
using SpikyFunctions.Cli.Output;
using SpikyFunctions.Contracts;
using SpikyFunctions.Sweeps;
using SpikyFunctions.Sweeps.Specs;

namespace SpikyFunctions.Cli.Commands;

/// <summary>Reads a spec from disk.</summary>
internal static class SpecFile
{
    public static Sweep Read(string path) => SpecReader.Read(Bytes("SPEC", path));

    /// <summary>Reads a spec, or the one that a manifest holds.</summary>
    public static Sweep ReadSpecOrManifest(string flag, string path)
    {
        var bytes = Bytes(flag, path);
        var isManifest = OutputDirectory.FingerprintIn(new MemoryStream(bytes)) is not null;
        return SpecReader.Read(isManifest && JsonNode.Parse(bytes)!["spec"] is { } spec ? Encoding.UTF8.GetBytes(spec.ToJsonString()) : bytes);
    }

    private static byte[] Bytes(string field, string path)
    {
        try
        {
            // Pipes have no length, so the limit is applied while reading.
            using var file = File.OpenRead(path);
            using var content = new MemoryStream();
            var buffer = new byte[1 << 16];
            for (int count; content.Length <= Limits.SpecBytes && (count = file.Read(buffer)) > 0;)
            {
                content.Write(buffer, 0, count);
            }

            return content.Length <= Limits.SpecBytes ? content.ToArray() : throw InputException.Of(field, path, "is too large", $"a file of at most {Limits.SpecBytes >> 20} MiB");
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw InputException.Of(field, path, Directory.Exists(path) ? "is a directory" : $"cannot be read ({e.Message.TrimEnd('.')})", "the path of a file");
        }
    }
}
