using SpikyFunctions.Physics.Banks.Listed;
using SpikyFunctions.Physics.Numerics.Vectors;
using SpikyFunctions.Physics.Signals;

namespace SpikyFunctions.Physics.Banks.Sampled;

/// <summary>A template in each lane, as its phase and its amplitude at the <see cref="Columns"/>.</summary>
[method: MethodImpl(MethodImplOptions.AggressiveInlining)]
internal readonly ref struct TemplateBatch<TLanes>(ReadOnlySpan<TLanes> fields)
    where TLanes : unmanaged, ILanes<TLanes, float>
{
    public const int Fields = 2 * Columns.Count + 3;

    private readonly ReadOnlySpan<TLanes> fields = fields;

    /// <summary>In radians, less the slab's reference.</summary>
    public ReadOnlySpan<TLanes> Phases => fields[..Columns.Count];

    /// <summary>Scaled so that the template has a norm of one. They go on past its ends.</summary>
    public ReadOnlySpan<TLanes> Amplitudes => fields.Slice(Columns.Count, Columns.Count);

    public TLanes Low => fields[^3];

    public TLanes High => fields[^2];

    /// <summary>Its place in the sorted bank, counted from the slab's first; −1 for a lane with no template that is heard.</summary>
    public TLanes Offset => fields[^1];

    /// <summary>The share of a cell that lies between the template's ends, given the cell's middle and 1 over its width.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public TLanes Coverage(float frequency, float perHertz)
    {
        var (f, scale, half) = (TLanes.Of(frequency), TLanes.Of(perHertz), TLanes.Of(0.5f));
        return TLanes.Max(TLanes.Min((High - f) * scale, half) + TLanes.Min((f - Low) * scale, half), default);
    }
}

