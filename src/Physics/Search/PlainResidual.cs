using System.Numerics;
using SpikyFunctions.Physics.Templates;

namespace SpikyFunctions.Physics.Search;

/// <summary>
/// The scans as the equations state them: every template against every node. On the paper's grids that takes seconds,
/// so this is the yardstick of tests and benchmarks.
/// </summary>
internal sealed class PlainResidual(SearchSpace space) : IResidual
{
    private Complex[] residual = [];

    public void Load(ReadOnlySpan<Complex> data) => residual = data.ToArray();

    public Fit<Chirp> BestChirp() => (
        from mass in Enumerable.Range(0, space.MassCount)
        from time in Enumerable.Range(0, space.Grids.Tc.Count)
        let chirp = space.ChirpAt(mass, time)
        select new Fit<Chirp>(chirp, Overlap(space.PhaseOf(chirp)))).MaxBy(fit => fit.FF);

    public Fit<Oscillation> BestOscillation() => (
        from b in space.Grids.B.ToArray()
        from c in space.Grids.C.ToArray()
        from delta in space.Grids.Delta.ToArray()
        let oscillation = new Oscillation(b, c, delta)
        select new Fit<Oscillation>(oscillation, Overlap(oscillation.Phase))).MaxBy(fit => fit.FF);

    public Fit<Spike>? BestSpikeAbove(double ff)
    {
        var best = (
            from f0 in space.Grids.F0.ToArray()
            from sigma in space.Grids.Sigma.ToArray()
            from epsilon in (int[])[1, -1]
            let spike = new Spike(f0, sigma, epsilon)
            select new Fit<Spike>(spike, Overlap(spike.Phase))).MaxBy(fit => fit.FF);
        return best.FF > ff ? best : null;
    }

    public void Remove(Chirp chirp) => Remove(space.PhaseOf(chirp));

    public void Remove(Oscillation oscillation) => Remove(oscillation.Phase);

    public void Remove(Spike spike) => Remove(spike.Phase);

    /// <summary>|Σ r·exp(−iφ)|: the overlap, with the constant phase maximised.</summary>
    public double Overlap(Func<double, double> phase)
    {
        var sum = Complex.Zero;
        for (var j = 0; j < residual.Length; j++)
        {
            sum += Without(phase, j);
        }

        return sum.Magnitude;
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
