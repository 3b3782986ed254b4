namespace SpikyFunctions.Cli.Output;

/// <summary>A single file that a flag names.</summary>
internal static class OutputFile
{
    /// <exception cref="InputException">The file cannot be written.</exception>
    public static void Write(string flag, string path, Action<Stream> write)
    {
        try
        {
            Directory.CreateDirectory(Path.GetDirectoryName(Path.GetFullPath(path)) ?? path);
            using var stream = File.Create(path);
            write(stream);
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException || path.Length == 0)
        {
            throw InputException.Of(flag, path, $"cannot be written ({e.Message.TrimEnd('.')})", "another path");
        }
    }
}
