using SpikyFunctions.Physics.Search;
using SpikyFunctions.Physics.Search.Grids;
using SpikyFunctions.Physics.Signals;
using SpikyFunctions.Physics.Templates;

namespace SpikyFunctions.Physics.Banks.Lattice;

/// <summary>The templates of a <see cref="LatticeBank"/> for one set of signals, numbered.</summary>
internal sealed class ChirpLattice
{
    private readonly Axis chirpMasses;
    private readonly Axis? totalMasses;

    public ChirpLattice(SearchSpace space, LatticeBank bank)
    {
        Space = space;
        chirpMasses = space.Grids.ChirpMass.Times(space.Masses.ChirpMass);
        totalMasses = bank.Phasing == Phasing.TwoPN ? space.Grids.TotalMass.Times(space.Masses.TotalMass) : null;
        var x = space.Quadrature.Map(Oscillation.Coordinate);
        Amplitudes = bank.Amplitude
            ? Array.ConvertAll(space.Grids.AmplitudeB.ToArray(), b => new AmplitudeBasis(b, x, space.Quadrature))
            : [];
    }

    public SearchSpace Space { get; }

    /// <summary>The number of combinations of masses: of 𝓜, or of 𝓜 and M.</summary>
    public int MassCount => chirpMasses.Count * (totalMasses?.Count ?? 1);

    /// <summary>The amplitude corrections, by their B; none where the search has no such correction.</summary>
    public IReadOnlyList<AmplitudeBasis> Amplitudes { get; }

    public Chirp ChirpAt(int mass, int time) =>
        totalMasses is { } totals
            ? new Chirp(chirpMasses[mass / totals.Count], totals[mass % totals.Count], Space.Grids.Tc[time])
            : new Chirp(chirpMasses[mass], null, Space.Grids.Tc[time]);

    /// <summary>For each combination of masses, its Ψ less the carrier.</summary>
    public ChirpPhase[] ChirpDifferences() =>
        [.. Enumerable.Range(0, MassCount).Select(mass => ChirpAt(mass, 0).Reference - Space.Carrier)];

    /// <summary>The flattest chirp is where the family itself ends, so it does not count as an edge.</summary>
    public SearchWarnings WarningsFor(Chirp chirp)
    {
        var isFlattest = chirp.ChirpMass >= 0.999 * Space.Masses.ChirpMass * AutomaticGrids.RatioOf(AutomaticGrids.Flattest);
        return (chirpMasses.IsEdge(chirp.ChirpMass) && !isFlattest ? SearchWarnings.ChirpMassOnEdge : 0)
            | (chirp.TotalMass is { } mass && totalMasses is { } totals && totals.IsEdge(mass) ? SearchWarnings.TotalMassOnEdge : 0)
            | (Space.Grids.Tc.IsEdge(chirp.Tc) ? SearchWarnings.TcOnEdge : 0);
    }
}
