namespace SpikyFunctions.Functions.Web;

/// <summary>The files that the build puts into this assembly.</summary>
internal static class Embedded
{
    /// <summary>The content of each file below a folder, by its path from there.</summary>
    public static Dictionary<string, byte[]> In(string folder) =>
        typeof(Embedded)
            .Assembly.GetManifestResourceNames()
            .Where(name => name.StartsWith($"{folder}/", StringComparison.Ordinal))
            .ToDictionary(name => name[(folder.Length + 1)..].Replace('\\', '/'), Read);

    public static byte[] Read(string name)
    {
        using var stream = typeof(Embedded).Assembly.GetManifestResourceStream(name)!;
        return BinaryData.FromStream(stream).ToArray();
    }
}
