using System.Runtime.Intrinsics;
using SpikyFunctions.Physics.Numerics.Vectors;
using SpikyFunctions.Physics.Search;
using SpikyFunctions.Physics.Search.Grids;
using SpikyFunctions.Physics.Signals;

namespace SpikyFunctions.Physics.Banks.Lattice;

/// <summary>The paper's step 1: every combination of the values on a few axes.</summary>
/// <param name="Phasing">Newtonian chirps have axes for 𝓜 and t_c; 2PN chirps have one for M too.</param>
/// <param name="Amplitude">Whether there is also an axis for the amplitude correction.</param>
internal sealed record LatticeBank(Phasing Phasing, bool Amplitude) : IChirpBank
{
    public const BankFeatures Features = BankFeatures.AnyData | BankFeatures.FreeChirps | BankFeatures.Lattice;

    public BankFeatures Supports => Features;

    /// <summary>The paper's grids where the masses, the noise curve and the band are the paper's; else automatic ones.</summary>
    public SearchGrids UsualGrids(SignalSet signals) => PaperGrids.For(signals) ?? AutomaticGrids(signals);

    public SearchGrids AutomaticGrids(SignalSet signals) => Search.Grids.AutomaticGrids.For(signals, Phasing);

    public IChirpBank ForOwnChirp() => this with { Amplitude = false };

    public SearchCost CostOf(SignalSet signals, SearchGrids grids)
    {
        double nodes = grids.QuadraturePoints;
        double times = grids.Tc.Count;
        var masses = (double)grids.ChirpMass.Count * (Phasing == Phasing.TwoPN ? grids.TotalMass.Count : 1);

        // Each B of the amplitude takes two transforms, but shares the chirp's phasors, so it counts for one and a half.
        var amplitudes = Amplitude ? grids.AmplitudeB.Count : 0;
        return SearchCost.InNanoseconds(
            search: masses * SearchCost.TransformNanoseconds(nodes, times) * (1 + 1.5 * amplitudes),
            build: 250 * masses + 100 * amplitudes * nodes,
            bytes: 600 * times + 50 * masses + 8 * amplitudes * nodes
        ) with
        {
            Filters = masses * (1 + 2 * amplitudes),
        };
    }

    public Func<IChirpSearch> Build(SearchSpace space) =>
        Vector512.IsHardwareAccelerated
            ? LatticeSearch<WideLanes<double>>.Factory<WideLanes<float>>(new ChirpLattice(space, this))
            : LatticeSearch<PortableLanes<double>>.Factory<PortableLanes<float>>(new ChirpLattice(space, this));
}
