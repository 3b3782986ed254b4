using System.Globalization;
using System.Net;
using System.Text;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using Azure.Data.Tables;
using Azure.Storage.Blobs;
using Azure.Storage.Queues;

namespace SpikyFunctions.StackTests;

/// <summary>A running <c>spiky serve</c>, with plain clients for its HTTP routes and its storage.</summary>
public partial class Server : IAsyncLifetime
{
    /// <summary>The spec of six messages that most tests share, so that its expected results are computed once.</summary>
    public static readonly string Small = Spec(6);

    /// <summary>Twenty parts of 300, none of which ends where a message does, and more than the end writes by itself.</summary>
    public const string TwentyParts = """
        { "binaries": [{ "m1": 10, "m2": 1.4, "spin": 1, "kappa": [-0.5, 0, 0.4] }], "orientations": 2000, "search": { "steps": 1 },
          "configurationsPerMessage": 1501, "output": { "files": ["configurations.csv", "results.jsonl", "configurations.parquet"] } }
        """;

    private SpikyProcess? process;

    public HttpClient Http { get; } = new(new SocketsHttpHandler { UseProxy = false, AllowAutoRedirect = false });

    public string Url { get; private set; } = "";

    public string ConnectionString { get; private set; } = "";

    public QueueClient Queue => new(ConnectionString, "configurations");

    public QueueClient PoisonQueue => new(ConnectionString, "configurations-poison");

    public BlobContainerClient Results => new(ConnectionString, "sweeps");

    public TableClient Outcomes => new(ConnectionString, "outcomes");

    /// <summary>How many messages are in <see cref="Queue"/>, hidden ones too.</summary>
    public int Queued => Queue.GetProperties().Value.ApproximateMessagesCount;

    public string Log => File.ReadAllText(Folder["data/host.log"]);

    /// <summary>What the command has printed on standard error.</summary>
    public string Error => process!.Error;

    /// <summary>More flags for the next start.</summary>
    internal string[] Flags { get; set; } = [];

    /// <summary>Environment variables for every start.</summary>
    internal (string Name, string Value)[] Settings { get; set; } = [];

    internal int Port { get; set; }

    internal Gate Gate { get; } = new();

    internal TestFolder Folder { get; } = new();

    /// <summary>A spec of one binary. Equal arguments give equal results, whatever the batch size.</summary>
    public static string Spec(int orientations, int perMessage = 1) =>
        """{ "binaries": [{ "m1": 10, "m2": 1.4, "spin": 1, "kappa": 0.4 }], """
        + $$"""
            "orientations": {{orientations}}, "configurationsPerMessage": {{perMessage}} }
            """;

    /// <summary>The same with step 1 alone, for tests that need many messages or rows, and no more of the search.</summary>
    public static string ChirpSpec(int orientations, int perMessage = 1) =>
        $$"""{ "search": { "steps": 1 }, {{Spec(orientations, perMessage)[1..]}}""";

    public static async Task<JsonNode> JsonAsync(HttpResponseMessage response, HttpStatusCode status)
    {
        var body = await response.Content.ReadAsStringAsync();
        Assert.True(response.StatusCode == status, $"{response.StatusCode}, not {status}: {body}");
        return JsonNode.Parse(body)!;
    }

    /// <summary>The first request makes the tables and queues, so a test that comes first finds them as a later one does.</summary>
    public virtual async ValueTask InitializeAsync()
    {
        await StartAsync();
        await JsonAsync(await SendAsync("GET", "sweeps"), HttpStatusCode.OK);
    }

    /// <summary>Starts the stack, stopping it first if it runs. Without workers, messages stay in the queue for the test to see.</summary>
    public async Task StartAsync(bool workers = true)
    {
        await StopAsync();
        process = new SpikyProcess(
            ["serve", "--port", $"{Port}", "--data", Folder["data"], .. Flags],
            [("AzureWebJobs.Search.Disabled", $"{!workers}"), Gate.Setting, .. Settings]
        );
        await Eventually.TrueAsync(() => Announcement().IsMatch(process.Out) || process.HasExited);
        var match = Announcement().Match(process.Out);
        Assert.True(match.Success, process.Error);
        (Url, ConnectionString) = (match.Groups[1].Value, match.Groups[2].Value);
    }

    public Task<HttpResponseMessage> SendAsync(
        string method,
        string path,
        string? body = null,
        params (string Name, string Value)[] headers
    )
    {
        var request = new HttpRequestMessage(new HttpMethod(method), $"{Url}/api/{path}")
        {
            Content = body is null ? null : new StringContent(body, Encoding.UTF8, "application/json"),
        };
        Array.ForEach(headers, header => request.Headers.Add(header.Name, header.Value));
        return Http.SendAsync(request);
    }

    /// <summary>Runs a command against this stack, asserts its exit status, and returns its standard output.</summary>
    public Task<string> SpikyAsync(int status, params string[] arguments) => SpikyProcess.RunAsync(status, arguments, ("SPIKY_URL", Url));

    /// <summary>The id in one of the stack's pid files; 0 while there is none, as between two workers.</summary>
    public int ProcessId(string name)
    {
        try
        {
            return int.TryParse(File.ReadAllText(Folder[$"data/{name}.pid"]), CultureInfo.InvariantCulture, out var id) ? id : 0;
        }
        catch (FileNotFoundException)
        {
            return 0;
        }
    }

