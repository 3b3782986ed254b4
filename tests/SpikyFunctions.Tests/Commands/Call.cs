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

    /// <summary>Runs a spec in process into a directory of the test's folder, and asserts that it succeeds.</summary>
    public static async Task<Call> SweepAsync(TestFolder folder, string spec, string directory = "out", params string[] more)
    {
        var call = await SpikyAsync([
            "run",
            folder.Write($"{directory}.json", spec),
            "--out",
            folder[directory],
            "--engine",
            "in-process",
            .. more,
        ]);
        Assert.True(call.Status == 0, call.Error);
        return call;
    }

    public void AssertBadInput(params string[] mentions)
    {
        Assert.Equal((2, ""), (Status, Out));
        Assert.Single(Error.Split('\n', StringSplitOptions.RemoveEmptyEntries));
        Assert.All(mentions, mention => Assert.Contains(mention, Error));
    }
}
