using SpikyFunctions.Cli;
using SpikyFunctions.Cli.Output;

namespace SpikyFunctions.Tests.Commands;

/// <summary>What one call of the command gave.</summary>
internal sealed record Call(int Status, string Out, string Error)
{
    public static async Task<Call> SpikyAsync(params string[] arguments)
    {
        using StringWriter output = new(),
            error = new();
        var status = await Spiky.RunAsync(
            arguments,
            new Terminal(output, error, IsInteractive: false),
            TestContext.Current.CancellationToken
        );
        return new Call(status, output.ToString(), error.ToString());
    }

    /// <summary>Runs a command in process into a directory of the test's folder, and asserts that it succeeds.</summary>
    public static async Task<Call> InProcessAsync(TestFolder folder, string directory, params string[] arguments)
    {
        var call = await SpikyAsync([.. arguments, "--out", folder[directory], "--engine", "in-process"]);
        Assert.True(call.Status == 0, call.Error);
        return call;
    }

    /// <summary>The same, for a spec.</summary>
    public static Task<Call> SweepAsync(TestFolder folder, string spec, string directory = "out", params string[] more) =>
        InProcessAsync(folder, directory, ["run", folder.Write($"{directory}.json", spec), .. more]);

    public void AssertBadInput(params string[] mentions)
    {
        Assert.Equal((2, ""), (Status, Out));
        Assert.Single(Error.Split('\n', StringSplitOptions.RemoveEmptyEntries));
        Assert.All(mentions, mention => Assert.Contains(mention, Error));
    }
}
