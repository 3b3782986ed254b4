using SpikyFunctions.Tests.Commands;
using SpikyFunctions.Tests.Signals;

namespace SpikyFunctions.Tests.Search;

/// <summary>The built command finds the same templates with the wider instruction sets switched off.</summary>
public sealed class InstructionSetTests : IDisposable
{
    private static readonly string[] Switches = ["DOTNET_EnableAVX512", "DOTNET_EnableAVX2", "DOTNET_EnableHWIntrinsic"];

    private readonly TestFolder folder = new();

    public static TheoryData<string> EverySwitch => [.. Switches];

    /// <summary>Without AVX2, vectors have 128 bits: fewer than on any processor that has it.</summary>
    public static TheoryData<string> SomeSwitches => [.. Volume.Of([Switches[1]], full: Switches)];

    public void Dispose() => folder.Dispose();

    [Theory]
    [MemberData(nameof(EverySwitch))]
    public Task On_the_papers_lattice_results_agree_to_rounding(string instructions) =>
        AssertAgreeAsync(
            $$"""
            { "binaries": [{ "m1": 10, "m2": 1.4, "spin": 1, "kappa": -0.5 }, { "m1": 7, "m2": 3, "spin": 1, "kappa": 0.4 }],
              "orientations": {{Volume.Of(3, full: 10)}} }
            """,
            instructions,
            tolerance: 1e-12,
            ["ff_chirp", "ff_oscillation", "ff", "spikes"]
        );

    /// <summary>The spectra of two spins are summed in single precision.</summary>
    [Theory]
    [MemberData(nameof(SomeSwitches))]
    public Task So_do_two_spins_with_aligned_chirps_and_the_rival_family(string instructions) =>
        AssertAgreeAsync(
            """
            { "binaries": { "m1": 12, "m2": 4, "spin": 0.9, "kappa": 0.2, "spin2": 0.5, "kappa2": -0.4 }, "orientations": 3,
              "signal": { "model": "spin-taylor-t4" }, "search": { "steps": 1, "compare": "bcv" } }
            """,
            instructions,
            tolerance: 1e-5,
            ["ff", "ff_bcv"]
        );

    [Theory]
    [MemberData(nameof(SomeSwitches))]
    public Task So_does_a_bank_from_a_file(string instructions)
    {
        File.Copy(LalData.PathOf("bank.csv"), folder["bank.csv"]);
        return AssertAgreeAsync(
            """
            { "binaries": { "m1": 10, "m2": 1.4, "spin": 0.8, "kappa": 0.3 }, "orientations": 3,
              "signal": { "model": "spin-taylor-t4" }, "search": { "bank": "bank.csv" } }
            """,
            instructions,
            tolerance: 1e-5,
            ["ff", "template"]
        );
    }

    private async Task AssertAgreeAsync(string spec, string instructions, double tolerance, string[] columns)
    {
        await Call.SweepAsync(folder, spec, "wide");
        string[] arguments = ["run", folder["wide.json"], "--out", folder["narrow"], "--engine", "in-process"];
        await SpikyProcess.RunAsync(0, arguments, (instructions, "0"));

        Assert.All(columns, column =>
            Assert.Equal(
                folder.Rows("wide/configurations.csv").Select(row => row.Number(column)),
                folder.Rows("narrow/configurations.csv").Select(row => row.Number(column)),
                (a, b) => Math.Abs(a - b) < tolerance
            )
        );
    }
}
