namespace SpikyFunctions.LocalHost;

/// <summary>The folder of Azurite's state, the log and the children's process ids. One stack holds it at a time.</summary>
internal sealed class DataFolder : IDisposable
{
    private readonly FileStream guard;

    public DataFolder(string path)
    {
        Root = Path.GetFullPath(path);
        var lockFile = Path.Combine(Root, "lock");
        try
        {
            Directory.CreateDirectory(Root);
            guard = new FileStream(lockFile, FileMode.OpenOrCreate, FileAccess.ReadWrite, FileShare.None);
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException)
        {
            var fault = e is IOException && File.Exists(lockFile) ? "is in use by another spiky" : $"cannot be written ({e.Message})";
            throw new LocalHostException($"--data: {Root} {fault}; give another folder.") { IsBadInput = true };
        }
    }

    public string Root { get; }

    public string Storage => Path.Combine(Root, "azurite");

    public string Log => Path.Combine(Root, "host.log");

    public string AzuritePid => Path.Combine(Root, "azurite.pid");

    public string WorkerPid => Path.Combine(Root, "worker.pid");

    public void Dispose() => guard.Dispose();
}
