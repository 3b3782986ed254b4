using System.Text.RegularExpressions;
using SpikyFunctions.Contracts;

namespace SpikyFunctions.LocalHost;

/// <summary>The folder of Azurite's state, the log and the children's process ids. One stack holds it at a time.</summary>
internal sealed partial class DataFolder : IDisposable
{
    private readonly FileStream guard;

    public DataFolder(string path)
    {
        Root = Path.GetFullPath(path);
        LocalHostException Refusal(string fault) => new($"--data: {Root} {fault}; give another folder.") { IsBadInput = true };
        try
        {
            Directory.CreateDirectory(Root);
            guard = FileLock.TryTake(Path.Combine(Root, "lock")) ?? throw Refusal("is in use by another spiky");
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException)
        {
            throw Refusal($"cannot be written ({e.Message})");
        }

        // Hosts that were killed leave their ids behind, which by now may be those of other programs.
        foreach (var stale in Directory.GetFiles(Root, "*.pid").Where(file => NumberedPid().IsMatch(Path.GetFileName(file))))
        {
            File.Delete(stale);
        }

        WasUsed = Directory.Exists(Storage);
    }

    public string Root { get; }

    /// <summary>Whether an earlier stack has left its state here.</summary>
    public bool WasUsed { get; }

    public string Storage => Path.Combine(Root, "azurite");

    public string Log => Path.Combine(Root, "host.log");

    public string Reserve => Path.Combine(Root, "reserve");

    public string AzuritePid => Path.Combine(Root, "azurite.pid");

    public string WorkerPid => Path.Combine(Root, "worker.pid");

    public string HostPidOf(int host) => Path.Combine(Root, $"host-{host}.pid");

    public string WorkerPidOf(int host) => Path.Combine(Root, $"worker-{host}.pid");

    public LocalHostException Full() =>
        new($"The disk that holds {Root} is full. Free some space there, and the same command goes on from what is finished.");

    public void Dispose() => guard.Dispose();

    [GeneratedRegex(@"^(host|worker)-\d+\.pid$")]
    private static partial Regex NumberedPid();
}
