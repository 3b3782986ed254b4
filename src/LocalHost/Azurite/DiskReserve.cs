namespace SpikyFunctions.LocalHost.Azurite;

/// <summary>A file that keeps room on the disk. If the disk fills up, full-disk.js deletes it, so that Azurite can still save.</summary>
internal sealed class DiskReserve : IDisposable
{
    /// <summary>More than the largest rows of a sweep's whole window take.</summary>
    private const long Ample = 64 << 20;

    private const long Scant = 1 << 20;

    private readonly string path;

    /// <exception cref="LocalHostException">There is no room to save even what is stored already.</exception>
    public DiskReserve(DataFolder data)
    {
        path = data.Reserve;
        File.Delete(path);
        var stored = data.WasUsed ? new DirectoryInfo(data.Storage).GetFiles("*.json").Sum(file => file.Length) : 0;

        // A small disk keeps half of its room for the work itself.
        var size = Math.Clamp(new DriveInfo(data.Root).AvailableFreeSpace / 2, stored + Scant, stored + Ample);
        try
        {
            // Only taking the room shows that a quota allows it. A little more is taken and given back, for the start's own files.
            using var file = File.OpenHandle(path, FileMode.CreateNew, FileAccess.Write, preallocationSize: size + Scant);
            RandomAccess.SetLength(file, size + Scant);
            RandomAccess.SetLength(file, size);
        }
        catch (IOException)
        {
            throw data.Full();
        }
    }

    public void Dispose() => File.Delete(path);
}
