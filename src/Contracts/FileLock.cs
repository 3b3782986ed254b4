namespace SpikyFunctions.Contracts;

/// <summary>A lock among processes. The system frees it when its holder ends, even by kill -9.</summary>
internal static class FileLock
{
    // A sharing violation on Windows, and EWOULDBLOCK elsewhere.
    private static readonly int IsHeld =
        OperatingSystem.IsWindows() ? unchecked((int)0x80070020)
        : OperatingSystem.IsLinux() ? 11
        : 35;

    /// <summary>Takes the lock until the result is disposed; null where another process holds it.</summary>
    public static IDisposable? TryTake(string path, FileOptions options = FileOptions.None)
    {
        try
        {
            return new FileStream(path, FileMode.OpenOrCreate, FileAccess.ReadWrite, FileShare.None, bufferSize: 0, options);
        }
        catch (IOException e) when (e.HResult == IsHeld)
        {
            return null;
        }
    }
}
