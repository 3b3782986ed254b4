using System.Runtime.InteropServices;
using SpikyFunctions.Physics.Banks.Listed;
using SpikyFunctions.Physics.Numerics.Vectors;
using SpikyFunctions.Physics.Signals;
using Lanes = SpikyFunctions.Physics.Numerics.Vectors.PortableLanes<float>;

namespace SpikyFunctions.Physics.Banks.Building;

/// <summary>What a template gives each proposal of one batch: a mismatch, or the loss that follows from it.</summary>
[StructLayout(LayoutKind.Sequential, Pack = 4)]
internal readonly record struct Hit(int Batch, Lanes Values);

/// <summary>Proposals for templates, as sketches in batches of similar ones, under a tree that finds the batches near any sketch.</summary>
/// <remarks>
/// Each node of the tree is a batch too. A lane has the outline of one proposal below it, and the distance within which all the others lie.
/// The tree only spares matches: one that it wrongly passes over may cost a template, but leaves no hole. It serves one thread.
/// </remarks>
internal sealed class ProposalTree
{
    private const int Outline = Sketcher.OutlineFields;

    /// <summary>Distances follow the mismatch and the triangle inequality only roughly, since amplitudes weight them.</summary>
    private const float Margin = 1.07f;

    private readonly Sketcher sketcher;
    private readonly Aligned<float> leaves;
    private readonly List<Lanes[]> levels = [];
    private readonly List<Hit> hits = [];
    private readonly float[] sought;

    /// <param name="sketcher">Makes the sketches.</param>
    /// <param name="proposals">Those that have no template are left out.</param>
    /// <param name="cancellation">A slow model may take minutes for them.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public ProposalTree(Sketcher sketcher, IReadOnlyList<AlignedBinary> proposals, CancellationToken cancellation)
    {
        var (fields, kept) = (sketcher.Fields, new List<int>(proposals.Count));
        (this.sketcher, sought, leaves) = (sketcher, new float[fields], new((proposals.Count + Lanes.Count) * fields));
        for (var k = 0; k < proposals.Count; k++)
        {
            cancellation.ThrowIfCancellationRequested();
            if (sketcher.TryWrite(new(proposals[k], 0, 0), Row(kept.Count)))
            {
                kept.Add(k);
            }
        }

        var order = new SketchOrder(sketcher, leaves).Of(kept.Count);
        Sources = Array.ConvertAll(order, k => kept[k]);
        Arrange(order);
        for (var below = 1; below < Batches; below *= Lanes.Count)
        {
            levels.Add(LevelOver(below));
        }
    }

    public int Count => Sources.Length;

    public int Batches => (Count + Lanes.Count - 1) / Lanes.Count;

    /// <summary>For each place in the tree, that of its proposal in the list that was given.</summary>
    public int[] Sources { get; }

    /// <summary>The batches in which some proposal has at most this mismatch with a template. They are valid until the next call.</summary>
    public ReadOnlySpan<Hit> Near(BankTemplate template, float mismatch) => sketcher.TryWrite(template, sought) ? Find(mismatch) : [];

    /// <summary>The same, for the template of the proposal at a place.</summary>
    public ReadOnlySpan<Hit> Near(int place, float mismatch)
    {
        Read(place, sought);
        return Find(mismatch);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Spread(ReadOnlySpan<float> row, Span<Lanes> batch, int lane)
    {
        var lanes = MemoryMarshal.Cast<Lanes, float>(batch);
        for (var field = 0; field < row.Length; field++)
        {
            lanes[field * Lanes.Count + lane] = row[field];
        }
    }

    /// <summary>Turns the rows into batches where they lie, since they are most of a worker's memory.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Arrange(int[] order)
    {
        for (var start = 0; start < order.Length; start++)
        {
            var place = start;
            Row(start).CopyTo(sought);
            for (; order[place] != start; (order[place], place) = (place, order[place]))
            {
                Row(order[place]).CopyTo(Row(place));
            }

            sought.CopyTo(Row(order[place] = place));
        }

        var rows = new float[Lanes.Count * sought.Length];
        for (var batch = 0; batch < Batches; batch++)
        {
            MemoryMarshal.Cast<Lanes, float>(Leaf(batch)).CopyTo(rows);
            for (var lane = 0; lane < Lanes.Count; lane++)
            {
                // The last proposal fills the spare lanes.
                Spread(rows.AsSpan(Math.Min(lane, Count - 1 - batch * Lanes.Count) * sought.Length, sought.Length), Leaf(batch), lane);
            }
        }
    }

    /// <summary>Writes as much of the sketch at a place as there is room for.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Read(int place, Span<float> sketch)
    {
        var lanes = MemoryMarshal.Cast<Lanes, float>(Leaf(place / Lanes.Count))[(place % Lanes.Count)..];
        for (var field = 0; field < sketch.Length; field++)
        {
            sketch[field] = lanes[field * Lanes.Count];
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Span<float> Row(int place) => leaves.Span.Slice(place * sought.Length, sought.Length);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Span<Lanes> Leaf(int batch) => leaves.As<Lanes>().Slice(batch * sought.Length, sought.Length);

    private ReadOnlySpan<Hit> Find(float mismatch)
    {
        hits.Clear();
        if (Count > 0)
        {
            Visit(levels.Count, 0, mismatch, Margin * MathF.Sqrt(2 * mismatch));
        }

        return CollectionsMarshal.AsSpan(hits);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Visit(int level, int node, float mismatch, float reach)
    {
        var batch = level == 0 ? Leaf(node) : levels[level - 1].AsSpan(node * (Outline + 1), Outline + 1);
        var (distance, slope) = SketchMatch.Align(sketcher, sought, batch);
        if (level > 0)
        {
            for (var near = Lanes.WhichAtMost(distance, batch[Outline] + Lanes.Of(reach)); near != 0; near &= near - 1)
            {
                Visit(level - 1, node * Lanes.Count + BitOperations.TrailingZeroCount(near), mismatch, reach);
            }
        }
        else if (Lanes.WhichAtMost(distance, Lanes.Of(reach)) != 0)
        {
            var found = SketchMatch.Mismatch(sketcher, sought, batch, slope);
            if (Lanes.WhichAtMost(found, Lanes.Of(mismatch)) != 0)
            {
                hits.Add(new(node, found));
            }
        }
    }

    /// <summary>The nodes whose lanes each stand for so many batches.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Lanes[] LevelOver(int batches)
    {
        var nodes = (Batches - 1) / batches / Lanes.Count + 1;
        var level = new Lanes[nodes * (Outline + 1)];
        Span<float> centre = stackalloc float[Outline + 1];
        for (var group = 0; group < nodes * Lanes.Count; group++)
        {
            var (first, end, radius) = (group * batches, Math.Min(Batches, (group + 1) * batches), default(Lanes));
            Read(Math.Min(Count - 1, (first + end) * Lanes.Count / 2), centre);
            for (var batch = first; batch < end; batch++)
            {
                radius = Lanes.Max(radius, SketchMatch.Align(sketcher, centre, Leaf(batch)).Distance);
            }

            centre[Outline] = first < end ? Margin * ArrivalTimeBounds<Lanes>.Largest(radius) : float.NegativeInfinity;
            Spread(centre, level.AsSpan(group / Lanes.Count * (Outline + 1)), group % Lanes.Count);
        }

        return level;
    }
}
