using System.Runtime.Intrinsics;
using SpikyFunctions.Physics.Search.Grids;
using SpikyFunctions.Physics.Signals;

namespace SpikyFunctions.Physics.Banks.Placed;

/// <summary>
/// The ellipsoid of a <see cref="FlatSpace"/> in which the best chirp may lie. Its half-axes are in radians of rms phase.
/// </summary>
/// <param name="Length">Along the first direction.</param>
/// <param name="Width">Along each of the others.</param>
/// <param name="Duration">How far in time a chirp is tried, to either side of where it fits the origin best.</param>
internal readonly record struct Region(double Length, double Width, double Duration)
{
    /// <summary>
    /// Holds the chirps that mimic the precession's harmonics on any stretch of the band, as <see cref="AutomaticGrids"/> does.
    /// </summary>
    /// <param name="signals">The signals.</param>
    /// <param name="flat">Their space.</param>
    /// <param name="margin">What is added to each axis.</param>
    /// <param name="gap">
    /// How far the family stays from the origin. A chirp that fits only a stretch of the band may then lie further off.
    /// </param>
    /// <param name="reach">A factor on the whole.</param>
    public static Region Around(SignalSet signals, FlatSpace flat, double margin, double gap, double reach)
    {
        const double Harmonic = AutomaticGrids.Harmonic;
        var (metrics, angles) = (AutomaticGrids.MetricsOf(signals.Band, flat[0].Values), signals.PrecessionAngles());
        var matches = metrics.SelectMany(stretch => angles.Select(stretch.Match)).ToList();
        var width = Harmonic * angles.Max(angle => metrics[0].Spread(metrics[0].Match(angle).Remainder)) + margin + 2 * gap;
        var length = Harmonic * matches.Max(match => Math.Abs(match.A)) + 2 * margin + 4 * gap;
        var duration = Harmonic * matches.Max(match => Math.Abs(match.T)) / flat.Time.Tc + margin + width;
        return new(reach * length, reach * width, reach * duration);
    }

    public bool Holds(Vector256<float> point)
    {
        var along = point[0] * point[0];
        return along / (Length * Length) + (Vector256.Dot(point, point) - along) / (Width * Width) <= 1;
    }
}
