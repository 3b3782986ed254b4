using System.Runtime.InteropServices;
using Lanes = SpikyFunctions.Physics.Numerics.Vectors.PortableLanes<float>;

namespace SpikyFunctions.Physics.Banks.Building;

/// <summary>What proposals lose by their mismatches.</summary>
internal sealed class Loss
{
    /// <summary>In units of the allowed mismatch: where the loss of a sample begins, and where it stops rising.</summary>
    private const float Start = 0.72f, End = 1.15f;

    private readonly float allowed;
    private readonly Lanes[]? own;

    private Loss(float allowed, Lanes[]? own) => (this.allowed, this.own) = (allowed, own);

    /// <summary>The mismatch beyond which a template is of no use to any proposal.</summary>
    public float Reach => own is null ? End * allowed : allowed;

    /// <summary>
    /// For samples of a region. A sample stands for its surroundings, so it begins to lose before it is missed. That also draws each
    /// template to the middle of the samples that rely on it.
    /// </summary>
    public static Loss OfSamples(double allowed) => new((float)allowed, null);

    /// <summary>For proposals that each count for themselves: 1 beyond the mismatch that it allows, and 0 within.</summary>
    public static Loss OfEach(ProposalTree tree, IReadOnlyList<double> allowed)
    {
        var places = Enumerable.Range(0, tree.Batches * Lanes.Count);
        float[] each = [.. places.Select(place => (float)allowed[tree.Sources[Math.Min(place, tree.Count - 1)]])];
        return new(each.Append(0).Max(), [.. MemoryMarshal.Cast<float, Lanes>(each)]);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Lanes Of(Hit mismatches)
    {
        if (own is not null)
        {
            return Lanes.IfAtMost(own[mismatches.Batch], mismatches.Values, Lanes.Of(1));
        }

        var over = Lanes.Max(Lanes.Min(mismatches.Values * Lanes.Of(1 / allowed), Lanes.Of(End)) - Lanes.Of(Start), default);
        return over * over * Lanes.Of(1 / ((1 - Start) * (1 - Start)));
    }
}
