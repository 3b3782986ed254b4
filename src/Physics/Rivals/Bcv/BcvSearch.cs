using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.Optimization;
using SpikyFunctions.Physics.Search;
using SpikyFunctions.Physics.Search.Fast;
using SpikyFunctions.Physics.Signals;
using SpikyFunctions.Physics.Templates;
using Lanes = SpikyFunctions.Physics.Numerics.Vectors.PortableLanes<double>;
using Phasors = SpikyFunctions.Physics.Numerics.Vectors.ComplexLanes<

    SpikyFunctions.Physics.Numerics.Vectors.PortableLanes<double>,
    double
>;

namespace SpikyFunctions.Physics.Rivals.Bcv;

/// <summary>
/// The search over <see cref="BcvTemplate"/>s: a coarse scan, then a polish of its best peaks and of step 1's chirp, which the
/// family contains. An instance serves one thread.
/// </summary>
internal sealed class BcvSearch(SearchSpace space, BcvGrid grid, Func<Complex[], IEnumerable<BcvPoint>> peaks) : IFollowUpSearch
{
    /// <summary>The coarse grid loses up to 5%, so its best peak need not be the highest.</summary>
    private const int PeaksPolished = 8;

    private readonly NodeTable nodes = space.Nodes;
    private readonly ComplexNodes loaded = new(space.Nodes.Count);

    public SearchResult Run(ReadOnlySpan<Complex> data, SearchResult found, Source? source)
    {
        var best = Run(data, found.OnGrids.Chirp.Template);
        return found with { Bcv = source is null ? best : best.AtMostOne() };
    }

    public (double?, double) FiltersFor(SearchDepth depth) =>
        (space.Plan.Bank.CostOf(space.Signals, space.Grids).Filters + (2.0 * grid.LargestOmega + 1) * grid.Psi0.Count, 0);

    public Fit<BcvTemplate> Run(ReadOnlySpan<Complex> data, Chirp stepOne)
    {
        // With Newtonian phasing the higher terms are zero.
        var inspiral = stepOne.Reference;
        var higherTerms = (inspiral - space.Carrier) with { Newtonian = 0 };
        var rest = data.ToArray();
        for (var j = 0; j < rest.Length; j++)
        {
            rest[j] *= Complex.FromPolarCoordinates(1, -higherTerms.At(space.Quadrature.Frequencies[j]));
        }

        loaded.Load(rest);
        var chirp = new BcvPoint(inspiral.Newtonian, 0, stepOne.Tc, stepOne.Amplitude?.B is > 0 and var b ? b : grid.Unit);
        var roughly = peaks(rest).Take(PeaksPolished).Append(chirp).Select(start => Polish(start, tolerance: 3e-4)).MaxBy(fit => fit.FF);
        var (best, ff) = Polish(roughly.Template, tolerance: 1e-6);
        var template = new BcvTemplate(
            best.Psi0,
            (inspiral + Oscillation.AsChirp(best.Psi3)).OneAndHalfPN,
            best.T0,
            Oscillation.AsChirp(best.Beta).OneAndHalfPN
        );
        return new Fit<BcvTemplate>(template with { Psi2 = inspiral.OnePN, Psi4 = inspiral.TwoPN }, ff);
    }

    private Fit<BcvPoint> Polish(BcvPoint start, double tolerance)
    {
        var best = new Fit<BcvPoint>(start, Overlap(start));
        var objective = ObjectiveFunction.Value(step =>
        {
            var point = grid.Move(start, step[0], step[1], step[2], step[3]);
            var ff = Overlap(point);
            best = ff > best.FF ? new Fit<BcvPoint>(point, ff) : best;
            return -ff;
        });
        try
        {
            NelderMeadSimplex.Minimum(
                objective,
                CreateVector.Dense(4, 0.0),
                CreateVector.Dense(4, 0.3),
                tolerance,
                maximumIterations: 1000
            );
        }
        catch (MaximumIterationsException)
        {
            // The best point so far is still a template of the family.
        }

        return best;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double Overlap(BcvPoint point)
    {
        static Complex Total(Phasors lanes) => new(Lanes.Sum(lanes.Re), Lanes.Sum(lanes.Im));
        var phase = new ChirpPhase(point.Psi0 - space.Carrier.Newtonian, 0, 0, 0) + Oscillation.AsChirp(point.Psi3);
        Span<Lanes> f = nodes.Frequencies.As<Lanes>(),
            u = nodes.InverseCubeRoots.As<Lanes>(),
            x = nodes.Coordinates.As<Lanes>(),
            w = nodes.Weights.As<Lanes>();
        Span<Lanes> re = loaded.Real.As<Lanes>(),
            im = loaded.Imaginary.As<Lanes>();
        Phasors z0 = default,
            zc = default,
            zs = default,
            first = default,
            second = default;
        for (var v = 0; v < f.Length; v++)
        {
            var s =
                new Phasors(re[v], im[v])
                * Phasors.Phasor(PhaseLanes<Lanes>.Chirp(phase, u[v]) * Lanes.Of(-1 / Math.Tau) - f[v] * Lanes.Of(point.T0));
            var wave = Phasors.Phasor(x[v] * Lanes.Of(point.Beta / Math.Tau));
            z0 += s;
            zc = zc.Plus(s, wave.Re);
            zs = zs.Plus(s, wave.Im);
            first = first.Plus(wave, w[v]);
            second = second.Plus(wave * wave, w[v]);
        }

        return BcvBasis.Of(Total(first), Total(second)).Overlap(Total(z0), Total(zc), Total(zs));
    }
}
