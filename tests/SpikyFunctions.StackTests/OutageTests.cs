namespace SpikyFunctions.StackTests;

/// <summary>Storage stays away for longer than the queue listeners keep trying.</summary>
public sealed class OutageTests : IAsyncDisposable
{
    /// <summary>Keeps Node from starting for as long as the file <c>hold</c> lies beside it.</summary>
    private const string Brake = """
        while (require("fs").existsSync(`${__dirname}/hold`)) Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 100);
        """;

    private readonly Server server = new();

    public ValueTask DisposeAsync() => server.DisposeAsync();

    [Fact]
    public async Task A_listener_that_gives_up_does_not_end_the_stack()
    {
        await server.StartAsync(workers: true, ("NODE_OPTIONS", $"--require \"{server.Folder.Write("brake.js", Brake)}\""));
        var hold = server.Folder.Write("hold", "");
        SpikyProcess.Signal(server.ProcessId("azurite"), "TERM");
        try
        {
            await Eventually.TrueAsync(() => server.Log.Contains("A queue listener has failed"));
        }
        finally
        {
            File.Delete(hold);
        }

        await Eventually.TrueAsync(async () => (await server.SendAsync("GET", "sweeps")).IsSuccessStatusCode);
        await server.AssertSameAsInProcessAsync(await server.LaunchAsync(Server.Spec(3)), Server.Spec(3));
    }
}
