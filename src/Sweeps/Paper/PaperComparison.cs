using MathNet.Numerics.Statistics;
using SpikyFunctions.Physics.Signals;

namespace SpikyFunctions.Sweeps.Paper;

/// <summary>A number of the paper's, and ours. They agree if ours is from <paramref name="Low"/> to <paramref name="High"/>.</summary>
internal sealed record Comparison(string Quantity, string Paper, double Ours, double Low, double High)
{
    public bool Agrees => Ours >= Low && Ours <= High;

    public string Criterion =>
        (Low, High) switch
        {
            (_, double.PositiveInfinity) => $"at least {Low:G3}",
            (0, _) => $"at most {High:G3}",
            _ => Low == High ? $"{Low}" : $"{Low:G4} to {High:G4}",
        };
}

/// <summary>Each number that the paper states, beside the one just computed.</summary>
internal sealed class PaperComparison(PaperCases cases, PaperSweeps sweeps)
{
    public IEnumerable<Comparison> All() => [.. SingleConfigurations(), .. NumericalChecks(), .. Means()];

    /// <summary>The paper rounds, so agreement is within half of its last digit.</summary>
    private static Comparison Rounded(string quantity, double paper, double ours, double halfDigit = 0.005) =>
        new(quantity, $"{paper}", ours, paper - halfDigit, paper + halfDigit);

    /// <summary>A figure in words, such as "about a tenth", agrees within a quarter of its size.</summary>
    private static Comparison About(string quantity, double paper, double ours) =>
        new(quantity, $"about {paper}", ours, 0.75 * paper, 1.25 * paper);

    private static Comparison Above(string quantity, double paper, double ours) =>
        new(quantity, $"above {paper}", ours, paper, double.PositiveInfinity);

    private IEnumerable<Comparison> SingleConfigurations()
    {
        var (own, two, best) = (cases.Two.AtOwnChirp, cases.Two.Best, cases.Best.Best);
        return
        [
            Rounded("(10, 1.4): chirp mass", 2.99, PaperCases.Heavy.ChirpMass),
            Rounded("(10, 1.4): ISCO frequency (Hz)", 386, PaperCases.Heavy.IscoFrequency, 0.5),
            Rounded("(7, 3): ISCO frequency (Hz)", 440, new Binary(7, 3, 0, 0).IscoFrequency, 0.5),
            Rounded("Configuration II: overlap at its own chirp", 0.21, own.Chirp.FF),
            Rounded("Configuration II: the same with the best oscillation", 0.67, own.Oscillation.FF),
            Rounded("Configuration II: FF after step 1", 0.55, two.Chirp.FF),
            Rounded("Configuration II: FF after step 2", 0.67, two.Oscillation.FF),
            Rounded("Configuration II: FF after step 3", 0.79, two.FF),
            Rounded("Configuration II: spikes", 7, two.Spikes.Count, 0),
            About("Configuration II: relative gain of step 2", 0.2, two.Oscillation.FF / two.Chirp.FF - 1),
            About("Configuration II: relative gain of step 3", 0.2, two.FF / two.Oscillation.FF - 1),
            Rounded("Best case: FF after step 1", 0.78, best.Chirp.FF),
            new("Best case: FF after step 3", "almost 0.97", best.FF, 0.96, 0.97),
            Rounded("Best case: spikes", 5, best.Spikes.Count, 0),
        ];
    }

    private IEnumerable<Comparison> NumericalChecks()
    {
        var ratios = sweeps.ChirpMassRatios(PaperSweeps.Broad, -0.5);
        return
        [
            Rounded("Convergence case: FF after step 1", 0.46, cases.ConvergedFF),
            new(
                "Convergence case: relative error with 1,000 points",
                "of order 0.001",
                cases.QuadratureErrors.Single(point => point.Points == 1000).Error,
                0,
                0.003
            ),
            Above("No precession: lowest FF after step 1", 0.97, sweeps.Values(PaperSweeps.NoPrecession, 1, "ff_chirp").Min()),
            new(
                "Share of recovered chirp masses outside 0.8 to 1.3",
                "under 0.01",
                ratios.Average(ratio => ratio is < 0.8 or > 1.3 ? 1.0 : 0),
                0,
                0.01
            ),
            OfTen("κ = 0: ⟨FF⟩ without the amplitude correction", 0.821, PaperSweeps.Heavy),
            OfTen("κ = 0: ⟨FF⟩ with it", 0.828, PaperSweeps.Amplitude),
        ];
    }

    /// <summary>The paper's mean is of ten orientations, so it agrees within two standard errors of such a mean.</summary>
    private Comparison OfTen(string quantity, double paper, string sweep)
    {
        var values = sweeps.Values(sweep, 0, "ff");
        var error = 2 * values.PopulationStandardDeviation() / Math.Sqrt(10);
        return new(quantity, $"{paper} (ten orientations)", values.Average(), paper - error, paper + error);
    }

    private IEnumerable<Comparison> Means()
    {
        double LowestRate(string sweep, string measure) => Math.Pow(sweeps.Means(sweep, measure).Min(point => point.Y), 3);
        var (chirp, final) = (sweeps.Means(PaperSweeps.Heavy, "ff_chirp"), sweeps.Means(PaperSweeps.Heavy, "ff"));
        var twoPN = sweeps.Means(PaperSweeps.TwoPN, "ff").Max(point => Math.Abs(point.Y - final.Single(other => other.X == point.X).Y));
        return
        [
            About("(10, 1.4): lowest ⟨FF⟩³ after step 1", 0.1, LowestRate(PaperSweeps.Heavy, "ff_chirp")),
            About("(10, 1.4): lowest ⟨FF⟩³ after step 2", 0.2, LowestRate(PaperSweeps.Heavy, "ff_oscillation")),
            Above("(10, 1.4): lowest ⟨FF⟩³ after step 3", 0.5, LowestRate(PaperSweeps.Heavy, "ff")),
            Above("(10, 1.4): lowest ⟨FF⟩ after step 3", 0.8, final.Min(point => point.Y)),
            new(
                "(10, 1.4): largest gain in ⟨FF⟩³ from step 1 to 3",
                "5 to 6",
                final.Zip(chirp, (after, before) => Math.Pow(after.Y / before.Y, 3)).Max(),
                5,
                6
            ),
            new("(10, 1.4): largest change of the final ⟨FF⟩ with 2PN", "almost none", twoPN, 0, 0.03),
            Rounded("(7, 3): lowest ⟨FF⟩³ after step 2", 0.5, LowestRate(PaperSweeps.Light, "ff_oscillation"), 0.05),
            Above("(7, 3): lowest ⟨FF⟩³ after step 3", 0.7, LowestRate(PaperSweeps.Light, "ff")),
        ];
    }
}