/// <summary>Some templates of neighbouring chirp masses, in batches whose members resemble one another.</summary>
internal sealed class Slab<TLanes>
    where TLanes : unmanaged, ILanes<TLanes, float>
{
    public const int Size = 512;

    private const int Fields = TemplateBatch<TLanes>.Fields;

    /// <summary>Templates are compared at every third column, to sort them into batches.</summary>
    private const int Stride = 3;

    private readonly Aligned<float> table;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Slab(SortedTemplates templates, Columns columns, int first)
    {
        var count = Math.Min(Size, templates.Count - first);
        (First, Batches) = (first, (count + TLanes.Count - 1) / TLanes.Count);
        TaylorF2.PhaseOf(templates[first + count / 2].Binary).Write(columns.Table, Reference);

        using var rows = new Scratch<float>(count * Fields);
        for (var offset = 0; offset < count; offset++)
        {
            Trace(templates, columns, offset, rows.Span.Slice(offset * Fields, Fields));
        }

        table = new(Batches * TLanes.Count * Fields);
        var order = Likeness.Order(FeaturesOf(rows.Span, columns), count, TLanes.Count);
        for (var position = 0; position < Batches * TLanes.Count; position++)
        {
            var lane = table.Span[(position / TLanes.Count * TLanes.Count * Fields + position % TLanes.Count)..];
            lane[(Fields - 1) * TLanes.Count] = -1;
            for (var field = 0; field < Fields && position < count; field++)
            {
                lane[field * TLanes.Count] = rows.Span[order[position] * Fields + field];
            }
        }

        for (var batch = 0; batch < Batches; batch++)
        {
            Normalise(table.As<TLanes>().Slice(batch * Fields, Fields), columns);
        }
    }

    /// <summary>The place of its first template in the sorted bank.</summary>
    public int First { get; }

    public int Batches { get; }

    /// <summary>A phase that is taken off all of its templates', so that what is left fits single precision.</summary>
    public double[] Reference { get; } = new double[Columns.Count];

    /// <summary>Whether the model has refused any of its templates.</summary>
    public bool HasRefusals { get; private set; }

    public TemplateBatch<TLanes> this[int batch]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => new(table.As<TLanes>().Slice(batch * Fields, Fields));
    }

    /// <summary>The norm is that of the interpolated amplitude, so an error in that enters a match only in the second order.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Normalise(Span<TLanes> fields, Columns columns)
    {
        var (nodes, power) = (columns.NodesOf(Columns.Sparsest), default(TLanes));
        var stencils = columns.StencilsOf(nodes);
        var batch = new TemplateBatch<TLanes>(fields);
        for (var j = 0; j < nodes.Count && nodes.Edges[j] < columns.High; j++)
        {
            var amplitude = stencils[j].Of(batch.Amplitudes);
            var weight = TLanes.Of((float)(nodes.Weights[j] / columns.Unit));
            power += amplitude * amplitude * weight * batch.Coverage((float)nodes.Frequencies[j], (float)nodes.InverseWidths[j]);
        }

        var (least, one) = (TLanes.Of(1e-30f), TLanes.Of(1));
        var scale = TLanes.IfAtMost(least, power, one / TLanes.Sqrt(power));
        foreach (ref var amplitude in fields.Slice(Columns.Count, Columns.Count))
        {
            amplitude *= scale;
        }

        fields[^1] = TLanes.IfAtMost(least, power, fields[^1] + one) - one;
    }

    /// <summary>Points whose distance is about that of the templates: their weighted phases less the best line, and amplitudes.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static float[] FeaturesOf(ReadOnlySpan<float> rows, Columns columns)
    {
        const int Half = Columns.Count / Stride;
        var count = rows.Length / Fields;
        var middle = rows.Slice(count / 2 * Fields, Fields);
        Span<float> level = stackalloc float[Half];
        Span<float> tilt = stackalloc float[Half];
        for (var i = 0; i < Half; i++)
        {
            var k = Stride * i + 1;
            level[i] = columns.Roots[k] * (columns.Hertz[k] < middle[^2] ? middle[Columns.Count + k] + 1e-9f : 1e-9f);
            tilt[i] = level[i] * (float)columns.Hertz[k];
        }

        Likeness.Normalise(level);
        Likeness.Remove(tilt, level);
        Likeness.Normalise(tilt);

        var features = new float[count * 2 * Half];
        for (var row = 0; row < count; row++)
        {
            var (phases, amplitudes) = (new Range(2 * row * Half, (2 * row + 1) * Half), (2 * row + 1) * Half);
            var fields = rows.Slice(row * Fields, Fields);
            for (var i = 0; i < Half; i++)
            {
                var k = Stride * i + 1;
                features.AsSpan(phases)[i] = level[i] * (fields[k] - middle[k]);
                features[amplitudes + i] = columns.Hertz[k] < fields[^2] ? columns.Roots[k] * fields[Columns.Count + k] : 0;
            }

            Likeness.Remove(features.AsSpan(phases), level);
            Likeness.Remove(features.AsSpan(phases), tilt);
            Likeness.Normalise(features.AsSpan(amplitudes, Half));
        }

        return features;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Trace(SortedTemplates templates, Columns columns, int offset, Span<float> fields)
    {
        Span<double> amplitudes = stackalloc double[Columns.Count];
        Span<double> phases = stackalloc double[Columns.Count];
        var (binary, chirp) = templates[First + offset];
        fields.Clear();
        (fields[^3], fields[^2], fields[^1]) = ((float)chirp.Low, (float)chirp.High, offset);
        try
        {
            templates.Model.Trace(binary, columns.Table, amplitudes, phases);
        }
        catch (WaveformException)
        {
            HasRefusals = true;
            return;
        }

        var constant = phases[Columns.Count / 2] - Reference[Columns.Count / 2];
        for (var k = 0; k < Columns.Count; k++)
        {
            // Far beyond its ringdown an amplitude would be subnormal, and the processor slow.
            (fields[k], fields[Columns.Count + k]) =
                ((float)(phases[k] - Reference[k] - constant), amplitudes[k] > 1e-9 ? (float)amplitudes[k] : 0);
        }
    }
}
