namespace SpikyFunctions.Contracts;

/// <summary>Where other people's programs are found, and where those that we install on first use are kept.</summary>
internal static class Tools
{
    /// <summary>SPIKY_HOME, or else a folder among the user's application data.</summary>
    public static string Home => HomeOf(Environment.GetEnvironmentVariable);

    /// <inheritdoc cref="Home"/>
    public static string HomeOf(Func<string, string?> variable) =>
        variable("SPIKY_HOME") is { Length: > 0 } home
            ? Path.GetFullPath(home)
            : Path.Combine(
                Environment.GetFolderPath(Environment.SpecialFolder.LocalApplicationData, Environment.SpecialFolderOption.DoNotVerify),
                "spiky"
            );

    public static string? OnPath(string program, string? path = null) =>
        (path ?? Environment.GetEnvironmentVariable("PATH") ?? "")
            .Split(Path.PathSeparator, StringSplitOptions.RemoveEmptyEntries)
            .Select(folder => Path.Combine(folder, program))
            .FirstOrDefault(File.Exists);

    /// <summary>Of several processes that would install something into a folder at once, lets one go ahead and the others wait.</summary>
    public static async Task<IDisposable> WaitForTurnAsync(
        string folder, string what, Action<string> notify, CancellationToken cancellation
    )
    {
        Directory.CreateDirectory(Path.GetDirectoryName(folder)!);
        var path = $"{folder}.lock";
        var turn = FileLock.TryTake(path);
        if (turn is null)
        {
            notify($"Waiting for another spiky, which is installing {what} into {folder}.");
        }

        for (; turn is null; turn = FileLock.TryTake(path))
        {
            await Task.Delay(100, cancellation).ConfigureAwait(false);
        }

        return turn;
    }
}
