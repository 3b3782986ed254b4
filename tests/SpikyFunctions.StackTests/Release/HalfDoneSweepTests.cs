using System.Net;
using Azure.Data.Tables;

namespace SpikyFunctions.StackTests.Release;

/// <summary>A sweep that a release left with a fold, result rows and queued messages is finished by its own orchestration.</summary>
[Collection<OnReleaseServer>]
public class HalfDoneSweepTests(ReleaseServer server)
{
    /// <summary>The owner awaits an activity. The orchestration that it replaced awaits a timer, at the end of a long history.</summary>
    [Fact]
    public async Task That_of_d80e441_has_two_running_orchestrations()
    {
        var snapshot = Snapshot(Golden.First, day: "2026-12-21");
        await FinishAsync(Golden.First, snapshot, owner: "e5d6968aeac95b8d5c2f-2e15c758", orchestrations: 2, key: "half-done");
    }

    /// <summary>Its first part is written, so each large file is joined from the release's blocks and today's.</summary>
    [Fact]
    public async Task That_of_a81cdb4_has_a_table_in_blocks_and_a_written_part()
    {
        var snapshot = Snapshot(Golden.Second, day: "2026-12-25");
        await snapshot.RestoreUncommittedBlocksAsync();
        await FinishAsync(Golden.Second, snapshot, owner: "e5d552ff32c24ba89671-3d6fc13d", orchestrations: 1, key: "half-done-blocks");
    }

    private static Func<TableEntity, bool> Is(string status) => instance => instance.GetString("RuntimeStatus") == status;

    private StorageSnapshot Snapshot(string release, string day) => new(Golden.Sample(release, "half-done"), day, server.ConnectionString);

    private async Task FinishAsync(string release, StorageSnapshot snapshot, string owner, int orchestrations, string key)
    {
        var (id, sample) = (owner.Split('-')[0], Golden.Sample(release, "half-done"));
        List<TableEntity> Instances() => RowsOf(id, "SpikyHubInstances");
        int Outcomes() => RowsOf(id, "outcomes").Count(row => row.GetInt32("Completed") == 1);
        await snapshot.RestoreBlobsAsync();
        await snapshot.RestoreTablesAsync();

        // The orchestrations still sleep, so only the old messages can bring these results.
        var rows = Outcomes() + await snapshot.RestoreQueuesAsync("configurations");
        await Eventually.TrueAsync(() => Outcomes() == rows);

        // No message starts an orchestration: each can only replay its history. A request for the status would bring a new owner.
        await snapshot.RestoreQueuesAsync("spikyhub-*");
        await Eventually.TrueAsync(() => Instances().All(Is("Completed")) || Instances().Any(Is("Failed")));
        Assert.All(Instances(), instance => Assert.True(Is("Completed")(instance), instance.GetString("Output")));
        Assert.Equal(orchestrations, Instances().Count);
        var row = Assert.Single(Table("sweeps").Query<TableEntity>(row => row.RowKey == id));
        Assert.Equal(("Completed", owner), (row.GetString("State"), row.GetString("Owner")));

        await SpikyProcess.RunAsync(0, ["download", id, "--out", server.Folder[id], "--url", server.Url]);
        await Golden.AssertSameFilesAsync($"{sample}/expected", server.Folder[id]);
        await server.AssertNoIntermediateDataAsync(id);
        Assert.Equal("half done", $"{(await server.StatusAsync(id))["title"]}");
        foreach (var route in (string[])["spec", "inputs", "summary"])
        {
            await Server.JsonAsync(await server.SendAsync("GET", $"sweeps/{id}/{route}"), HttpStatusCode.OK);
        }

        Assert.Equal(id, await server.LaunchAsync(File.ReadAllText($"{sample}/spec.json"), ("Idempotency-Key", key)));
    }

    private TableClient Table(string name) => new(server.ConnectionString, name);

    private List<TableEntity> RowsOf(string id, string table) =>
        [.. Table(table).Query<TableEntity>().Where(row => row.PartitionKey.StartsWith(id, StringComparison.Ordinal))];
}
