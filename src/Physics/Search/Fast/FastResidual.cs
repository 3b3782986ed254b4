using System.Runtime.Intrinsics;
using SpikyFunctions.Physics.Numerics.Vectors;
using SpikyFunctions.Physics.Search.Fast.Spikes;
using SpikyFunctions.Physics.Templates;

namespace SpikyFunctions.Physics.Search.Fast;

/// <summary>Chooses the vector width of the fast search.</summary>
internal static class FastResidual
{
    /// <summary>Builds the tables for this processor's widest vectors, and returns a maker of residuals that share them.</summary>
    public static Func<IResidual> Factory(SearchSpace space) =>
        Vector512.IsHardwareAccelerated
            ? FastResidual<WideLanes<float>, WideLanes<double>>.Factory(space)
            : FastResidual<PortableLanes<float>, PortableLanes<double>>.Factory(space);
}

/// <summary>
/// The scans that users get. Each estimates all overlaps of its grid in single precision, within a known bound, and then
/// evaluates in double precision the few templates that the bound cannot rule out. So each finds its grid's true maximum.
/// </summary>
internal sealed class FastResidual<TSingles, TDoubles>(
    SearchSpace space,
    ExactResidual<TDoubles> exact,
    Lazy<OscillationScan<TSingles>> oscillationScan,
    Lazy<SpikeScan<TSingles>> spikeScan
) : IResidual
    where TSingles : unmanaged, ILanes<TSingles, float>
    where TDoubles : unmanaged, ILanes<TDoubles, double>
{
    private readonly Shortlist shortlist = new();
    private readonly List<long> negativeSpikes = [];

    public static Func<IResidual> Factory(SearchSpace space)
    {
        // A search that stops early never needs the later tables.
        var oscillations = new Lazy<OscillationScan<TSingles>>(() => new(space));
        var spikes = new Lazy<SpikeScan<TSingles>>(() => new(space));
        return () =>
            new FastResidual<TSingles, TDoubles>(space, new ExactResidual<TDoubles>(space.Nodes, space.Carrier), oscillations, spikes);
    }

    public void Load(ReadOnlySpan<Complex> data) => exact.Load(data);

    public Fit<Oscillation> BestOscillation()
    {
        var oscillations = oscillationScan.Value;
        shortlist.Reset(oscillations.ErrorBound * exact.Norm);
        oscillations.Scan(exact.Round(out _), shortlist);
        var (best, ff) = shortlist.Best((exact, oscillations), static (s, number) => s.exact.Overlap(s.oscillations.TemplateOf(number)));
        return new Fit<Oscillation>(oscillations.TemplateOf(best), ff);
    }

    public Fit<Spike>? BestSpikeAbove(double ff)
    {
        var spikes = spikeScan.Value;
        shortlist.Reset(spikes.ErrorBound * exact.Norm, ff);
        negativeSpikes.Clear();
        spikes.Scan(exact.Round(out var total), total, shortlist);
        var (best, overlap) = shortlist.Best(
            this,
            static (self, number) => self.BetterSign(number),
            static (self, number) => self.ErrorOfSpike(number),
            ff
        );
        return best < 0 ? null : new Fit<Spike>(spikes.TemplateOf(best) with { Epsilon = negativeSpikes.Contains(best) ? -1 : 1 }, overlap);
    }

    public void Remove(Chirp chirp)
    {
        exact.Remove(chirp);
        if (chirp.Envelope is { } envelope)
        {
            using var factors = new Scratch<Complex>(space.Quadrature.Count);
            envelope.SampleAtUnitNorm(space.Quadrature, factors.Span);
            exact.Scale(factors.Span);
        }
    }

    public void Remove(Oscillation oscillation) => exact.Remove(oscillation);

    public void Remove(Spike spike) => exact.Remove(spike);

    private double ErrorOfSpike(long number) => spikeScan.Value.ErrorBoundOf(number) * exact.Norm;

    private double BetterSign(long number)
    {
        var (positive, negative) = exact.Overlaps(spikeScan.Value.TemplateOf(number));
        if (negative > positive)
        {
            negativeSpikes.Add(number);
        }

        return Math.Max(positive, negative);
    }
}
