using SpikyFunctions.Physics.Noise;
using SpikyFunctions.Physics.Search.Grids;
using SpikyFunctions.Physics.Signals;
using SpikyFunctions.Physics.Templates;

namespace SpikyFunctions.Physics.Search;

/// <summary>What all searches of one mass pair share: the band with its weights, and the templates of each step, numbered.</summary>
internal sealed class SearchSpace
{
    private readonly Axis chirpMasses;
    private readonly Axis? totalMasses;

    /// <param name="masses">A binary with the signal's masses; its spin plays no part.</param>
    /// <param name="settings">The detector and the phasing.</param>
    /// <param name="grids">The axes.</param>
    public SearchSpace(Binary masses, SearchSettings settings, SearchGrids grids)
    {
        (Masses, Settings, Grids) = (masses, settings, grids);
        Quadrature = new Quadrature(new Band(settings.Noise, settings.FLow, masses), grids.QuadraturePoints, grids.Quadrature);
        SignalPhase = ChirpPhase.Of(masses, settings.Phasing);
        chirpMasses = grids.ChirpMass.Times(masses.ChirpMass);
        totalMasses = settings.Phasing == Phasing.TwoPN ? grids.TotalMass.Times(masses.TotalMass) : null;
        var x = Quadrature.Map(Oscillation.Coordinate);
        Amplitudes = settings.Amplitude ? Array.ConvertAll(grids.AmplitudeB.ToArray(), b => new AmplitudeBasis(b, x, Quadrature)) : [];
    }

    public Binary Masses { get; }

    public SearchSettings Settings { get; }

    public SearchGrids Grids { get; }

    public Quadrature Quadrature { get; }

    /// <summary>The signal's own Ψ. Residuals have it divided out, so a chirp acts on them by its difference from this.</summary>
    public ChirpPhase SignalPhase { get; }

    /// <summary>The number of mass combinations (𝓜, or 𝓜 and M) of step 1.</summary>
    public int MassCount => chirpMasses.Count * (totalMasses?.Count ?? 1);

    /// <summary>The amplitude corrections of step 1, by their B; none where the search has no such correction.</summary>
    public IReadOnlyList<AmplitudeBasis> Amplitudes { get; }

    public Chirp ChirpAt(int mass, int time) =>
        totalMasses is { } totals
            ? new Chirp(chirpMasses[mass / totals.Count], totals[mass % totals.Count], Grids.Tc[time])
            : new Chirp(chirpMasses[mass], null, Grids.Tc[time]);

    /// <summary>For each mass combination, its Ψ less the signal's.</summary>
    public ChirpPhase[] ChirpDifferences() => [.. Enumerable.Range(0, MassCount).Select(mass => ChirpAt(mass, 0).Inspiral - SignalPhase)];

    /// <summary>Writes a correction's factor at each node, scaled so that the template keeps a norm of one.</summary>
    public void Sample(AmplitudeCorrection amplitude, Span<double> factors)
    {
        var power = 0.0;
        for (var j = 0; j < Quadrature.Count; j++)
        {
            factors[j] = amplitude.Factor(Quadrature.Frequencies[j]);
            power += Quadrature.Weights[j] * factors[j] * factors[j];
        }

        foreach (ref var factor in factors)
        {
            factor /= Math.Sqrt(power);
        }
    }

    /// <summary>The phase by which a chirp differs from the signal's own, as a function of frequency.</summary>
    public Func<double, double> PhaseOf(Chirp chirp)
    {
        var difference = chirp.Inspiral - SignalPhase;
        return f => difference.At(f) + Math.Tau * f * chirp.Tc;
    }

    /// <summary>The flattest chirp is where the family itself ends, so it does not count as an edge.</summary>
    public SearchWarnings WarningsFor(Binary binary, Chirp chirp) =>
        (
            chirpMasses.IsEdge(chirp.ChirpMass)
            && chirp.ChirpMass < 0.999 * Masses.ChirpMass * AutomaticGrids.RatioOf(AutomaticGrids.Flattest)
                ? SearchWarnings.ChirpMassOnEdge
                : 0
        )
        | (chirp.TotalMass is { } mass && totalMasses is { } totals && totals.IsEdge(mass) ? SearchWarnings.TotalMassOnEdge : 0)
        | (Grids.Tc.IsEdge(chirp.Tc) ? SearchWarnings.TcOnEdge : 0)
        | (new SimplePrecession(binary).IsTransitional(Quadrature.FLow, Quadrature.FHigh) ? SearchWarnings.TransitionalPrecession : 0);
}
