using SpikyFunctions.Physics.Signals;

namespace SpikyFunctions.Physics.Banks.Building;

/// <summary>Draws binaries from the part of a region that has some range of <see cref="Slowness"/>, however thin that is.</summary>
/// <remarks>
/// It draws rays, finds the stretch of each that lies in that part, and lays the stretches end to end. Binaries are then evenly spaced
/// along them. So they are uniform in the logarithms of the masses and in the spins, unless the rays are drawn near given binaries.
/// </remarks>
internal sealed class RegionSampler(BankRegion region, Slowness slowness, Extent slice, ulong seed)
{
    /// <summary>How many rays show how long the stretches are.</summary>
    private const int Pilot = 512;

    /// <summary>How far a ray may lie from the binary that it is drawn near, as a share of each range.</summary>
    private const float Scatter = 0.15f;

    private readonly SplitMix64 random = new(seed);
    private long draws;

    /// <summary>The mean length of a stretch in ln M. It is in proportion to the slice's share of the region.</summary>
    public double Size() => Enumerable.Range(0, Pilot).Sum(_ => LengthOf(Next())) / Pilot;

    /// <summary>Draws that many binaries, near the given ones if there are any; or none, where the slice seems empty.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public List<AlignedBinary> Draw(int count, IReadOnlyList<AlignedBinary>? near = null)
    {
        var (drawn, centres) = (new List<AlignedBinary>(count), near?.Select(region.PointOf).ToArray() ?? []);
        var spacing = 0.0;
        for (var tried = 0; tried < Pilot || (spacing == 0 && tried < 100 * Pilot); tried++)
        {
            spacing = Math.Max(spacing, LengthOf(Next(centres)));
        }

        Span<Extent> pieces = stackalloc Extent[3];
        while (spacing > 0 && drawn.Count < count)
        {
            var (ray, ahead) = (Next(centres), spacing * random.Uniform(draws++));
            foreach (var (first, last) in pieces[..Cut(ray, pieces)])
            {
                for (ahead += first; ahead < last && drawn.Count < count; ahead += spacing)
                {
                    drawn.Add(region.At(ray, Math.Exp(ahead)));
                }

                ahead -= last;
            }
        }

        return drawn;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Ray Next(ReadOnlySpan<Vector3> centres = default)
    {
        var point = new Vector3((float)random.Uniform(draws++), (float)random.Uniform(draws++), (float)random.Uniform(draws++));
        if (!centres.IsEmpty)
        {
            // What would leave the unit cube is reflected back into it.
            point = centres[(int)(random.Uniform(draws++) * centres.Length)] + Scatter * (2 * point - Vector3.One);
            point = Vector3.One - Vector3.Abs(Vector3.One - Vector3.Abs(point));
        }

        return region.RayAt(point);
    }

    private double LengthOf(Ray ray)
    {
        var pieces = new Extent[3];
        return pieces[..Cut(ray, pieces)].Sum(piece => piece.Max - piece.Min);
    }

    /// <summary>Writes a ray's stretch in ln M, and returns the number of its pieces. Spins jump where a body becomes light.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int Cut(Ray ray, Span<Extent> pieces)
    {
        var ((from, end), second, count) = (region.TotalsAt(ray.Ratio), LightSpin.Mass * (1 + ray.Ratio), 0);
        foreach (var jump in (ReadOnlySpan<double>)[second / ray.Ratio, second, end])
        {
            if (Math.Min(jump, end) is var to && to > from)
            {
                var (series, range) = (slowness.Along(region.At(ray, (from + to) / 2)), new Extent(Math.Log(from), Math.Log(to)));
                var first = double.IsFinite(slice.Max) ? series.LogMassAt(slice.Max, range) : range.Min;
                var last = double.IsFinite(slice.Min) && first < range.Max ? series.LogMassAt(slice.Min, range) : range.Max;
                (pieces[count], from) = (new(first, last), to);
                count += last > first ? 1 : 0;
            }
        }

        return count;
    }
}
