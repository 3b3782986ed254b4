using System.Net;
using System.Text.RegularExpressions;
using SpikyFunctions.StackTests.Release;

namespace SpikyFunctions.StackTests.Hosts;

/// <summary>Hosts that share one Azurite come and go in mid-sweep. The files must be those of the in-process engine.</summary>
/// <remarks>The tests pass in any order. This one starts the fewest hosts.</remarks>
[TestMethodOrderer(typeof(AsWritten))]
public sealed class ManyHostsTests(ManyHosts hosts) : IClassFixture<ManyHosts>, IDisposable
{
    /// <summary>A host takes four at most, so that many wait in the queue while results are held.</summary>
    private const int Messages = 24;

    private static readonly string Spec = Server.Spec(Messages);

    private readonly Server server = hosts.Server;

    private static CancellationToken Cancellation => TestContext.Current.CancellationToken;

    public void Dispose() => server.ShowLogOnFailure();

    [Fact]
    public async Task The_one_address_passes_requests_and_answers_on_unchanged()
    {
        await hosts.RestoreAsync();
        using var chunked = await server.SendAsync("POST", "sweeps", """{ "binaries": "none" }""", ("Transfer-Encoding", "chunked"));
        Assert.Contains("binaries", (string)(await Server.JsonAsync(chunked, HttpStatusCode.BadRequest))["detail"]!);
        Assert.Equal("application/problem+json", chunked.Content.Headers.ContentType!.MediaType);
        Assert.Single(chunked.Headers.Warning);

        using var launch = await server.SendAsync("POST", "sweeps", Server.Spec(1), ("Origin", server.Url));
        var id = (string)(await Server.JsonAsync(launch, HttpStatusCode.Accepted))["id"]!;
        Assert.Equal($"{server.Url}/api/sweeps/{id}", new Uri(new Uri(server.Url), launch.Headers.Location!).AbsoluteUri);
        await AssertCompletedByAsync(hosts.RowOf(id).GetString("Owner"), id);

        using var foreign = new HttpRequestMessage(HttpMethod.Post, $"{server.Url}/admin/hosts") { Headers = { { "Origin", "null" } } };
        await Server.JsonAsync(await server.Http.SendAsync(foreign, Cancellation), HttpStatusCode.Forbidden);
    }

    [Fact]
    public async Task A_sweep_outlives_the_host_of_its_orchestration_in_mid_message_and_an_added_host_takes_work()
    {
        await hosts.RestoreAsync();
        using var results = server.Gate.HoldResult(".+");
        var (id, orchestration, before) = await hosts.LaunchAndHoldAsync(Spec, results);

        var holder = hosts.HolderOf(orchestration)!;
        var survivor = before.Keys.Single(name => name != holder);
        await hosts.KillAsync(holder);
        var added = await hosts.AddAsync();
        await Eventually.TrueAsync(async () => (await hosts.StatusOfAsync(added)).Running("Search") > 0);
        results.Drop();
        await AssertAnsweringAsync();

        // The same orchestration goes on, and sends again what the dead host held. That is still hidden in the queue.
        await AssertCompletedByAsync(orchestration, id);
        Assert.True(server.Queued >= 2, "No message was lost.");
        Assert.True((await hosts.StatusOfAsync(survivor)).Searches > before[survivor].Searches, $"{survivor} has computed nothing.");
        Assert.True((await hosts.StatusOfAsync(added)).Searches > 0, $"{added} has computed nothing.");
        await Eventually.TrueAsync(() => hosts.Holders.SetEquals([survivor, added]));
        await server.AssertSameAsInProcessAsync(id, Spec);
    }

    [Fact]
    public async Task A_drained_host_finishes_its_messages_and_hands_over_its_orchestration_so_that_nothing_is_sent_again()
    {
        await hosts.RestoreAsync();
        using var results = server.Gate.HoldResult(".+");
        var (id, orchestration, before) = await hosts.LaunchAndHoldAsync(Spec, results);

        // Its messages are held until it has stopped its listeners.
        var holder = hosts.HolderOf(orchestration)!;
        var worker = hosts.WorkerOf(holder);
        SpikyProcess.Signal(server.ProcessId(holder), "TERM");
        await Eventually.TrueAsync(() => server.Log.Contains($"{holder} Information Spiky.Host: Handing over"));
        Assert.True((await hosts.StatusOfAsync(holder)).IsDraining);
        results.Release();
        await AssertAnsweringAsync();
        await hosts.GoneAsync(holder, worker);
        Assert.DoesNotContain(holder, hosts.Holders);

        await AssertCompletedByAsync(orchestration, id);
        Assert.Equal(Messages, hosts.Enqueued(id));
        Assert.All(await hosts.ListAsync(), host => Assert.True(host.Searches > before[host.Name].Searches));
        Assert.DoesNotMatch($"{holder} .* was cancelled", server.Log);
        await Eventually.TrueAsync(() => server.Queued == 0);
        await server.AssertSameAsInProcessAsync(id, Spec);
    }

