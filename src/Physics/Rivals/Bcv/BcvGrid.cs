using SpikyFunctions.Physics.Search.Grids;
using SpikyFunctions.Physics.Signals;
using SpikyFunctions.Physics.Templates;

namespace SpikyFunctions.Physics.Rivals.Bcv;

/// <summary>A point of the rival family. ψ₃ and β are in units of the oscillation's B, and ψ₃ counts from that of step 1's chirp.</summary>
internal readonly record struct BcvPoint(double Psi0, double Psi3, double T0, double Beta);

/// <summary>
/// The rival family's coarse grid. It spans the same chirp masses and times as step 1, and B's range in β. Its steps lose
/// about 5% of the overlap, since a polish follows.
/// </summary>
internal sealed class BcvGrid
{
    /// <summary>The rms phase between neighbours, in radians.</summary>
    private const double Step = 0.6;

    private readonly ChirpMetric metric;
    private readonly (double A, double T, double Spread) psi3;
    private readonly double xSpread;

    public BcvGrid(SignalSet signals, SearchGrids grids)
    {
        var band = signals.Band;
        metric = new ChirpMetric(band.Frequencies, band.Weights, band.Map(f => Math.Pow(f, -5.0 / 3)));
        var x = band.Map(Oscillation.Coordinate);
        var (a, t, remainder) = metric.Match(x);
        psi3 = (a, t, metric.Spread(remainder));
        xSpread = metric.Spread(x);

        static Axis Across(double min, double max, double spread) =>
            new(min, max, (int)Math.Min(Math.Ceiling((max - min) * spread / Step) + 1, 1e9));
        double Psi0Of(double ratio) => ChirpPhase.Of(ratio * signals.Binary.ChirpMass, null).Newtonian;
        Psi0 = Across(Psi0Of(grids.ChirpMass.Max), Psi0Of(grids.ChirpMass.Min), metric.MassSpread);
        Times = Across(grids.Tc.Min, grids.Tc.Max, metric.TimeSpread);
        Unit = Step / xSpread;
        Betas = (int)Math.Clamp(Math.Ceiling(grids.B.Max / Unit), 1, 1e8);
        Psi3Stride = (int)Math.Clamp(Step / psi3.Spread / Unit, 1, Math.Max(1, Betas / 2));
        Psi3Steps = Betas / 2 / Psi3Stride;
    }

    public Axis Psi0 { get; }

    public Axis Times { get; }

    /// <summary>β and ψ₃ are whole multiples of this, so that ψ₃ − β, ψ₃ and ψ₃ + β lie on one axis.</summary>
    public double Unit { get; }

    /// <summary>β runs from 1 to this many units.</summary>
    public int Betas { get; }

    /// <summary>The units between two values of ψ₃. They are many, since ψ₀ and t₀ make up for most of a change.</summary>
    public int Psi3Stride { get; }

    /// <summary>The values of ψ₃ on each side of zero.</summary>
    public int Psi3Steps { get; }

    /// <summary>The largest |ψ₃ ± β|, in units.</summary>
    public int LargestOmega => Psi3Steps * Psi3Stride + Betas;

    /// <summary>A point moved along four nearly independent directions, each in radians of rms phase, and kept within the ranges.</summary>
    public BcvPoint Move(BcvPoint from, double alongPsi0, double alongPsi3, double alongTime, double alongBeta)
    {
        var limit = (Psi3Steps + 1) * Psi3Stride * Unit;
        var shift = Math.Clamp(from.Psi3 + alongPsi3 * Math.Min(1 / psi3.Spread, 2 * limit), -limit, limit) - from.Psi3;
        var own = alongPsi0 * Math.Min(1 / metric.MassSpread, Psi0.Span);
        return new BcvPoint(
            Math.Clamp(from.Psi0 + own - shift * psi3.A, Psi0.Min, Psi0.Max),
            from.Psi3 + shift,
            Math.Clamp(from.T0 + alongTime / metric.TimeSpread - own * metric.Ridge - shift * psi3.T, Times.Min, Times.Max),
            Math.Clamp(from.Beta + alongBeta / xSpread, 0.1 / xSpread, Betas * Unit)
        );
    }
}
