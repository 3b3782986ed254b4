/// <summary>
/// Loaded into the worker through <c>DOTNET_STARTUP_HOOKS</c>, which fixes this name. It ends the worker when the host
/// is gone, even after kill -9, so the app itself needs nothing that is specific to this host.
/// </summary>
internal static class StartupHook
{
    public static void Initialize() =>
        new Thread(() =>
        {
            Console.OpenStandardInput().CopyTo(Stream.Null);
            Environment.Exit(0);
        })
        {
            IsBackground = true,
        }.Start();
}
