using System.Globalization;
using System.Text.RegularExpressions;
using Azure.Storage.Blobs.Specialized;

namespace SpikyFunctions.StackTests;

/// <summary>Faults at a sweep's end. No search may be repeated for them, and the files must be those of an undisturbed run.</summary>
public sealed partial class PublishingTests : IAsyncDisposable
{
    /// <summary>Twenty parts of 300, none of which ends where a message does, and more than the end writes by itself.</summary>
    private const string Spec = """
        { "binaries": [{ "m1": 10, "m2": 1.4, "spin": 1, "kappa": [-0.5, 0, 0.4] }], "orientations": 2000, "search": { "steps": 1 },
          "configurationsPerMessage": 701, "output": { "files": ["configurations.csv", "results.jsonl", "configurations.parquet"] } }
        """;

    private readonly Server server = new();

    private static CancellationToken Cancellation => TestContext.Current.CancellationToken;

    public ValueTask DisposeAsync() => server.DisposeAsync();

    [Fact]
    public async Task An_end_that_is_refused_says_how_to_go_on_and_a_retry_writes_even_lost_blocks_again()
    {
        await server.StartAsync(workers: true, ("AzureWebJobs.WritePart.Disabled", "true"), ("SPIKY_STINT_SECONDS", "1"));
        var id = await server.LaunchAsync(Spec);

        // Nobody takes the first parts from their queue, so the end's time runs out again and again.
        await Eventually.TrueAsync(async () =>
            (string?)(await server.StatusAsync(id))["detail"] == "The result files are being written: 0 of 20 parts."
        );
        var blocker = server.Results.GetBlobClient($"{id}/report.html");
        await blocker.UploadAsync(BinaryData.FromString("in the way"), Cancellation);
        await blocker.GetBlobLeaseClient().AcquireAsync(BlobLeaseClient.InfiniteLeaseDuration, cancellationToken: Cancellation);

        await server.StartAsync();
        var status = await server.EndAsync(id, "failed");
        Assert.Matches(
            $"^The result files could not be written. Storage refused report.html: .*lease.* \\(spiky retry {id}\\)",
            (string)status["detail"]!
        );
        Assert.Empty(status["files"]!.AsArray());

        // Committing no blocks discards them all, as Azure does after a week.
        await server.Results.GetBlobClient(blocker.Name).GetBlobLeaseClient().BreakAsync(TimeSpan.Zero, cancellationToken: Cancellation);
        await server.Results.GetBlockBlobClient($"{id}/results.jsonl").CommitBlockListAsync([], cancellationToken: Cancellation);
        await SpikyProcess.RunAsync(0, ["retry", id, "--url", server.Url]);
        await server.AssertSameAsInProcessAsync(id, Spec);
        Assert.Contains("have gone missing", server.Log);
        Assert.DoesNotMatch(SearchesSent(), server.Log[server.Log.IndexOf("retry requested", StringComparison.Ordinal)..]);
    }

    [Fact]
    public async Task A_worker_that_is_killed_while_it_publishes_repeats_at_most_one_part()
    {
        await server.StartAsync();
        var id = await server.LaunchAsync(Spec.Replace("2000", "8000"));
        await Eventually.TrueAsync(() => server.Log.Contains("part 3 is written"));
        SpikyProcess.Signal(int.Parse(File.ReadAllText(server.Folder["data/worker.pid"]), CultureInfo.InvariantCulture), "KILL");

        await Eventually.TrueAsync(() => server.Log.Contains($"Sweep {id} is Completed"));
        await server.AssertSameAsInProcessAsync(id, Spec.Replace("2000", "8000"));
        var begun = PartBegun().Matches(server.Log).Select(match => match.Groups[1].Value).ToList();
        Assert.Equal(20, begun.Distinct().Count());
        Assert.InRange(begun.Count, 20, 21);
    }

    [GeneratedRegex(@"part (\d+) is being written")]
    private static partial Regex PartBegun();

    [GeneratedRegex(@": [1-9]\d* messages enqueued")]
    private static partial Regex SearchesSent();
}