    public BlobContainerClient WorkOf(string id) => new(ConnectionString, $"work-{id}");

    public async Task<string> LaunchAsync(string spec, params (string Name, string Value)[] headers) =>
        (string)(await JsonAsync(await SendAsync("POST", "sweeps", spec, headers), HttpStatusCode.Accepted))["id"]!;

    /// <summary>Puts a sweep's message into the queue, as its orchestration would.</summary>
    public Task SendMessageAsync(string id, int number) =>
        Queue.SendMessageAsync($$"""{"formatVersion":1,"sweep":"{{id}}","round":0,"number":{{number}}}""");

    /// <summary>The same for several, which the host then takes in one batch.</summary>
    public async Task SendTogetherAsync(string id, params int[] numbers)
    {
        using var held = Gate.HoldQueue();
        await Task.WhenAll(numbers.Select(number => SendMessageAsync(id, number)));
    }

    /// <summary>Waits until the sweeps that earlier tests have launched have ended.</summary>
    public Task QuietAsync() => Eventually.TrueAsync(() => !AnyIsActive("RowKey ne ''"));

    public static Task DrainedAsync(QueueClient queue) =>
        Eventually.TrueAsync(
            () => !queue.Exists() || queue.GetProperties().Value.ApproximateMessagesCount == 0,
            $"the queue {queue.Name} is empty"
        );

    public Task DrainedAsync() => Task.WhenAll(DrainedAsync(Queue), DrainedAsync(PoisonQueue));

    public async Task<JsonNode> StatusAsync(string id) => await JsonAsync(await SendAsync("GET", $"sweeps/{id}"), HttpStatusCode.OK);

    /// <summary>Waits for a sweep to end, and asserts how it did.</summary>
    public async Task<JsonNode> EndAsync(string id, string state = "completed")
    {
        // A row costs a third of a status. Only a request for the status revives a silent orchestration, so every fifth is one.
        var (status, polls) = ((JsonNode)null!, 0);
        await Eventually.TrueAsync(async () =>
            (++polls % 5 == 0 || !AnyIsActive($"RowKey eq '{id}'"))
            && (string)(status = await StatusAsync(id))["state"]! is not ("queued" or "running")
        );
        Assert.True((string)status["state"]! == state, status.ToJsonString());
        return status;
    }

    /// <summary>Fetches a completed sweep's files with a plain client, and holds them against the in-process engine's.</summary>
    public async Task AssertSameAsInProcessAsync(string id, string spec)
    {
        var expected = InProcess.ResultsAsync(spec, Folder);
        Directory.CreateDirectory(Folder[id]);
        foreach (var name in (await EndAsync(id))["files"]!.AsArray().GetValues<string>())
        {
            await new BlobClient(ConnectionString, "sweeps", $"{id}/{name}").DownloadToAsync(Folder[$"{id}/{name}"]);
        }

        Folder.AssertSameResults(await expected, id);
    }

    /// <summary>The number of a part, for each time that a worker has begun to write it.</summary>
    public IEnumerable<int> PartsBegun(string id) =>
        Regex
            .Matches(Log, $@"Sweep {id}: part (\d+) is being written")
            .Select(match => int.Parse(match.Groups[1].Value, CultureInfo.InvariantCulture));

    public List<TableEntity> OutcomesOf(string id) => [.. Outcomes.Query<TableEntity>(row => row.PartitionKey == id)];

    public Task AssertNoIntermediateDataAsync(string id) => Eventually.TrueAsync(() => !WorkOf(id).Exists() && OutcomesOf(id) is []);

    public void ShowLogOnFailure() => Folder.ShowOnFailure("data/host.log");

    public virtual async ValueTask DisposeAsync()
    {
        await StopAsync();
        ShowLogOnFailure();
        Http.Dispose();
        Folder.Dispose();
        Gate.Dispose();
        GC.SuppressFinalize(this);
    }

    public async Task StopAsync()
    {
        if (process is { } running)
        {
            process = null;
            await using (running)
            {
                SpikyProcess.Signal(running.Id, "TERM");
                await running.AssertExitAsync(0);
            }
        }
    }

    /// <summary>Kills the command, and none of the processes that it has started.</summary>
    public async Task KillAsync()
    {
        await using var running = process!;
        process = null;
        SpikyProcess.Signal(running.Id, "KILL");
        await running.AssertExitAsync(128 + 9);
    }

    /// <summary>Waits for the command to end by itself, and returns what it has printed on standard error.</summary>
    public async Task<string> FailureAsync()
    {
        await using var running = process!;
        process = null;
        await running.AssertExitAsync(1);
        return running.Error;
    }

    private bool AnyIsActive(string filter) =>
        new TableClient(ConnectionString, "sweeps").Query<TableEntity>($"{filter} and (State eq 'Queued' or State eq 'Running')").Any();

    [GeneratedRegex(@"^Ready: (http://127\.0\.0\.1:\d+)\nStorage: (\S+)\nPage: \1/api/ui")]
    private static partial Regex Announcement();
}
