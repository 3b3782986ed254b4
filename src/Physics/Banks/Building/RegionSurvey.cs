using SpikyFunctions.Physics.Banks.Sampled;
using SpikyFunctions.Physics.Signals;

namespace SpikyFunctions.Physics.Banks.Building;

/// <summary>A part of a region.</summary>
/// <param name="Range">Its <see cref="Slowness"/>.</param>
/// <param name="Templates">About how many it needs.</param>
/// <param name="Missed">The share of its binaries that may fall under the minimal match.</param>
internal readonly record struct Slice(Extent Range, double Templates, double Missed);

/// <summary>Estimates from the metric how many templates a region needs, and cuts it into slices.</summary>
/// <remarks>
/// A box that is a unit cube under the metric g needs about √det(1 + g/μ) templates, where μ is a multiple of the allowed mismatch.
/// That holds even where the box is thinner than a template in some directions, in which its volume would say nothing.
/// </remarks>
internal sealed class RegionSurvey(BankRegion region, TemplateSpace space)
{
    private const int Strata = 24, Samples = 24;

    /// <summary>These two fit the estimate to the banks that <see cref="SliceBuilder"/> makes.</summary>
    private const double Multiple = 2, Packing = 0.6;

    private readonly TemplateSpace guides = new(space.Guide, space.Noise, space.FLow, space.MinimalMatch);
    private readonly Slowness slowness = space.Slowness;

    /// <summary>Its slices, by rising slowness. The first and the last have no outer end.</summary>
    public List<Slice> Slices()
    {
        var strata = Stratify();
        var (total, whole) = (strata.Sum(stratum => stratum.Templates) + 1, strata.Sum(stratum => stratum.Size));

        // A large bank has thicker slices, since each seam costs templates. Binaries count too, so that no slice mixes too many masses.
        var size = Math.Clamp(total / 40, 1200, 3000);
        var bonus = Math.Min(total / 2, 3 * size);
        var count = Math.Clamp(Math.Round((total + bonus) / size), 1, 10_000);
        var (slices, start, templates, share, below) = (new List<Slice>(), double.NegativeInfinity, 0.0, 0.0, 0.0);

        // Holes are cheap to close where few templates serve many binaries. Over the whole region at most 0.42% are missed.
        void End(double end) => slices.Add(new(new(start, end), templates, Math.Min(0.01, 0.0027 + 0.0015 * templates / total / share)));
        foreach (var ((min, max), own, length) in strata)
        {
            var (taken, weight) = (0.0, own + bonus * length / whole);
            while (slices.Count + 1 < count && ((slices.Count + 1) * (total + bonus) / count - below) / weight is <= 1 and var part)
            {
                (templates, share) = (templates + (part - taken) * own, share + (part - taken) * length / whole);
                End(double.Lerp(min, max, part));
                (start, templates, share, taken) = (slices[^1].Range.Max, 0, 0, part);
            }

            (templates, share, below) = (templates + (1 - taken) * own, share + (1 - taken) * length / whole, below + weight);
        }

        End(double.PositiveInfinity);
        return slices;
    }

    /// <summary>Makes vectors orthonormal. Row i of the result has each one's part along the i-th of the new vectors.</summary>
    private static float[][] Orthogonalise(float[][] vectors)
    {
        var parts = Array.ConvertAll(vectors, _ => new float[vectors.Length]);
        for (var i = 0; i < vectors.Length; i++)
        {
            parts[i][i] = MathF.Sqrt(Likeness.Dot(vectors[i], vectors[i]));
            Likeness.Normalise(vectors[i]);
            for (var k = i + 1; k < vectors.Length; k++)
            {
                parts[i][k] = Likeness.Dot(vectors[k], vectors[i]);
                Likeness.Remove(vectors[k], vectors[i]);
            }
        }

        return parts;
    }

