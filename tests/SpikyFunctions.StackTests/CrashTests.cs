using System.Globalization;
using System.Text.RegularExpressions;

namespace SpikyFunctions.StackTests;

/// <summary>Each process of a <c>spiky run</c> is stopped in mid-message. The files must be those of an undisturbed run.</summary>
public sealed class CrashTests : IDisposable
{
    private readonly TestFolder folder = new();
    private readonly Gate gate = new();

    private string[] Run => ["run", folder.Write("spec.json", Server.Small), "--out", folder["out"], "--data", folder["data"]];

    /// <summary>One message is sent at a time. So where one is held, all before it are stored, and none after it.</summary>
    private (string Name, string Value)[] Settings => [gate.Setting, ("SPIKY_QUEUE_WINDOW", "1")];

    public void Dispose()
    {
        folder.ShowOnFailure("data/host.log");
        folder.Dispose();
        gate.Dispose();
    }

    /// <summary>Each stop comes one message later than the last, which shows that the run has recovered from that one.</summary>
    [Fact]
    public async Task An_interrupted_run_leaves_nothing_behind_and_the_same_command_finishes_it_and_restarts_its_children()
    {
        var messages = Enumerable.Range(1, 5).ToDictionary(number => number, number => gate.HoldResult($"{number}"));
        await using (var first = SpikyProcess.AsInTerminal(Run, Settings))
        {
            await InterruptAsync(first, messages[1], "USR2", status: 1);
        }

        await using (var second = new SpikyProcess(Run, Settings))
        {
            await InterruptAsync(second, messages[2], "KILL", status: 128 + 9);
            Assert.Contains("Continuing sweep", second.Error);
        }

        await using var last = new SpikyProcess(Run, Settings);
        await StopChildAsync("worker", messages[3], "KILL");
        await StopChildAsync("azurite", messages[4], "TERM");
        await StopChildAsync("azurite", messages[5], "KILL");
        await last.AssertExitAsync(0);

        Assert.Contains("Continuing sweep", last.Error);
        Assert.Contains("The Functions worker has stopped; restarting it.", last.Error);
        Assert.Equal(2, Regex.Count(last.Error, "Azurite has stopped; restarting it."));
        folder.AssertSameResults(await InProcess.ResultsAsync(Server.Small, folder), "out");
    }

    [Fact]
    public async Task An_in_process_run_keeps_its_journal_after_Ctrl_C_and_the_same_command_adds_to_it()
    {
        var output = Directory.CreateDirectory(folder["out"]);
        var spec = folder.Write("endless.json", Server.Spec(10_000_000));
        async Task<(byte[] Journal, string Error)> RunUntilAsync(long length)
        {
            await using var spiky = SpikyProcess.AsInTerminal(
                ["run", spec, "--out", output.FullName, "--engine", "in-process", "--threads", "1"]
            );
            await Eventually.TrueAsync(() => spiky.HasExited || output.GetFiles(".spiky-journal-*").Any(file => file.Length > length));
            SpikyProcess.Signal(spiky.Id, "USR2");
            await spiky.AssertExitAsync(1);
            Assert.Contains("The same command again continues", spiky.Error);
            return (File.ReadAllBytes(Assert.Single(output.GetFiles(".spiky-journal-*")).FullName), spiky.Error);
        }

        var (first, _) = await RunUntilAsync(1000);
        var (second, error) = await RunUntilAsync(first.Length);
        Assert.Contains("Continuing the sweep", error);
        Assert.Equal(first, second[..first.Length]);
    }

    private async Task InterruptAsync(SpikyProcess spiky, Gate.Rule message, string signal, int status)
    {
        await message.ReachedAsync();
        int[] children = [IdOf("worker"), IdOf("azurite")];
        SpikyProcess.Signal(spiky.Id, signal);

        await spiky.AssertExitAsync(status);
        await Eventually.TrueAsync(() => !children.Any(SpikyProcess.IsAlive));
        message.Drop();
        Assert.DoesNotContain("   at ", spiky.Error);
        Assert.DoesNotContain(Directory.GetFiles(folder["out"]), path => !Path.GetFileName(path).StartsWith('.'));
    }

    private async Task StopChildAsync(string child, Gate.Rule message, string signal)
    {
        await message.ReachedAsync();
        var id = IdOf(child);
        SpikyProcess.Signal(id, signal);
        await Eventually.TrueAsync(() => !SpikyProcess.IsAlive(id));
        message.Drop();
    }

    private int IdOf(string child) => int.Parse(File.ReadAllText(folder[$"data/{child}.pid"]), CultureInfo.InvariantCulture);
}
