namespace SpikyFunctions.StackTests;

/// <summary>The disk that holds <c>--data</c> fills up.</summary>
[Collection<OnTroubledServer>]
[RunsLast]
public sealed class FullDiskTests(TroubledServer server) : IDisposable
{
    public void Dispose() => server.ShowLogOnFailure();

    [Fact]
    public async Task The_stack_ends_with_the_cause_and_keeps_what_it_had_not_yet_saved_for_a_start_without_workers()
    {
        var id = await server.LaunchAsync(Server.Small);
        await server.EndAsync(id);

        // The stop also meets a sweep whose files are being written.
        using var parts = server.Gate.HoldQueue("parts");
        var ending = await server.LaunchAsync(Server.TwentyParts);
        await Eventually.TrueAsync(async () => $"{(await server.StatusAsync(ending))["detail"]}".EndsWith("0 of 20 parts.", default));

        // Azurite saves its tables every five seconds by way of this file, and every write to that device finds the disk full.
        await Eventually.TrueAsync(() => TryLink(server.Folder["data/azurite/__azurite_db_table__.json~"], "/dev/full"));
        var error = await server.FailureAsync();
        Assert.Contains($"error: The disk that holds {server.Folder["data"]} is full.", error);
        Assert.DoesNotContain("   at ", error);

        parts.Release();
        await server.StartAsync(workers: false);
        Assert.Equal("completed", (string)(await server.StatusAsync(id))["state"]!);
        await server.AssertSameAsInProcessAsync(id, Server.Small);
        await Task.WhenAll(server.AssertSameAsInProcessAsync(ending, Server.TwentyParts), AssertThatASweepWithoutWorkersSaysWhyAsync());
    }

    private async Task AssertThatASweepWithoutWorkersSaysWhyAsync()
    {
        var id = await server.LaunchAsync(Server.Small);
        await Eventually.TrueAsync(async () =>
            ((string?)(await server.StatusAsync(id))["detail"])?.Contains("the Search function is not running") == true
        );
    }

    /// <summary>False while a save is under way.</summary>
    private static bool TryLink(string path, string target)
    {
        try
        {
            File.CreateSymbolicLink(path, target);
            return true;
        }
        catch (IOException)
        {
            return false;
        }
    }
}
