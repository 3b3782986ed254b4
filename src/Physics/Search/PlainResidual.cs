using SpikyFunctions.Physics.Templates;

namespace SpikyFunctions.Physics.Search;

/// <summary>
/// The scans as the equations state them: every template against every node. On the paper's grids that takes seconds,
/// so this is the yardstick of tests and benchmarks.
/// </summary>
internal sealed class PlainResidual(SearchSpace space) : IResidual, ICorrelator
{
    private Complex[] residual = [];

    public void Load(ReadOnlySpan<Complex> data) => residual = data.ToArray();

    public Complex Correlate(Chirp chirp, double b)
    {
        var phase = space.PhaseOf(chirp);
        return Sum(f => phase(f) + b * Oscillation.Coordinate(f));
    }

    public Fit<Oscillation> BestOscillation() =>
        (
            from b in space.Grids.B.ToArray()
            from c in space.Grids.C.ToArray()
            from delta in space.Grids.Delta.ToArray()
            let oscillation = new Oscillation(b, c, delta)
            select new Fit<Oscillation>(oscillation, Overlap(oscillation.Phase))
        ).MaxBy(fit => fit.FF);

    public Fit<Spike>? BestSpikeAbove(double ff)
    {
        var best = (
            from f0 in space.Grids.F0.ToArray()
            from sigma in space.Grids.Sigma.ToArray()
            from epsilon in (int[])[1, -1]
            let spike = new Spike(f0, sigma, epsilon)
            select new Fit<Spike>(spike, Overlap(spike.Phase))
        ).MaxBy(fit => fit.FF);
        return best.FF > ff ? best : null;
    }

    public void Remove(Chirp chirp)
    {
        Remove(space.PhaseOf(chirp));
        if (chirp.Envelope is { } envelope)
        {
            var factors = new Complex[residual.Length];
            envelope.SampleAtUnitNorm(space.Quadrature, factors);
            residual = [.. residual.Zip(factors, (r, factor) => r * Complex.Conjugate(factor))];
        }
    }

    public void Remove(Oscillation oscillation) => Remove(oscillation.Phase);

    public void Remove(Spike spike) => Remove(spike.Phase);

    /// <summary>|Σ r·exp(−iφ)|: the overlap, with the constant phase maximised.</summary>
    public double Overlap(Func<double, double> phase) => Sum(phase).Magnitude;

    private Complex Sum(Func<double, double> phase)
    {
        var sum = Complex.Zero;
        for (var j = 0; j < residual.Length; j++)
        {
            sum += Without(phase, j);
        }

        return sum;
    }

    private void Remove(Func<double, double> phase)
    {
        for (var j = 0; j < residual.Length; j++)
        {
            residual[j] = Without(phase, j);
        }
    }

    private Complex Without(Func<double, double> phase, int node) =>
        residual[node] * Complex.FromPolarCoordinates(1, -phase(space.Quadrature.Frequencies[node]));
}
