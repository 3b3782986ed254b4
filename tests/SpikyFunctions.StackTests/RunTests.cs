using System.Net;
using System.Net.Sockets;

namespace SpikyFunctions.StackTests;

/// <summary><c>spiky run</c> and <c>spiky serve</c> as a new user meets them.</summary>
public sealed class RunTests : IDisposable
{
    private readonly TestFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData("quickstart.json")]
    [InlineData("two-spins.json")]
    public async Task An_example_gives_on_Azurite_what_it_gives_in_process(string example)
    {
        string[] run = ["run", Repository.PathOf($"examples/{example}"), "--out"];
        var table = await SpikyProcess.RunAsync(0, [.. run, folder["azurite"]]);

        Assert.Contains("+ spikes", table);
        Assert.Equal(await SpikyProcess.RunAsync(0, [.. run, folder["in-process"], "--engine", "in-process"]), table);
        folder.AssertSameResults("in-process", "azurite");
    }

    [Fact]
    public async Task A_bank_and_injections_in_another_codes_names_travel_in_blocks_and_give_what_they_give_in_process()
    {
        folder.Write("table.csv", "mass1,mass2,spin1x,spin1z,weight\n12,4,0.5,0.1,1\n,3,0,0,1\n3,9,0.2,-0.4,2.5\n300,200,0,0,1\n");
        folder.Write("bank.csv", "mass1,mass2,spin1z,spin2z\n12,4,0.1,0\n9,3,-0.4,0\n9.1,3,-0.3,0\n");
        string[] run = ["banksim", "--bank", folder["bank.csv"], "--injections", folder["table.csv"], "--steps", "3", "--out"];
        await SpikyProcess.RunAsync(0, [.. run, folder["azurite"]]);
        await SpikyProcess.RunAsync(0, [.. run, folder["in-process"], "--engine", "in-process"]);

        Assert.Contains("configurationBlocks", File.ReadAllText(folder["azurite/manifest.json"]));
        Assert.Equal(["index", "1", "3"], File.ReadLines(folder["azurite/skipped.csv"]).Select(line => line.Split(',')[0]));
        folder.AssertSameResults("in-process", "azurite");
    }

    [Fact]
    public async Task Without_Node_a_run_goes_in_process_unless_Azurite_was_asked_for()
    {
        string[] run = ["run", folder.Write("spec.json", Server.Spec(5)), "--out", folder["out"]];
        await using var spiky = new SpikyProcess(run, ("PATH", folder["empty"]));
        await spiky.AssertExitAsync(0);
        Assert.Contains("Node.js was not found", spiky.Error);

        await SpikyProcess.RunAsync(1, [.. run, "--engine", "azurite"], ("PATH", folder["empty"]));
    }

    [Fact]
    public async Task A_busy_port_is_no_obstacle_and_a_busy_data_folder_is_refused()
    {
        using var squatter = new TcpListener(IPAddress.Loopback, 0);
        squatter.Start();
        string[] serve = ["serve", "--port", $"{((IPEndPoint)squatter.LocalEndpoint).Port}", "--data", folder["data"]];
        await using var spiky = new SpikyProcess(serve);
        await Eventually.TrueAsync(() => spiky.Out.Contains("Ready: http://127.0.0.1:"));
        Assert.Contains("is not free", spiky.Error);

        await SpikyProcess.RunAsync(2, serve);
    }
}
