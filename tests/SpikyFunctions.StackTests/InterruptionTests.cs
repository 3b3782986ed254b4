namespace SpikyFunctions.StackTests;

/// <summary>A <c>spiky run</c> is itself stopped in mid-sweep.</summary>
public sealed class InterruptionTests : IDisposable
{
    private readonly HeldRun run = new();

    public void Dispose() => run.Dispose();

    [Fact]
    public async Task A_run_leaves_nothing_behind_after_Ctrl_C_or_a_kill_and_the_same_command_finishes_it()
    {
        using var later = run.Gate.HoldResult("4");
        using (var first = run.Gate.HoldResult("2"))
        {
            await using var spiky = SpikyProcess.AsInTerminal(run.Arguments, run.Settings);
            await InterruptAsync(spiky, first, "USR2", status: 1);
        }

        await using (var spiky = new SpikyProcess(run.Arguments, run.Settings))
        {
            await InterruptAsync(spiky, later, "KILL", status: 128 + 9);
            Assert.Contains("Continuing sweep", spiky.Error);
        }

        later.Release();
        await using var last = new SpikyProcess(run.Arguments, run.Settings);
        await last.AssertExitAsync(0);
        Assert.Contains("Continuing sweep", last.Error);
        await run.AssertUndisturbedAsync();
    }

    [Fact]
    public async Task An_in_process_run_keeps_its_journal_after_Ctrl_C_and_the_same_command_adds_to_it()
    {
        var output = Directory.CreateDirectory(run.Folder["out"]);
        var spec = run.Folder.Write("endless.json", Server.Spec(10_000_000));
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
        int[] children = [run.IdOf("worker"), run.IdOf("azurite")];
        SpikyProcess.Signal(spiky.Id, signal);

        await spiky.AssertExitAsync(status);
        await Eventually.TrueAsync(() => !children.Any(SpikyProcess.IsAlive));
        Assert.DoesNotContain("   at ", spiky.Error);
        Assert.DoesNotContain(Directory.GetFiles(run.Folder["out"]), path => !Path.GetFileName(path).StartsWith('.'));
    }
}
