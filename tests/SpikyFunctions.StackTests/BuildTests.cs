namespace SpikyFunctions.StackTests;

/// <summary>Banks are built through the queue, stage by stage.</summary>
[Collection<OnPlainServer>]
public sealed class BuildTests(PlainServer server)
{
    [Fact]
    public async Task A_build_keeps_to_its_stages_and_gives_the_in_process_bytes_after_a_failure_and_a_cancel()
    {
        string id;
        await server.PoisonQueue.CreateIfNotExistsAsync(cancellationToken: TestContext.Current.CancellationToken);
        using (server.Gate.HoldResult("1"))
        {
            // The window would hold all five messages.
            using (server.Gate.HoldQueue())
            {
                id = await server.LaunchAsync(Builds.ThreeSlices);
                await Eventually.TrueAsync(() => server.Log.Contains($"Sweep {id}: 2 messages enqueued"));
                var poison = $$"""{"formatVersion":1,"sweep":"{{id}}","round":0,"number":0}""";
                await server.PoisonQueue.SendMessageAsync(poison, TestContext.Current.CancellationToken);
                await server.EndAsync(id, "failed");
            }

            await server.SendAsync("POST", $"sweeps/{id}/retry");
            await server.SendAsync("POST", $"sweeps/{id}/cancel");
            var files = (await server.EndAsync(id, "cancelled"))["files"]!.AsArray().GetValues<string>().ToList();

            Assert.Contains("report.html", files);
            Assert.DoesNotContain("bank.hdf", files);
        }

        await server.SendAsync("POST", $"sweeps/{id}/retry");
        await server.AssertSameAsInProcessAsync(id, Builds.ThreeSlices);
        await server.AssertNoIntermediateDataAsync(id);
    }

    [Fact]
    public async Task A_bank_is_filled_from_a_table_through_the_queue_as_in_one_process()
    {
        string[] fill =
        [
            .. "bank --template-approximant IMRPhenomD --curve advanced-ligo --f-high 1024 --check 100 --rows 60".Split(' '),
            "--start-from", Repository.PathOf("examples/review/old-bank.csv"),
            "--cover", Repository.PathOf("examples/injections.csv"),
            "--out",
        ];
        await server.SpikyAsync(0, [.. fill, server.Folder["filled-there"], "--url", server.Url]);
        await server.SpikyAsync(0, [.. fill, server.Folder["filled-here"], "--engine", "in-process"]);

        server.Folder.AssertSameResults("filled-here", "filled-there");
        Assert.InRange(server.Folder.Rows("filled-there/review.csv")[0].Number("templates"), 96, 110);
    }
}
