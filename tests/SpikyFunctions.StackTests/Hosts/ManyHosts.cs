using System.Globalization;
using System.Net.Http.Json;
using System.Text;
using System.Text.RegularExpressions;
using Azure.Data.Tables;

namespace SpikyFunctions.StackTests.Hosts;

/// <summary>A <c>spiky serve --hosts 2</c>, and what each of its hosts is doing. Hosts have the names that are on their leases.</summary>
public sealed class ManyHosts : IAsyncDisposable
{
    private const int Partitions = 4;

    public Server Server { get; } = new();

    /// <summary>Who holds the partitions; null stands for any that nobody holds.</summary>
    public HashSet<string?> Holders => [.. Leases.Select(lease => lease.GetString("CurrentOwner"))];

    /// <summary>The rows in which Durable Functions notes who serves each partition.</summary>
    private List<TableEntity> Leases => [.. new TableClient(Server.ConnectionString, "SpikyHubPartitions").Query<TableEntity>()];

    /// <summary>Makes good what an earlier test has done, and waits until each of enough hosts holds a partition.</summary>
    public async Task RestoreAsync(int atLeast = 2)
    {
        if (Server.Flags is [])
        {
            Server.Flags = ["--hosts", "2", "--threads", "1"];
            await Server.StartAsync();
        }

        await Task.WhenAll(Enumerable.Range(0, Math.Max(0, atLeast - (await ListAsync()).Count)).Select(_ => AddAsync()));
        var names = (await ListAsync()).Select(host => host.Name).ToHashSet();
        Assert.InRange(names.Count, atLeast, 2);

        // A lease lasts a minute until it is first renewed.
        await Eventually.TrueAsync(() =>
            Leases is { Count: Partitions } leases
            && names.SetEquals(leases.Select(lease => lease.GetString("CurrentOwner")))
            && leases.All(lease => lease.GetString("NextOwner") is null && IsRenewed(lease))
        );

        // The messages of a host that was killed stay hidden in the queue.
        if (await Server.Queue.ExistsAsync())
        {
            await Server.Queue.ClearMessagesAsync();
        }
    }

    /// <summary>Adds a host as a user does, and returns its name.</summary>
    public async Task<string> AddAsync()
    {
        var printed = await SpikyProcess.RunAsync(0, ["add-host", "--url", Server.Url]);
        var name = $"host-{printed.Split(' ')[1]}";
        Assert.EndsWith($"is ready, as process {Server.ProcessId(name)}.", printed);
        return name;
    }

    public async Task<List<HostStatus>> ListAsync() => (await Server.Http.GetFromJsonAsync<List<HostStatus>>($"{Server.Url}/admin/hosts"))!;

    public async Task<HostStatus> StatusOfAsync(string host) => Assert.Single(await ListAsync(), status => status.Name == host);

    public int WorkerOf(string host) => Server.ProcessId(host.Replace("host", "worker"));

    /// <summary>A sweep's row. Unlike a request for its status, reading it never brings a new orchestration.</summary>
    public TableEntity RowOf(string sweep) =>
        Assert.Single(new TableClient(Server.ConnectionString, "sweeps").Query<TableEntity>(row => row.RowKey == sweep));

    /// <summary>The host with the lease of an orchestration's partition, which follows from the FNV-1a hash of its id.</summary>
    public string? HolderOf(string orchestration)
    {
        var hash = Encoding.UTF8.GetBytes(orchestration).Aggregate(2166136261, (sum, next) => unchecked((sum ^ next) * 16777619));
        return Leases.Single(lease => lease.RowKey == $"spikyhub-control-{hash % Partitions:00}").GetString("CurrentOwner");
    }

    /// <summary>Waits until no orchestration runs.</summary>
    public Task QuietAsync() =>
        Eventually.TrueAsync(() =>
            new TableClient(Server.ConnectionString, "SpikyHubInstances")
                .Query<TableEntity>()
                .All(instance => instance.GetString("RuntimeStatus") == "Completed")
        );

    /// <summary>Launches a sweep, and waits until every host is in mid-message, where the rule holds it.</summary>
    /// <remarks>By then, the host with the lease of its orchestration has been seen to run it.</remarks>
    internal async Task<(string Id, string Orchestration, Dictionary<string, HostStatus> Before)> LaunchAndHoldAsync(
        string spec,
        Gate.Rule results
    )
    {
        await QuietAsync();
        var before = (await ListAsync()).ToDictionary(host => host.Name);
        var id = await Server.LaunchAsync(spec);
        await results.ReachedAsync();

        // For a moment after a lease has moved, its last holder may still serve the partition.
        await Eventually.TrueAsync(async () =>
            Enqueued(id) > 0
            && await ListAsync() is var now
            && now.All(host => host.Running("Search") > 1)
            && HolderOf(RowOf(id).GetString("Owner")) is { } holder
            && now.Single(host => host.Name == holder).Episodes > before[holder].Episodes
        );
        return (id, RowOf(id).GetString("Owner"), before);
    }

    /// <summary>How many messages have been sent for a sweep.</summary>
    public int Enqueued(string id) =>
        Regex
            .Matches(Server.Log, $@"Sweep {id}: (\d+) messages enqueued")
            .Sum(match => int.Parse(match.Groups[1].Value, CultureInfo.InvariantCulture));

    /// <summary>Sends a host <c>kill -9</c>, and asserts that its worker and its pid files go with it.</summary>
    public async Task KillAsync(string host)
    {
        var worker = WorkerOf(host);
        SpikyProcess.Signal(Server.ProcessId(host), "KILL");
        await GoneAsync(host, worker);
    }

    public async Task GoneAsync(string host, int worker)
    {
        await Eventually.TrueAsync(async () => !SpikyProcess.IsAlive(worker) && (await ListAsync()).All(status => status.Name != host));
        Assert.Equal((0, 0), (Server.ProcessId(host), WorkerOf(host)));
    }

    public ValueTask DisposeAsync() => Server.DisposeAsync();

    private static bool IsRenewed(TableEntity lease) =>
        lease.GetDateTimeOffset("ExpiresAt") - lease.GetDateTimeOffset("LastRenewal") < TimeSpan.FromSeconds(30);
}

public sealed record HostStatus(int Number, bool IsDraining, IReadOnlyList<Tally>? Functions)
{
    public string Name => $"host-{Number}";

    public long Searches => Functions!.Single(function => function.Name == "Search").Succeeded;

    /// <summary>How often it has run an orchestrator.</summary>
    public long Episodes => Functions!.Where(function => function.Trigger == "orchestrationTrigger").Sum(function => function.Succeeded);

    public int Running(string name) => Functions!.Single(function => function.Name == name).Running;
}

public sealed record Tally(string Name, string Trigger, int Running, long Succeeded);
