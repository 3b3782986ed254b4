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
    public static FileStream? TryTake(string path, FileOptions options = FileOptions.None) =>
        UnlessHeld(() => new(path, FileMode.OpenOrCreate, FileAccess.ReadWrite, FileShare.None, bufferSize: 0, options));

    /// <summary>Opens a file that serves as a lock, for reading; null where a process holds it.</summary>
    public static FileStream? TryRead(string path) => UnlessHeld(() => File.OpenRead(path));

    private static FileStream? UnlessHeld(Func<FileStream> open)
    {
        try
        {
            return open();
        }
        catch (IOException e) when (e.HResult == IsHeld)
        {
            return null;
        }
    }
}
