using System.Numerics;
using System.Runtime.Versioning;
using SpikyFunctions.Contracts;
using SpikyFunctions.Lal;
using SpikyFunctions.Sweeps;
using SpikyFunctions.Sweeps.Running;
using SpikyFunctions.Tests.Specs;

namespace SpikyFunctions.Tests.Waveforms;

/// <summary>Getting LALSimulation, doing without it, and what comes of its faults.</summary>
[UnsupportedOSPlatform("windows")]
public sealed class LalFaultTests : IDisposable
{
    private readonly TestFolder folder = new();

    /// <summary>A machine with no conda and nothing installed.</summary>
    private (string, string)[] Bare =>
        [("PATH", folder["none"]), ("SPIKY_HOME", folder["home"]), .. Unset("SPIKY_LAL", "CONDA_PREFIX", "MAMBA_EXE", "CONDA_EXE")];

    public void Dispose() => folder.Dispose();

    /// <summary>
    /// In LALSimulation 6.2, PhenSpinTaylorRD prints to standard output, and then ends its process with a segmentation fault.
    /// </summary>
    [Fact]
    public async Task A_row_that_is_refused_or_crashes_is_skipped_with_its_reason_and_the_terminal_hears_nothing()
    {
        RealLal.Require();
        var rows = folder.Write("rows.csv", """
            mass1,mass2,spin1x,lambda1,approximant
            30,20,0,0,IMRPhenomXAS
            900,0.5,0,0,IMRPhenomXAS
            30,20,0.3,0,PhenSpinTaylorRD
            30,20,0.3,0,IMRPhenomXAS
            31,20,0.3,0,IMRPhenomXP
            """);
        string[] files = ["--bank", rows, "--injections", rows, "--out", folder["out"], "--engine", "in-process"];
        await using var spiky =
            new SpikyProcess(["banksim", .. files, "--model", "from-file", "--curve", "advanced-ligo", "--f-low", "15"]);
        await spiky.AssertExitAsync(0);

        Assert.Equal(["0", "4"], folder.Rows("out/configurations.csv").Select(row => row["index"]));
        Assert.Collection(
            File.ReadLines(folder["out/skipped.csv"]).Skip(1),
            line => Assert.Matches("is refused by IMRPhenomXAS: .*mass ratio", line),
            line => Assert.Contains("crashes PhenSpinTaylorRD", line),
            line => Assert.Contains("has a tilted spin", line)
        );
        Assert.DoesNotContain("XLAL", spiky.Error);
        Assert.All(spiky.Out.Split('\n'), line => Assert.StartsWith("|", line));
    }

    [Fact]
    public void A_process_that_is_killed_between_two_calls_costs_nothing()
    {
        var lal = new LalSuite(RealLal.Require().Library);
        var before = Strain(lal);
        SpikyProcess.Signal(lal.Processes.Ids.Single(), "KILL");
        Assert.Equal(before, Strain(lal));
    }

    [Fact]
    public void A_worker_with_another_version_refuses_the_sweep()
    {
        var own = RealLal.Require().Version;
        var spec = SpecReaderTests.Read($$"""{ {{SpecReaderTests.OneBinary}}, "signal": { "model": "IMRPhenomXP" } }""").Spec;
        var batch = BatchRunner.Run(new Sweep(spec with { Lal = "5.0.0" }), 0, 2, CancellationToken.None);

        Assert.Equal((own, 2), (spec.Lal, batch.Failed));
        Assert.Contains($"LALSimulation 5.0.0, and this worker has {own}", batch.Failures[0].Reason);
    }

