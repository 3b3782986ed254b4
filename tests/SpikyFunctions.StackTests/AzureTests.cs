using System.Collections.Concurrent;
using System.Net;
using System.Text;
using Azure.Storage.Blobs.Models;
using Azure.Storage.Blobs.Specialized;
using Microsoft.AspNetCore.Http;

namespace SpikyFunctions.StackTests;

/// <summary>What Azure does to requests, keys and blobs, played out on the local stack.</summary>
[Collection<OnPlainServer>]
public sealed class AzureTests(PlainServer server)
{
    private static CancellationToken Cancellation => TestContext.Current.CancellationToken;

    [Fact]
    public async Task A_chunked_spec_is_taken_with_a_warning()
    {
        var taken = await server.SendAsync("POST", "check", Server.Spec(1), ("Transfer-Encoding", "chunked"));
        Assert.Equal(HttpStatusCode.OK, taken.StatusCode);
        Assert.Contains("Content-Length", Assert.Single(taken.Headers.Warning).Text);
    }

    [Fact]
    public async Task A_run_rides_out_refusals_of_a_valid_key_and_always_gives_the_length_of_its_spec()
    {
        var (requests, lengths) = (0, new ConcurrentQueue<long?>());
        await using var front = await Listener.StartAsync(context =>
        {
            if (HttpMethods.IsPost(context.Request.Method))
            {
                lengths.Enqueue(context.Request.ContentLength);
            }

            // The first launch is refused once, and the first poll on every one of its tries.
            context.Response.StatusCode = StatusCodes.Status401Unauthorized;
            var sinceLaunch = lengths.IsEmpty ? 0 : Interlocked.Increment(ref requests);
            return sinceLaunch is 1 or (>= 3 and <= 6) ? Task.CompletedTask : ForwardAsync(context);
        });

        var spec = server.Folder.Write("keyed.json", Server.Spec(2));
        await SpikyProcess.RunAsync(0, ["run", spec, "--out", server.Folder["keyed"], "--url", $"{front.Address}"], ("SPIKY_KEY", "valid"));

        Assert.Equal(2, server.Folder.Rows("keyed/configurations.csv").Count);
        Assert.Equal([true, true, true], lengths.Select(length => length > 0));
    }

    [Fact]
    public async Task A_key_that_is_never_accepted_is_reported()
    {
        await using var front = await Listener.StartAsync(context =>
        {
            context.Response.StatusCode = StatusCodes.Status401Unauthorized;
            return Task.CompletedTask;
        });
        await using var spiky = new SpikyProcess(["list", "--url", $"{front.Address}"], ("SPIKY_KEY", "wrong"));
        await spiky.AssertExitAsync(2);
        Assert.Contains("SPIKY_KEY", spiky.Error);
    }

    [Fact]
    public async Task The_same_file_has_the_same_blocks_so_repeated_uploads_do_not_pile_up()
    {
        async Task<string[]> BlocksAsync(int orientations)
        {
            var id = await server.LaunchAsync(Server.Spec(orientations));
            await server.EndAsync(id);
            var list = await server.Results.GetBlockBlobClient($"{id}/results.jsonl").GetBlockListAsync(cancellationToken: Cancellation);
            return [.. list.Value.CommittedBlocks.Select(block => block.Name)];
        }

        var blocks = await Task.WhenAll(BlocksAsync(2), BlocksAsync(2), BlocksAsync(3));
        Assert.Equal(blocks[0], blocks[1]);
        Assert.NotEqual(blocks[0], blocks[2]);

        // Azure wants all ids of a blob to be as long, and version 0.1.0 has stored ids of 20 bytes.
        Assert.Equal(20, Convert.FromBase64String(Assert.Single(blocks[0])).Length);
    }

    [Fact]
    public async Task Deleting_a_sweep_removes_the_blocks_of_an_interrupted_upload()
    {
        var id = await server.LaunchAsync(Server.Spec(1));
        await server.EndAsync(id);
        await server
            .Results.GetBlockBlobClient($"{id}/interrupted.csv")
            .StageBlockAsync("AAAA", new MemoryStream([1]), cancellationToken: Cancellation);
        IEnumerable<string> Names() =>
            server.Results.GetBlobs(BlobTraits.None, BlobStates.Uncommitted, id, Cancellation).Select(blob => blob.Name);
        Assert.Contains($"{id}/interrupted.csv", Names());

        Assert.Equal(HttpStatusCode.NoContent, (await server.SendAsync("DELETE", $"sweeps/{id}")).StatusCode);
        Assert.Empty(Names());
    }

    private async Task ForwardAsync(HttpContext context)
    {
        var request = context.Request;
        using var reader = new StreamReader(request.Body, Encoding.UTF8);
        using var response = await server.SendAsync(
            request.Method,
            request.Path.Value!["/api/".Length..],
            request.ContentLength > 0 ? await reader.ReadToEndAsync(context.RequestAborted) : null,
            ("Idempotency-Key", $"{request.Headers["Idempotency-Key"]}")
        );
        context.Response.StatusCode = (int)response.StatusCode;
        await response.Content.CopyToAsync(context.Response.Body, context.RequestAborted);
    }
}
