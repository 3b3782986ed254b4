using System.Net;
using System.Text.RegularExpressions;
using SpikyFunctions.StackTests.Release;

namespace SpikyFunctions.StackTests.Hosts;

/// <summary>Hosts that share one Azurite come and go in mid-sweep. The files must be those of the in-process engine.</summary>
/// <remarks>The tests pass in any order. This one starts the fewest hosts.</remarks>
[TestMethodOrderer(typeof(AsWritten))]
public sealed class ManyHostsTests(ThreeHosts hosts) : IClassFixture<ThreeHosts>, IDisposable
{
    private const int Messages = 60;

    /// <summary>Its messages take much longer to compute than to send, so that they pile up in the queue.</summary>
    private static readonly string Spec = Server.Spec(10 * Messages, perMessage: 10);

    private readonly Server server = hosts.Server;

    private static CancellationToken Cancellation => TestContext.Current.CancellationToken;

    public void Dispose() => server.Folder.ShowOnFailure("data/host.log");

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
        await server.EndAsync(id);

        using var foreign = new HttpRequestMessage(HttpMethod.Post, $"{server.Url}/admin/hosts") { Headers = { { "Origin", "null" } } };
        await Server.JsonAsync(await server.Http.SendAsync(foreign, Cancellation), HttpStatusCode.Forbidden);
    }

    [Fact]
    public async Task A_drained_host_finishes_its_messages_and_hands_over_its_orchestration_so_that_nothing_is_sent_again()
    {
        await hosts.RestoreAsync();
        var before = (await hosts.ListAsync()).ToDictionary(host => host.Name);
        var id = await hosts.LaunchAndPauseAsync(Spec);
        var orchestration = hosts.RowOf(id).GetString("Owner");

        // Its paused worker holds its messages until the host has stopped its listeners.
        var holder = hosts.HolderOf(orchestration)!;
        var worker = hosts.WorkerOf(holder);
        SpikyProcess.Signal(server.ProcessId(holder), "TERM");
        await Eventually.TrueAsync(() => server.Log.Contains($"{holder} Information Spiky.Host: Handing over"));
        Assert.True((await hosts.StatusOfAsync(holder)).IsDraining);
        hosts.SignalWorkers("CONT", before.Keys);
        await AssertAnsweringAsync();
        await hosts.GoneAsync(holder, worker);
        Assert.DoesNotContain(holder, hosts.Holders);

        await AssertCompletedByAsync(orchestration, id);
        Assert.Equal(Messages, hosts.Enqueued(id));
        Assert.All(await hosts.ListAsync(), host => Assert.True(host.Searches > before[host.Name].Searches));
        Assert.DoesNotMatch($"{holder} .* was cancelled", server.Log);
        await Eventually.TrueAsync(() => server.Queue.GetProperties(Cancellation).Value.ApproximateMessagesCount == 0);
        await server.AssertSameAsInProcessAsync(id, Spec);
    }

    [Fact]
    public async Task A_host_that_is_killed_while_it_writes_a_part_repeats_at_most_that_part()
    {
        await hosts.RestoreAsync();

        const int Parts = 20;
        var spec = Server.ChirpSpec(10_000, perMessage: 500);
        string? writer = null;
        var id = await hosts.CatchAsync(spec, async sweep =>
        {
            if (PartsThat("is being written", sweep).Except(PartsThat("is written", sweep)).ToList() is not [var (host, part), ..])
            {
                return false;
            }

            // The log lags behind the worker, but storage does not.
            hosts.SignalWorkers("STOP", host);
            var isWritten =
                await server.WorkOf(sweep).GetBlobClient($"written/{part.PadLeft(10, '0')}").ExistsAsync()
                || hosts.RowOf(sweep).GetBoolean("Published") is true;
            hosts.SignalWorkers("CONT", isWritten ? [host] : []);
            writer = host;
            return !isWritten;
        });
        var orchestration = hosts.RowOf(id).GetString("Owner");
        await hosts.KillAsync(writer!);

        await AssertCompletedByAsync(orchestration, id);
        await server.AssertSameAsInProcessAsync(id, spec);
        var begun = PartsThat("is being written", id);
        Assert.Equal(Parts, begun.DistinctBy(entry => entry.Part).Count());
        Assert.InRange(begun.Count, Parts, Parts + 1);
    }

    [Fact]
    public async Task A_sweep_outlives_the_host_of_its_orchestration_and_one_in_mid_message_and_an_added_host_takes_work()
    {
        await hosts.RestoreAsync();
        var before = (await hosts.ListAsync()).ToDictionary(host => host.Name);
        var id = await hosts.LaunchAndPauseAsync(Spec);
        var orchestration = hosts.RowOf(id).GetString("Owner");

        var holder = hosts.HolderOf(orchestration)!;
        var (busy, survivor) = (before.Keys.First(name => name != holder), before.Keys.Last(name => name != holder));
        await hosts.KillAsync(holder);
        await hosts.KillAsync(busy);

        var added = await hosts.AddAsync();
        await Eventually.TrueAsync(async () => (await hosts.StatusOfAsync(added)).Searches > 0);
        hosts.SignalWorkers("CONT", survivor);
        await AssertAnsweringAsync();

        // The same orchestration goes on, and sends again what the dead hosts held. That is still hidden in the queue.
        await AssertCompletedByAsync(orchestration, id);
        Assert.True(server.Queue.GetProperties(Cancellation).Value.ApproximateMessagesCount >= 4, "No message was lost.");
        Assert.True((await hosts.StatusOfAsync(survivor)).Searches > before[survivor].Searches, $"{survivor} has computed nothing.");
        await Eventually.TrueAsync(() => hosts.Holders.SetEquals([survivor, added]));
        await server.AssertSameAsInProcessAsync(id, Spec);
    }

    [Fact]
    public async Task A_folder_passes_from_one_partition_to_many_and_after_a_kill_of_the_stack_back_to_one_host()
    {
        await hosts.RestoreAsync(atLeast: 2);

        // The release kept every orchestration in its only partition. This one now belongs to another.
        const string Old = "e5d6968aeac95b8d5c2f";
        var snapshot = new StorageSnapshot(Golden.PathOf("half-done"), day: "2026-12-21", server.ConnectionString);
        await snapshot.RestoreBlobsAsync();
        await snapshot.RestoreTablesAsync();
        var orchestration = hosts.RowOf(Old).GetString("Owner");
        await snapshot.RestoreQueuesAsync("*");
        await AssertCompletedByAsync(orchestration, Old);
        await SpikyProcess.RunAsync(0, ["download", Old, "--out", server.Folder["old"], "--url", server.Url]);
        Golden.AssertSameFiles(Golden.PathOf("half-done/expected"), server.Folder["old"]);

        var spec = Server.Spec(20);
        int[] children = [.. PidFiles().Select(server.ProcessId)];
        Assert.Equal(2 * (await hosts.ListAsync()).Count + 1, children.Count(SpikyProcess.IsAlive));
        var id = await server.LaunchAsync(spec);
        await server.KillAsync();
        await Eventually.TrueAsync(() => !children.Any(SpikyProcess.IsAlive));

        server.Flags = [];
        await server.StartAsync();
        Assert.Equal(["azurite", "worker"], PidFiles().Order());
        await Eventually.TrueAsync(() => hosts.Holders.SetEquals([Environment.MachineName]));
        await server.AssertSameAsInProcessAsync(id, spec);

        await using var refused = new SpikyProcess(["add-host", "--url", server.Url]);
        await refused.AssertExitAsync(2);
        Assert.Contains("Start spiky serve with --hosts 2 or more.", refused.Error);
    }

    private IEnumerable<string> PidFiles() =>
        Directory.GetFiles(server.Folder["data"], "*.pid").Select(path => Path.GetFileNameWithoutExtension(path));

    private List<(string Host, string Part)> PartsThat(string does, string id) =>
        [
            .. Regex
                .Matches(server.Log, $@" (host-\d+) \S+ \S+ Sweep {id}: part (\d+) {does}")
                .Select(match => (match.Groups[1].Value, match.Groups[2].Value)),
        ];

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