    [Fact]
    public async Task A_host_that_is_killed_while_it_writes_a_part_repeats_only_that_part()
    {
        await hosts.RestoreAsync();
        using var part = server.Gate.HoldPart(3);
        var id = await server.LaunchAsync(Server.TwentyParts);
        await part.ReachedAsync();
        await Eventually.TrueAsync(() => server.PartsBegun(id).Contains(3));
        var orchestration = hosts.RowOf(id).GetString("Owner");
        await hosts.KillAsync(Regex.Match(server.Log, $@" (host-\d+) \S+ \S+ Sweep {id}: part 3 is being").Groups[1].Value);
        part.Drop();

        await AssertCompletedByAsync(orchestration, id);
        await server.AssertSameAsInProcessAsync(id, Server.TwentyParts);
        Assert.Equal(Enumerable.Range(0, 20).Append(3).Order(), server.PartsBegun(id).Order());
    }

    [Fact]
    public async Task A_folder_passes_from_one_partition_to_many_and_after_a_kill_of_the_stack_back_to_one_host()
    {
        await hosts.RestoreAsync(atLeast: 1);

        // The release kept every orchestration in its only partition. This one now belongs to another.
        const string Old = "e5d6968aeac95b8d5c2f";
        var snapshot = new StorageSnapshot(Golden.PathOf("half-done"), day: "2026-12-21", server.ConnectionString);
        await snapshot.RestoreBlobsAsync();
        await snapshot.RestoreTablesAsync();
        var orchestration = hosts.RowOf(Old).GetString("Owner");
        await snapshot.RestoreQueuesAsync("*");
        await AssertCompletedByAsync(orchestration, Old);
        await SpikyProcess.RunAsync(0, ["download", Old, "--out", server.Folder["old"], "--url", server.Url]);
        await Golden.AssertSameFilesAsync(Golden.PathOf("half-done/expected"), server.Folder["old"]);

        int[] children = [.. PidFiles().Select(server.ProcessId)];
        Assert.Equal(2 * (await hosts.ListAsync()).Count + 1, children.Count(SpikyProcess.IsAlive));
        using var queue = server.Gate.HoldQueue();
        var id = await server.LaunchAsync(Server.Small);
        await server.KillAsync();
        await Eventually.TrueAsync(() => !children.Any(SpikyProcess.IsAlive));
        queue.Release();

        server.Flags = [];
        await server.StartAsync();
        Assert.Equal(["azurite", "worker"], PidFiles().Order());
        await Eventually.TrueAsync(() => hosts.Holders.SetEquals([Environment.MachineName]));
        await server.AssertSameAsInProcessAsync(id, Server.Small);

        await using var refused = new SpikyProcess(["add-host", "--url", server.Url]);
        await refused.AssertExitAsync(2);
        Assert.Contains("Start spiky serve with --hosts 2 or more.", refused.Error);
    }

    private IEnumerable<string> PidFiles() =>
        Directory.GetFiles(server.Folder["data"], "*.pid").Select(path => Path.GetFileNameWithoutExtension(path));

    /// <summary>Hosts take requests in turn, so these would reach each of them.</summary>
    private async Task AssertAnsweringAsync()
    {
        for (var request = 0; request < 3; request++)
        {
            await Server.JsonAsync(await server.SendAsync("GET", "sweeps"), HttpStatusCode.OK);
        }
    }

    private async Task AssertCompletedByAsync(string orchestration, string id)
    {
        await Eventually.TrueAsync(() => hosts.RowOf(id).GetString("State") is not ("Queued" or "Running"));
        var row = hosts.RowOf(id);
        Assert.Equal(("Completed", orchestration), (row.GetString("State"), row.GetString("Owner")));
    }
}
