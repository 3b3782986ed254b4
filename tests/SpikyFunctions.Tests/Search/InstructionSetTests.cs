namespace SpikyFunctions.Tests.Search;

/// <summary>The built command finds the same templates with the wider instruction sets switched off.</summary>
public sealed class InstructionSetTests : IDisposable
{
    private readonly TestFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData("DOTNET_EnableAVX512")]
    [InlineData("DOTNET_EnableAVX2")]
    [InlineData("DOTNET_EnableHWIntrinsic")]
    public async Task Results_agree_to_rounding(string instructions)
    {
        var spec = folder.Write(
            "spec.json",
            """{ "binaries": [{ "m1": 10, "m2": 1.4, "spin": 1, "kappa": -0.5 }, { "m1": 7, "m2": 3, "spin": 1, "kappa": 0.4 }], "orientations": 10 }"""
        );
        await SpikyProcess.RunAsync(0, ["run", spec, "--out", folder["wide"], "--engine", "in-process"]);
        await SpikyProcess.RunAsync(0, ["run", spec, "--out", folder["narrow"], "--engine", "in-process"], (instructions, "0"));

        Assert.All(["ff_chirp", "ff_oscillation", "ff", "spikes"], column =>
            Assert.Equal(
                folder.Rows("wide/configurations.csv").Select(row => row.Number(column)),
                folder.Rows("narrow/configurations.csv").Select(row => row.Number(column)),
                (a, b) => Math.Abs(a - b) < 1e-12
            )
        );
    }
}
