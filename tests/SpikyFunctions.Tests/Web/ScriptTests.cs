using System.Diagnostics;

namespace SpikyFunctions.Tests.Web;

/// <summary>Runs the tests in tests/Web, of those of the page's scripts that need no browser.</summary>
public class ScriptTests
{
    [Theory]
    [InlineData("edits")]
    [InlineData("values")]
    public async Task They_pass_in_node(string name)
    {
        string[] arguments = ["--test", "--test-reporter=tap", Repository.PathOf($"tests/Web/{name}.test.js")];
        using var node = Process.Start(new ProcessStartInfo("node", arguments) { RedirectStandardOutput = true })!;
        var output = await node.StandardOutput.ReadToEndAsync(TestContext.Current.CancellationToken);
        await node.WaitForExitAsync(TestContext.Current.CancellationToken);
        Assert.True(node.ExitCode == 0, output);
        Assert.Matches("# pass [1-9]", output);
    }
}
