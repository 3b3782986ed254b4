using System.Runtime.InteropServices;

/// <summary>
/// Loaded into the worker through <c>DOTNET_STARTUP_HOOKS</c>, which fixes this name. It ends the worker when the host
/// is gone, even after kill -9, so the app itself needs nothing that is specific to this host.
/// </summary>
internal static class StartupHook
{
    public static void Initialize()
    {
        // Ctrl-C reaches a terminal's whole process group. The worker leaves that group, so that the host can drain it first.
        _ = OperatingSystem.IsWindows() ? 0 : SetProcessGroup(0, 0);
        new Thread(() =>
        {
            Console.OpenStandardInput().CopyTo(Stream.Null);
            Environment.Exit(0);
        })
        {
            IsBackground = true,
        }.Start();
    }

    [DllImport("libc", EntryPoint = "setpgid")]
    private static extern int SetProcessGroup(int process, int group);
}
