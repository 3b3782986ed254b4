using SpikyFunctions.Physics.Banks.Aligned;
using SpikyFunctions.Physics.Banks.Combs;
using SpikyFunctions.Physics.Noise;
using SpikyFunctions.Physics.Numerics;
using SpikyFunctions.Physics.Rivals.Combs;
using SpikyFunctions.Physics.Search;
using SpikyFunctions.Physics.Signals;
using SpikyFunctions.Physics.Templates;

namespace SpikyFunctions.Physics.Rivals.Bcv;

/// <summary>
/// BCV's modulation on a model's aligned templates, whose masses and spins take the place of ψ₀ and ψ₃. Its three functions span a comb
/// with x = exp(iβ·f^(−2/3)) and the template as its middle tooth. An instance serves one thread.
/// </summary>
internal sealed class ModelBcv(CombSpace space, ModelBcv.Shape shape, CombSearch search) : IFollowUpSearch
{
    private const int Teeth = 3;

    public static Func<IFollowUpSearch> Factory(SearchSpace space, IAlignedBank bank)
    {
        var shape = new Shape(new BcvGrid(space.Signals, space.Grids));
        var combs = new CombSpace(space, bank.PlacementOf(space.Signals), shape);
        var scan = new CombScan(combs, Teeth);
        return () => new ModelBcv(combs, shape, new(combs, scan));
    }

    public SearchResult Run(ReadOnlySpan<Complex> data, SearchResult found, Source? source)
    {
        var summits = search.Run(data, [Teeth], search.Known(source, found.OnGrids.Chirp.Template));
        var (comb, overlap) = search.Polish.Measure(summits[0][0].Comb, Teeth).Summit;
        var chirp = space.ChirpOf(comb);
        var (phase, beta) = (chirp.Reference, shape.BetaOf(comb.Amount));
        var template = new BcvTemplate(phase.Newtonian, phase.OneAndHalfPN, chirp.Tc, beta)
        {
            Psi2 = phase.OnePN,
            Psi4 = phase.TwoPN,
            Binary = chirp.Waveform!.Binary,
        };
        return found with { Bcv = new(template, source is null ? overlap : Math.Min(overlap, 1)) };
    }

    public Finding Find(ReadOnlySpan<Complex> data, SearchDepth depth) => search.Find(data, [Teeth]);

    public (double?, double) FiltersFor(SearchDepth depth) => search.FiltersFor(Teeth);

    /// <summary>The amount is β, as a share of the grid's largest.</summary>
    internal sealed class Shape(BcvGrid grid) : ICombShape
    {
        public double Least => 0.2 / grid.Betas;

        public double BetaOf(double amount) => Oscillation.AsChirp(amount * grid.Betas * grid.Unit).OneAndHalfPN;

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public void Modulate(AlignedBinary binary, double amount, FrequencyTable frequencies, CombTrace trace)
        {
            var (beta, roots) = (BetaOf(amount), frequencies.CubeRoots);
            trace.Ratio.AsSpan().Fill(1);
            for (var j = 0; j < roots.Length; j++)
            {
                trace.Phase[j] -= trace.Angle[j] = beta / (roots[j] * roots[j]);
            }
        }
    }
}
