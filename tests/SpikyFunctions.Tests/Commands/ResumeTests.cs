using System.Text;
using SpikyFunctions.Cli.Output;
using SpikyFunctions.Contracts;
using SpikyFunctions.Sweeps;
using SpikyFunctions.Sweeps.Running;
using SpikyFunctions.Sweeps.Work;
using SpikyFunctions.Tests.Specs;

namespace SpikyFunctions.Tests.Commands;

/// <summary>An in-process run goes on from its journal.</summary>
public sealed class ResumeTests : IDisposable
{
    private const string Spec = """{ "binaries": [{ "m1": 7, "m2": 3, "spin": 1, "kappa": 0 }], "orientations": 120 }""";

    private readonly TestFolder folder = new();
    private readonly Sweep sweep = SpecReaderTests.Read(Spec);

    private string JournalPath =>
        Path.Combine(Directory.CreateDirectory(folder["out"]).FullName, $".spiky-journal-{sweep.Fingerprint[..16]}");

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData("whole")]
    [InlineData("cut short")]
    [InlineData("overwritten")]
    [InlineData("zeroed")]
    public async Task A_stopped_run_is_finished_with_the_same_bytes_whatever_became_of_its_journal(string fate)
    {
        using (var output = new OutputDirectory(folder["out"], sweep.Fingerprint, force: false))
        using (var journal = new Journal(output.JournalOf(sweep.Fingerprint), sweep.Fingerprint))
        {
            static void StopPartWay(long done) => new CancellationToken(canceled: done >= 50).ThrowIfCancellationRequested();
            await Assert.ThrowsAnyAsync<OperationCanceledException>(() =>
                InProcessEngine.RunAsync(sweep, output, journal, threads: 3, StopPartWay, TestContext.Current.CancellationToken)
            );
        }

        var bytes = File.ReadAllBytes(JournalPath);
        File.WriteAllBytes(
            JournalPath,
            fate switch
            {
                "whole" => bytes,
                "cut short" => bytes[..^100],
                "overwritten" => [.. bytes[..^100], .. "1234"u8, .. bytes[^96..]],
                _ => [.. bytes[..^100], .. new byte[100]],
            }
        );

        Assert.Contains("Continuing the sweep", (await Call.SweepAsync(folder, Spec, "out", "--threads", "1")).Error);
        Assert.DoesNotContain("Continuing", (await Call.SweepAsync(folder, Spec, "expected")).Error);
        folder.AssertSameResults("expected", "out");
    }

    [Fact]
    public async Task What_a_journal_of_version_1_holds_is_not_computed_again_and_its_version_is_named()
    {
        // A result that no search would give.
        var record = sweep.Plan.Run(sweep.Configurations[0]) with { FF = 0.125 };
        var packed = new Batch(0, 1, [], (byte[])[.. Records.ToLine(record), (byte)'\n']).Pack();
        File.WriteAllBytes(JournalPath, [.. Header(1), .. BitConverter.GetBytes(packed.Length), .. packed]);

        Assert.Contains("version 0.0.7 began here", (await Call.SweepAsync(folder, Spec)).Error);
        var rows = folder.Rows("out/configurations.csv");
        Assert.Equal((120, "0.125"), (rows.Count, rows[0]["ff"]));
    }

    [Fact]
    public async Task A_journal_of_a_later_version_is_refused_and_kept()
    {
        File.WriteAllBytes(JournalPath, Header(2));
        var call = await Call.SpikyAsync("run", folder.Write("spec.json", Spec), "--out", folder["out"], "--engine", "in-process");

        Assert.Equal(2, call.Status);
        Assert.Contains("a later version", call.Error);
        Assert.Equal(Header(2), File.ReadAllBytes(JournalPath));
    }

    private byte[] Header(int version) =>
        Encoding.UTF8.GetBytes($$"""{"formatVersion":{{version}},"productVersion":"0.0.7","fingerprint":"{{sweep.Fingerprint}}"}""" + "\n");
}