    [Fact]
    public async Task Without_conda_the_example_runs_and_a_model_of_LALs_is_refused_in_two_lines()
    {
        string[] example = ["run", Repository.PathOf("examples/bank-check.json"), "--out", folder["out"], "--engine", "in-process"];
        await SpikyProcess.RunAsync(0, example, Bare);
        await using var spiky = new SpikyProcess([.. "search --m1 30 --m2 9 --spin 0 --kappa 1 --model IMRPhenomXAS".Split(' ')], Bare);
        await spiky.AssertExitAsync(2);

        Assert.InRange(folder.Rows("out/configurations.csv").Count(row => row.Number("ff") > 0.97), 250, 299);
        Assert.Collection(
            spiky.Error.Split('\n'),
            line => Assert.Matches("--model: .*SPIKY_LAL.*micromamba", line),
            line => Assert.Matches("IMRPhenomD .*need nothing", line)
        );
    }

    [Fact]
    public void It_is_taken_from_SPIKY_LAL_then_from_conda_and_else_installed_once()
    {
        // This stands for conda. Its fifth argument is the environment to make.
        var script = "#!/bin/sh\necho \"$@\" >>\"$0.calls\"; mkdir -p \"$5/lib\"; touch \"$5/lib/liblalsimulation.so\"";
        File.SetUnixFileMode(folder.Write("conda", script), UnixFileMode.UserRead | UnixFileMode.UserExecute);
        string Library(string name) =>
            folder.Write(Path.Combine(Directory.CreateDirectory(folder[$"{name}/lib"]).FullName, "liblalsimulation.so"), "");
        var (named, active) = (Library("named"), Library("active"));
        var variables =
            new Dictionary<string, string> { ["PATH"] = folder[""], ["SPIKY_HOME"] = folder["home"], ["CONDA_PREFIX"] = folder["other"] };
        var location = new LalLocation(variables.GetValueOrDefault, _ => { });

        Assert.Null(location.AtHand());
        Assert.All([location.Find(), location.Find()], path => Assert.StartsWith(folder["home"], path));
        Assert.EndsWith(
            "--override-channels --channel conda-forge liblalsimulation=6.2.0", Assert.Single(File.ReadLines(folder["conda.calls"]))
        );
        variables["CONDA_PREFIX"] = folder["active"];
        Assert.Equal(active, location.Find());
        variables["SPIKY_LAL"] = folder["named"];
        Assert.Equal(named, location.Find());
        Assert.Contains("cannot be loaded", Assert.Throws<InputException>(() => new LalSuite(named)).Message);
        variables["SPIKY_LAL"] = folder["other"];
        Assert.Equal("SPIKY_LAL", Assert.Throws<InputException>(location.Find).Field);
    }

    [Fact]
    public void A_copy_gives_the_same_waveforms_and_curves_and_loads_nothing_from_the_environment()
    {
        var original = RealLal.Require();
        LalCopy.Make(original.Library, folder["lal"]);
        var copy = new LalSuite(new LalLocation(name => name == "SPIKY_LAL" ? folder["lal"] : null, _ => { }).Find());

        // Were the copy's table not the one that is read, this curve would be as it was.
        const string Curve = "aLIGOAPlusDesignSensitivityT1800042", Other = "aLIGODesignSensitivityT1800044";
        File.Copy(Directory.GetFiles(folder["lal"], "*T1800044*")[0], Directory.GetFiles(folder["lal"], "*T1800042*")[0], overwrite: true);

        Assert.Equal(Strain(original), Strain(copy));
        Assert.Equal(original.Noise.Of(Other).Psd(100), copy.Noise.Of(Curve).Psd(100));
        var loaded = File.ReadAllText($"/proc/{copy.Processes.Ids.Single()}/maps");
        Assert.Contains(folder["lal/libgsl"], loaded);
        Assert.DoesNotContain(Path.GetDirectoryName(original.Library)!, loaded);
    }

    private static IEnumerable<(string, string)> Unset(params string[] names) => names.Select(name => (name, ""));

    private static Complex[] Strain(LalSuite lal)
    {
        var strain = new Complex[2];
        lal.Find("IMRPhenomXPHM")!.Strain(new(30, 10, 20, 500) { Spin1 = new(0.5, 0, 0), Inclination = 1 }, new([30, 100]), strain);
        return strain;
    }
}
