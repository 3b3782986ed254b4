using System.Text.RegularExpressions;
using Azure.Storage.Blobs.Specialized;

namespace SpikyFunctions.StackTests;

/// <summary>Faults at a sweep's end. No search may be repeated for them, and the files must be those of an undisturbed run.</summary>
[Collection<OnTroubledServer>]
public sealed partial class PublishingTests(TroubledServer server) : IDisposable
{
    private const string Spec = Server.TwentyParts;

    private static CancellationToken Cancellation => TestContext.Current.CancellationToken;

    public void Dispose() => server.ShowLogOnFailure();

    [Fact]
    public async Task An_end_that_is_refused_says_how_to_go_on_and_a_retry_writes_even_lost_blocks_again()
    {
        using var parts = server.Gate.HoldQueue("parts");
        var id = await server.LaunchAsync(Spec);

        // Nobody takes the first parts from their queue, so the end's time runs out again and again.
        await Eventually.TrueAsync(async () =>
            (string?)(await server.StatusAsync(id))["detail"] == "The result files are being written: 0 of 20 parts."
        );
        var blocker = server.Results.GetBlobClient($"{id}/report.html");
        await blocker.UploadAsync(BinaryData.FromString("in the way"), Cancellation);
        await blocker.GetBlobLeaseClient().AcquireAsync(BlobLeaseClient.InfiniteLeaseDuration, cancellationToken: Cancellation);

        parts.Release();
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
        Assert.Contains($"Sweep {id}: stored results have gone missing", server.Log);
        Assert.DoesNotMatch(SearchesSent(), server.Log[server.Log.IndexOf($"{id}: retry requested", StringComparison.Ordinal)..]);
    }

    [Fact]
    public async Task A_worker_that_is_killed_while_it_publishes_repeats_only_the_part_that_it_was_writing()
    {
        using var part = server.Gate.HoldPart(3);
        var id = await server.LaunchAsync(Spec);
        await part.ReachedAsync();
        await Eventually.TrueAsync(() => server.PartsBegun(id).Contains(3));
        var worker = server.ProcessId("worker");
        SpikyProcess.Signal(worker, "KILL");
        await Eventually.TrueAsync(() => !SpikyProcess.IsAlive(worker));
        part.Drop();

        await Eventually.TrueAsync(() => server.Log.Contains($"Sweep {id} is Completed"));
        await server.AssertSameAsInProcessAsync(id, Spec);
        Assert.Equal(Enumerable.Range(0, 20).Append(3).Order(), server.PartsBegun(id).Order());
    }

    [GeneratedRegex(@": [1-9]\d* messages enqueued")]
    private static partial Regex SearchesSent();
}
