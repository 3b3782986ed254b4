using SpikyFunctions.Physics.Banks.Listed;
using SpikyFunctions.Physics.Banks.Sampled;
using SpikyFunctions.Physics.Numerics;
using SpikyFunctions.Physics.Signals;
using SpikyFunctions.Physics.Templates;

namespace SpikyFunctions.Physics.Banks.Building;

/// <summary>Makes sketches: waveforms at the few dozen frequencies that a match near 1 needs, for binaries like some samples.</summary>
/// <remarks>
/// A sketch is a row of numbers in single precision. Its outline comes first: amplitudes and then phases at a dozen of the nodes, which
/// tell roughly how far apart two sketches are. The amplitudes and phases at all nodes follow, and last the frequency of its end.
/// Amplitudes are whitened and have a norm of one. Phases are in turns, less a reference's and a straight line.
/// </remarks>
internal sealed class Sketcher
{
    public const int Probes = 12;
    public const int OutlineFields = 2 * Probes;

    /// <summary>The nodes are placed from the samples' power in this many cells.</summary>
    private const int Cells = 128;

    private readonly ITemplateModel model;
    private readonly FrequencyTable table;
    private readonly int stride;

    /// <summary>The square root of each node's weight, and the reference's phase there.</summary>
    private readonly double[] roots, reference;

    /// <param name="space">The templates and the detector.</param>
    /// <param name="samples">Binaries like those that will be sketched. The first is the reference.</param>
    /// <param name="stride">How many nodes there are for each probe of the outline.</param>
    public Sketcher(TemplateSpace space, IReadOnlyList<AlignedBinary> samples, int stride)
    {
        (model, this.stride, Nodes) = (space.Model, stride, stride * Probes);
        var edges = EdgesFor(space, samples, Nodes);
        var cells = edges.Zip(edges[1..]).ToList();
        table = new([.. cells.Select(cell => (cell.First + cell.Second) / 2)]);
        roots = [.. cells.Select(cell => Math.Sqrt(space.ShareBetween(cell.First, cell.Second)))];
        Edges = Array.ConvertAll(edges, edge => (float)edge);
        PerHertz = [.. cells.Select(cell => (float)(1 / (cell.Second - cell.First)))];
        Offsets = Array.ConvertAll(table.Hertz, f => (float)(f / table.Hertz[Nodes / 3] - 1));
        ProbeOffsets = [.. Offsets.Where((_, k) => k % stride == stride / 2)];
        space.Guide.Trace(samples[0], table, new double[Nodes], reference = new double[Nodes]);
    }

    public int Nodes { get; }

    /// <summary>The length of a sketch.</summary>
    public int Fields => OutlineFields + 2 * Nodes + 1;

    /// <summary>Where each node's cell begins, in hertz, and where the last one ends.</summary>
    public float[] Edges { get; }

    /// <summary>1 over each cell's width.</summary>
    public float[] PerHertz { get; }

    /// <summary>The nodes' frequencies, scaled and shifted to be of order one. A time shift adds a multiple of them to a phase.</summary>
    public float[] Offsets { get; }

    /// <summary>The same for the probes.</summary>
    public float[] ProbeOffsets { get; }

    /// <summary>Writes a template's sketch. Returns false where it has no band, or its model refuses it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool TryWrite(BankTemplate template, Span<float> sketch)
    {
        Span<double> amplitudes = stackalloc double[Nodes];
        Span<double> phases = stackalloc double[Nodes];
        var (start, end, power) = ((float)template.FLower, (float)template.EndIn(model), 0.0);
        if (end <= Edges[0] || !TryTrace(template.Binary, amplitudes, phases))
        {
            return false;
        }

        for (var k = 0; k < Nodes; k++)
        {
            // The end stays out of the amplitudes, since two sketches that end in one cell share the smaller part of it.
            var (amplitude, begun) = (end > Edges[k] ? amplitudes[k] * roots[k] : 0, 1 - ShareBelow(start, k));
            power += amplitude * amplitude * begun * ShareBelow(end, k);
            (amplitudes[k], phases[k]) = (amplitude * begun, phases[k] - reference[k]);
        }

        var (scale, first, second, hertz) = (1 / Math.Sqrt(power), Nodes / 8, Nodes / 3, table.Hertz);
        var (level, slope) = (phases[first], (phases[second] - phases[first]) / (hertz[second] - hertz[first]));
        var all = sketch[OutlineFields..];
        for (var k = 0; k < Nodes; k++)
        {
            // Far beyond its ringdown an amplitude's products would be subnormal, and the processor slow.
            all[k] = amplitudes[k] * scale > 1e-4 ? (float)(amplitudes[k] * scale) : 0;
            all[Nodes + k] = (float)((phases[k] - level - slope * (hertz[k] - hertz[first])) * (1 / Math.Tau));
        }

        for (var (i, k) = (0, stride / 2); i < Probes; i++, k += stride)
        {
            // The power 5/4 weakens the band's tails, where phases differ wildly and cost a match little.
            var amplitude = all[k] * MathF.Sqrt(ShareBelow(end, k));
            (sketch[i], sketch[Probes + i]) = (amplitude * MathF.Sqrt(MathF.Sqrt(amplitude)), all[Nodes + k]);
        }

        Likeness.Normalise(sketch[..Probes]);
        sketch[Fields - 1] = end;
        return power > 0;
    }

    /// <summary>
    /// Cells that share equally the square root of the most power that any sample has. Errors count where the power is, but phases part
    /// fastest in the band's tails.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static double[] EdgesFor(TemplateSpace space, IReadOnlyList<AlignedBinary> samples, int nodes)
    {
        var (low, top) = (space.FLow, space.Noise.HighestFrequency);
        var high = Math.Min(top, 1.5 * Math.Max(low, samples.Max(space.Model.EndOf)));
        double At(double position) => low * Math.Pow(high / low, position / Cells);
        var centres = new FrequencyTable([.. Enumerable.Range(0, Cells).Select(cell => At(cell + 0.5))]);
        double[] weights = [.. Enumerable.Range(0, Cells).Select(cell => space.ShareBetween(At(cell), At(cell + 1)))];
        var (roots, powers, phases) = (Array.ConvertAll(weights, _ => 1e-4), new double[Cells], new double[Cells]);
        foreach (var sample in samples)
        {
            space.Guide.Trace(sample, centres, powers, phases);
            var (end, total) = (space.Model.EndOf(sample), double.Epsilon);
            for (var cell = 0; cell < Cells; cell++)
            {
                total += powers[cell] *= centres.Hertz[cell] < end ? powers[cell] * weights[cell] : 0;
            }

            for (var cell = 0; cell < Cells; cell++)
            {
                roots[cell] = Math.Max(roots[cell], Math.Sqrt(powers[cell] / total));
            }
        }

        var (edges, share) = (new List<double> { low }, roots.Sum() / nodes);
        for (var (cell, below) = (0, 0.0); cell < Cells; below += roots[cell++])
        {
            while (edges.Count < nodes && (edges.Count * share - below) / roots[cell] is <= 1 and var within)
            {
                edges.Add(At(cell + within));
            }
        }

        return [.. edges, high];
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private float ShareBelow(float frequency, int node) => float.ClampNative((frequency - Edges[node]) * PerHertz[node], 0, 1);

    private bool TryTrace(AlignedBinary binary, Span<double> amplitudes, Span<double> phases)
    {
        try
        {
            model.Trace(binary, table, amplitudes, phases);
            return true;
        }
        catch (WaveformException)
        {
            return false;
        }
    }
}
