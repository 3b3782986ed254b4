using SpikyFunctions.Tests.Commands;

namespace SpikyFunctions.Tests.Search;

/// <summary>Settings that are too coarse to give the right FF run all the same, but never in silence.</summary>
public sealed class CoarseGridTests : IDisposable
{
    private readonly TestFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData(""" "quadraturePoints": 8 """, 40, "search.quadraturePoints is 8, and (10, 1.4) needs about 1000.")]
    [InlineData(""" "quadraturePoints": 499 """, 40, "search.quadraturePoints is 499")]
    [InlineData(""" "grids": { "tc": { "count": 7 } } """, 40, "search.grids.tc.count is 7, and (10, 1.4) needs about 130 ")]
    [InlineData(""" "grids": { "chirpMass": { "count": 1 } } """, 40, "search.grids.chirpMass.count is 1,")]
    [InlineData(""" "grids": { "b": { "max": 1600, "count": 580 } } """, 40, "search.grids.b.count is 580, and (10, 1.4) needs about 5791")]
    [InlineData(""" "grids": "paper" """, 30, "search.grids is \"paper\"")]
    public async Task A_setting_that_is_too_coarse_is_named_with_what_is_needed(string search, int fLow, string warning)
    {
        Assert.Contains($"Warning: {warning}", (await Call.SweepAsync(folder, Spec(search, fLow))).Error);
        Assert.Contains(warning.Split(' ')[0] + " is ", File.ReadAllText(folder["out/report.html"]));
    }

    [Theory]
    [InlineData(""" "quadraturePoints": 500 """)]
    [InlineData(""" "grids": "paper" """)]
    [InlineData(""" "grids": { "chirpMass": { "min": 0.6, "max": 2 }, "tc": { "min": 0, "count": 1 } } """)]
    [InlineData(""" "grids": { "b": { "max": 16, "count": 58 } } """)]
    [InlineData(""" "grids": { "sigma": { "count": 2 } }, "steps": 2 """)]
    public async Task One_that_is_fine_enough_gets_no_warning(string search) =>
        Assert.DoesNotContain("Warning", (await Call.SweepAsync(folder, Spec(search, fLow: 40))).Error);

    private static string Spec(string search, int fLow) =>
        $$"""
            { "binaries": [{ "m1": 10, "m2": 1.4, "spin": 1, "kappa": 0.4 }], "orientations": 1,
              "noise": { "fLow": {{fLow}} }, "search": { {{search}} } }
            """;
}
