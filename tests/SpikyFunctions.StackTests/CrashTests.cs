using System.Text.RegularExpressions;

namespace SpikyFunctions.StackTests;

/// <summary>Each child of a <c>spiky run</c> is stopped in mid-message. The files must be those of an undisturbed run.</summary>
public sealed class CrashTests : IDisposable
{
    private readonly HeldRun run = new();

    public void Dispose() => run.Dispose();

    [Fact]
    public async Task A_child_that_is_stopped_is_restarted()
    {
        Gate.Rule[] messages = [run.Gate.HoldResult("1"), run.Gate.HoldResult("2"), run.Gate.HoldResult("4")];
        await using var spiky = new SpikyProcess(run.Arguments, run.Settings);
        foreach (var (message, child, signal) in messages.Zip(["worker", "azurite", "azurite"], ["KILL", "TERM", "KILL"]))
        {
            await message.ReachedAsync();
            var id = run.IdOf(child);
            SpikyProcess.Signal(id, signal);
            await Eventually.TrueAsync(() => !SpikyProcess.IsAlive(id));
            message.Drop();
        }

        await spiky.AssertExitAsync(0);
        Assert.Contains("The Functions worker has stopped; restarting it.", spiky.Error);
        Assert.Equal(2, Regex.Count(spiky.Error, "Azurite has stopped; restarting it."));
        await run.AssertUndisturbedAsync();
    }
}