    private List<(Extent Range, double Templates, double Size)> Stratify()
    {
        // The slowest and the fastest binaries lie on the region's edges.
        var ends = (
            from ratio in Enumerable.Range(0, 17)
            from spin in Enumerable.Range(0, 2)
            let ray = region.RayAt(new(ratio / 16f, spin, spin))
            from total in new[] { region.TotalsAt(ray.Ratio).Min, region.TotalsAt(ray.Ratio).Max }
            select slowness.Of(region.At(ray, total))
        ).ToList();
        var (min, max) = (ends.Min() - BankRegion.Slack, ends.Max() + BankRegion.Slack);

        // Most templates lie at the slow end, where the strata are thinner.
        double EdgeAt(int stratum) => max - (max - min) * Math.Pow(1 - (double)stratum / Strata, 1.5);
        return
        [
            .. from stratum in Enumerable.Range(0, Strata)
            let range = new Extent(EdgeAt(stratum), EdgeAt(stratum + 1))
            let sampler = new RegionSampler(region, slowness, range, (ulong)stratum)
            select (range, CountIn(sampler.Draw(Samples)), sampler.Size()),
        ];
    }

    private double CountIn(List<AlignedBinary> samples)
    {
        if (samples.Count == 0)
        {
            return 0;
        }

        // The sides of a box over which the four coordinates vary as they do among the samples.
        var points = samples.ConvertAll(CoordinatesOf);
        float[] Deviations(int axis)
        {
            var mean = points.Average(point => point[axis]);
            return [.. points.Select(point => (float)((point[axis] - mean) * Math.Sqrt(12.0 / Samples)))];
        }

        var (sides, sketcher) = (Orthogonalise([.. Enumerable.Range(0, 4).Select(Deviations)]), new Sketcher(guides, samples[..4], 1));
        return Packing * samples.Average(sample => CountAt(sample, sides, sketcher));
    }

    private double[] CoordinatesOf(AlignedBinary binary) =>
        [slowness.Of(binary), Math.Log(binary.M1 / binary.M2), binary.Spin1z, binary.Spin2z];

    /// <summary>The templates of a box, if the metric were everywhere that at one binary.</summary>
    private double CountAt(AlignedBinary binary, float[][] sides, Sketcher sketcher)
    {
        const int N = Sketcher.Probes;
        const double Step = 2e-3;
        var (own, other) = (new float[sketcher.Fields], new float[sketcher.Fields]);
        if (!sketcher.TryWrite(new(binary, 0, 0), own))
        {
            return 0;
        }

        // These are the changes of the outline with phase, with time, and then along each side.
        float[][] changes = [.. Enumerable.Range(0, 6).Select(_ => new float[2 * N + 4])];
        var (mass, scale) = (Math.Log(binary.TotalMass), (float)(1 / Step / Math.Sqrt(Multiple * (1 - space.MinimalMatch))));
        for (var side = 0; side < 4; side++)
        {
            double[] to = [.. CoordinatesOf(binary).Zip(sides[side], (from, length) => from + Step * length)];
            var shape = new AlignedBinary(Math.Exp(to[1]), 1, to[2], to[3]);
            var m2 = Math.Exp(slowness.Along(shape).LogMassAt(to[0], new(mass - 1, mass + 1))) / shape.TotalMass;
            var isHeard = sketcher.TryWrite(new(shape with { M1 = shape.M1 * m2, M2 = m2 }, 0, 0), other);
            for (var k = 0; k < N && isHeard; k++)
            {
                (changes[0][k], changes[1][k]) = (own[k], own[k] * sketcher.ProbeOffsets[k]);
                changes[2 + side][k] = scale * MathF.Tau * own[k] * (other[N + k] - own[N + k]);
                changes[2 + side][N + k] = scale * (other[k] - own[k]);
            }

            changes[2 + side][2 * N + side] = 1;
        }

        return Orthogonalise(changes).Index().Skip(2).Aggregate(1.0, (volume, row) => volume * row.Item[row.Index]);
    }
}
