using System.Text.Json.Nodes;

namespace SpikyFunctions.StackTests;

/// <summary><c>spiky run</c> as a new user meets it.</summary>
public sealed class RunTests : IDisposable
{
    private readonly TestFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public async Task The_quick_start_gives_on_Azurite_what_it_gives_in_process()
    {
        var spec = JsonNode.Parse(File.ReadAllText(Repository.PathOf("examples/quickstart.json")))!;
        spec["orientations"] = 5;
        string[] run = ["run", folder.Write("spec.json", $"{spec}"), "--out"];
        var table = await SpikyProcess.RunAsync(0, [.. run, folder["azurite"]]);

        Assert.Contains("+ spikes", table);
        Assert.Equal(await SpikyProcess.RunAsync(0, [.. run, folder["in-process"], "--engine", "in-process"]), table);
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
}
