using Azure.Data.Tables;

namespace SpikyFunctions.StackTests.Release;

/// <summary>
/// A sweep that release d80e441 left with a folded part, result rows, queued messages and two running orchestrations: the owner, which
/// awaits an activity, and the one that it replaced, which awaits a timer at the end of a long history.
/// </summary>
public class HalfDoneSweepTests(Server server) : IClassFixture<Server>
{
    private const string Id = "e5d6968aeac95b8d5c2f";
    private const string Orchestration = "e5d6968aeac95b8d5c2f-2e15c758";

    [Fact]
    public async Task Its_own_orchestration_finishes_it_with_the_results_of_the_release()
    {
        var snapshot = new StorageSnapshot(Golden.PathOf("half-done"), day: "2026-12-21", server.ConnectionString);
        await snapshot.RestoreBlobsAsync();
        await snapshot.RestoreTablesAsync();

        // The orchestrations still sleep, so only the old messages can bring these results.
        var rows = Outcomes() + await snapshot.RestoreQueuesAsync("configurations");
        await Eventually.TrueAsync(() => Outcomes() == rows);

        // No message starts an orchestration: each can only replay its history. A request for the status would bring a new owner.
        await snapshot.RestoreQueuesAsync("spikyhub-*");
        await Eventually.TrueAsync(() => Instances().All(Is("Completed")) || Instances().Any(Is("Failed")));
        Assert.All(Instances(), instance => Assert.True(Is("Completed")(instance), instance.GetString("Output")));
        Assert.Equal(2, Instances().Count);
        var row = Assert.Single(Rows("sweeps"), row => row.RowKey == Id);
        Assert.Equal(("Completed", Orchestration), (row.GetString("State"), row.GetString("Owner")));

        await SpikyProcess.RunAsync(0, ["download", Id, "--out", server.Folder["out"], "--url", server.Url]);
        Golden.AssertSameFiles(Golden.PathOf("half-done/expected"), server.Folder["out"]);
        await server.AssertNoIntermediateDataAsync(Id);
        var spec = File.ReadAllText(Golden.PathOf("half-done/spec.json"));
        Assert.Equal(Id, await server.LaunchAsync(spec, ("Idempotency-Key", "half-done")));
    }

    private static Func<TableEntity, bool> Is(string status) => instance => instance.GetString("RuntimeStatus") == status;

    private List<TableEntity> Rows(string table) => [.. new TableClient(server.ConnectionString, table).Query<TableEntity>()];

    private int Outcomes() => Rows("outcomes").Count(row => row.GetInt32("Completed") == 1);

    private List<TableEntity> Instances() => Rows("SpikyHubInstances");
}
