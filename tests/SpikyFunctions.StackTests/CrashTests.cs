using System.Globalization;
using System.Text.RegularExpressions;

namespace SpikyFunctions.StackTests;

/// <summary>Each process of a <c>spiky run</c> is stopped in mid-sweep. The files must be those of an undisturbed run.</summary>
public sealed partial class CrashTests : IDisposable
{
    private readonly TestFolder folder = new();

    private string[] Run => ["run", folder.Write("spec.json", Server.ChirpSpec(1000)), "--out", folder["out"], "--data", folder["data"]];

    public void Dispose()
    {
        folder.ShowOnFailure("data/host.log");
        folder.Dispose();
    }

    [Theory]
    [InlineData("worker", "KILL", "The Functions worker has stopped; restarting it.")]
    [InlineData("azurite", "TERM", "Azurite has stopped; restarting it.")]
    [InlineData("azurite", "KILL", "Azurite has stopped; restarting it.")]
    public async Task A_child_that_is_stopped_is_restarted(string child, string signal, string notice)
    {
        await using var spiky = new SpikyProcess(Run);
        await MidSweepAsync(spiky);
        SpikyProcess.Signal(IdOf(child), signal);

        await spiky.AssertExitAsync(0);
        Assert.Contains(notice, spiky.Error);
        await AssertUndisturbedAsync();
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public async Task An_interrupted_run_leaves_nothing_behind_and_the_same_command_finishes_it(bool byCtrlC)
    {
        await using (var spiky = byCtrlC ? SpikyProcess.AsInTerminal(Run) : new SpikyProcess(Run))
        {
            await MidSweepAsync(spiky);
            int[] children = [IdOf("worker"), IdOf("azurite")];
            SpikyProcess.Signal(spiky.Id, byCtrlC ? "USR2" : "KILL");

            await spiky.AssertExitAsync(byCtrlC ? 1 : 128 + 9);
            await Eventually.TrueAsync(() => !children.Any(SpikyProcess.IsAlive));
            Assert.DoesNotContain("   at ", spiky.Error);
            Assert.DoesNotContain(Directory.GetFiles(folder["out"]), path => !Path.GetFileName(path).StartsWith('.'));
        }

        await using var again = new SpikyProcess(Run);
        await again.AssertExitAsync(0);
        Assert.Contains("Continuing sweep", again.Error);
        await AssertUndisturbedAsync();
    }

    [Fact]
    public async Task So_does_an_in_process_run_after_Ctrl_C()
    {
        folder.Write("spec.json", Server.Spec(3000));
        string[] run = ["run", folder["spec.json"], "--out", folder["out"], "--engine", "in-process", "--threads", "1"];
        await using (var spiky = SpikyProcess.AsInTerminal(run))
        {
            var output = Directory.CreateDirectory(folder["out"]);
            await Eventually.TrueAsync(() => spiky.HasExited || output.GetFiles(".spiky-journal-*").Any(file => file.Length > 10_000));
            SpikyProcess.Signal(spiky.Id, "USR2");
            await spiky.AssertExitAsync(1);
            Assert.Contains("The same command again continues", spiky.Error);
        }

        await using var again = new SpikyProcess(run[..^2]);
        await again.AssertExitAsync(0);
        Assert.Contains("Continuing the sweep", again.Error);
        await AssertUndisturbedAsync();
    }

    /// <summary>The window has moved on, so some results are stored and most are not.</summary>
    [GeneratedRegex(@"enqueued from number [3-9]\d\d on")]
    private static partial Regex UnderWay();

    private Task MidSweepAsync(SpikyProcess spiky) =>
        Eventually.TrueAsync(() =>
            spiky.HasExited || (File.Exists(folder["data/host.log"]) && UnderWay().IsMatch(File.ReadAllText(folder["data/host.log"])))
        );

    private int IdOf(string child) => int.Parse(File.ReadAllText(folder[$"data/{child}.pid"]), CultureInfo.InvariantCulture);

    private async Task AssertUndisturbedAsync()
    {
        await SpikyProcess.RunAsync(0, ["run", folder["spec.json"], "--out", folder["expected"], "--engine", "in-process"]);
        folder.AssertSameResults("expected", "out");
    }
}
