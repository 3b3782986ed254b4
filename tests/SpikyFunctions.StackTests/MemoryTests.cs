using System.IO.Compression;
using System.Net;
using System.Runtime.InteropServices;
using System.Text;
using System.Text.Json;
using SpikyFunctions.StackTests.Web;

namespace SpikyFunctions.StackTests;

/// <summary>An instance's memory, scaled down until a few blocks of a table fill it.</summary>
/// <remarks>The first test needs a worker that keeps no sweep yet, so it is the first on its stack.</remarks>
[Collection<OnAzureLikeServer>]
[TestMethodOrderer(typeof(AsWritten))]
public sealed class MemoryTests(AzureLikeServer server) : IDisposable
{
    private const int RowsPerBlock = 50_000;

    private static readonly string[] Columns =
        "m1 m2 spin kappa cosTheta phi cosThetaJ phiJ alpha spin2 kappa2 phi12 fRef index weight".Split(' ');

    public void Dispose() => server.ShowLogOnFailure();

    [Fact]
    public async Task A_table_that_does_not_fit_is_refused_and_those_that_fit_alone_take_turns()
    {
        var digest = await server.UploadAsync(GzippedTable(rows: 1_500_000));
        var refusal = await server.SendAsync("POST", $"check?population={digest}", """{ "configurations": "t.csv.gz" }""");
        Assert.Contains("spiky submit", $"{(await Server.JsonAsync(refusal, HttpStatusCode.RequestEntityTooLarge))["detail"]}");

        var spec = await SpecOfBlocksAsync(10, 11, 12);
        var checks = await Task.WhenAll(Enumerable.Range(0, 6).Select(_ => server.SendAsync("POST", "check", spec)));
        await Assert.AllAsync(checks, async check =>
            Assert.Equal(3 * RowsPerBlock, (int)(await Server.JsonAsync(check, HttpStatusCode.OK))["configurations"]!)
        );
    }

    [Fact]
    public async Task A_second_large_sweep_takes_the_first_ones_place_in_memory()
    {
        using var held = server.Gate.HoldQueue();
        var first = await server.LaunchAsync(await SpecOfBlocksAsync(10));
        await Eventually.TrueAsync(() => server.Log.Contains($"Sweep {first}: 5 messages enqueued"));

        // Only an instance that has forgotten the sweep will miss this.
        await server.WorkOf(first).DeleteBlobAsync("spec.json", cancellationToken: TestContext.Current.CancellationToken);
        var second = await server.LaunchAsync(await SpecOfBlocksAsync(11));

        await Eventually.TrueAsync(() => server.Log.Contains("spec is missing from storage"));
        await Task.WhenAll(server.SendAsync("DELETE", $"sweeps/{first}"), server.SendAsync("DELETE", $"sweeps/{second}"));
        await server.Queue.ClearMessagesAsync(TestContext.Current.CancellationToken);
    }

    private static byte[] GzippedTable(int rows)
    {
        using var packed = new MemoryStream();
        using (var text = new StreamWriter(new GZipStream(packed, CompressionLevel.Fastest)))
        {
            text.Write(new StringBuilder().Insert(0, "10,1.4,1,0.4\n", rows).Insert(0, "m1,m2,spin,kappa\n"));
        }

        return packed.ToArray();
    }

    /// <summary>Uploads a full block for each of these masses, and returns the spec that lists them.</summary>
    private async Task<string> SpecOfBlocksAsync(params double[] masses)
    {
        var header = JsonSerializer.SerializeToUtf8Bytes(
            new
            {
                formatVersion = 1,
                columns = Columns,
                rows = RowsPerBlock,
                skipped = Array.Empty<int>(),
            }
        );
        var digests = new List<string>();
        foreach (var m1 in masses)
        {
            double[] row = [m1, 1.4, 1, 0.4, .. Enumerable.Repeat(double.NaN, Columns.Length - 4)];
            double[] values = [.. Enumerable.Repeat(row, RowsPerBlock).SelectMany(numbers => numbers)];
            digests.Add(await server.UploadAsync([.. header, (byte)'\n', .. MemoryMarshal.AsBytes(values.AsSpan())]));
        }

        return JsonSerializer.Serialize(new { configurationBlocks = digests });
    }
}
