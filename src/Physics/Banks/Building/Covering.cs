using System.Runtime.InteropServices;
using SpikyFunctions.Physics.Banks.Listed;
using Lanes = SpikyFunctions.Physics.Numerics.Vectors.PortableLanes<float>;

namespace SpikyFunctions.Physics.Banks.Building;

/// <summary>Chooses templates among proposals, so that few of them leave the proposals little loss.</summary>
/// <remarks>
/// Each proposal loses by the mismatch of its best template, and each template has a price. A template is added where it gains more than
/// that price. It is moved to the nearby proposal that gains most, and dropped once others have taken so much that it no longer pays.
/// </remarks>
internal sealed class Covering
{
    /// <summary>How many of a proposal's nearest neighbours are tried in its place.</summary>
    private const int Neighbours = 10;

    private readonly ProposalTree tree;
    private readonly Loss loss;

    /// <summary>For each batch, the losses that all templates leave, and those that the kept ones alone would.</summary>
    private readonly Lanes[] least, left;

    /// <summary>For each batch, what each chosen template that reaches it would leave.</summary>
    private readonly List<(int Place, Lanes Losses)>[] offers;

    /// <summary>For each proposal that has been weighed, the losses that its template leaves in the batches that it reaches.</summary>
    /// <remarks>They share a few large arrays. An array for each would have all threads wait for the garbage collector.</remarks>
    private readonly ArraySegment<Hit>[] weighed;

    /// <summary>For each of those, its nearest neighbours. Where it has too few, it stands in for them itself.</summary>
    private readonly int[] neighbours;
    private readonly List<int> chosen = [];
    private ArraySegment<Hit> spare;

    /// <param name="tree">The proposals.</param>
    /// <param name="loss">What each loses.</param>
    /// <param name="kept">The templates that are in the bank already.</param>
    public Covering(ProposalTree tree, Loss loss, IEnumerable<BankTemplate> kept)
    {
        (this.tree, this.loss, weighed, neighbours) = (tree, loss, new ArraySegment<Hit>[tree.Count], new int[tree.Count * Neighbours]);
        left = [.. Enumerable.Range(0, tree.Batches).Select(batch => loss.Of(new(batch, Lanes.Of(1))))];
        foreach (var template in kept)
        {
            foreach (var hit in tree.Near(template, loss.Reach))
            {
                left[hit.Batch] = Lanes.Min(left[hit.Batch], loss.Of(hit));
            }
        }

        (least, offers) = ([.. left], Array.ConvertAll(left, _ => new List<(int, Lanes)>()));
    }

    /// <summary>The chosen proposals, by their places in the list that the tree was given.</summary>
    public IEnumerable<int> Chosen => chosen.Select(place => tree.Sources[place]);

    /// <summary>Adds templates near the proposals that lose much. Weighing one is dear, so hopeless ones are spared.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Fill(float price)
    {
        for (var start = 0; start < tree.Count; start++)
        {
            var losses = least[start / Lanes.Count];
            var isPromising = losses[start % Lanes.Count] >= 0.5f && Lanes.Sum(losses) >= 0.4f * price && GainOf(start) >= 0.8f * price;
            if (isPromising && Climb(start) is var (place, gain) && gain > price)
            {
                chosen.Add(Add(place));
            }
        }
    }

    /// <summary>Takes each template out in turn, and puts it back where it gains most, if that is worth its price.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Settle(float price)
    {
        var earlier = chosen.ToArray();
        chosen.Clear();
        foreach (var start in earlier)
        {
            Remove(start);
            if (Climb(start) is var (place, gain) && gain > price)
            {
                chosen.Add(Add(place));
            }
        }
    }

    /// <summary>Goes from a proposal to a neighbour that gains more, for as long as there is one.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private (int Place, float Gain) Climb(int place)
    {
        var gain = GainOf(place);
        for (var k = 0; k < Neighbours; k++)
        {
            var other = neighbours[place * Neighbours + k];
            (place, gain, k) = GainOf(other) is var own && own > gain ? (other, own, -1) : (place, gain, k);
        }

        return (place, gain);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private float GainOf(int place)
    {
        Lanes gain = default;
        foreach (ref readonly var hit in LossesOf(place))
        {
            gain += Lanes.Max(least[hit.Batch] - hit.Values, default);
        }

        return Lanes.Sum(gain);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int Add(int place)
    {
        foreach (var (batch, losses) in LossesOf(place))
        {
            offers[batch].Add((place, losses));
            least[batch] = Lanes.Min(least[batch], losses);
        }

        return place;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Remove(int place)
    {
        foreach (var (batch, _) in LossesOf(place))
        {
            var (others, count, best) = (offers[batch], 0, left[batch]);
            var all = CollectionsMarshal.AsSpan(others);
            foreach (ref readonly var offer in all)
            {
                if (offer.Place != place)
                {
                    (all[count++], best) = (offer, Lanes.Min(best, offer.Losses));
                }
            }

            CollectionsMarshal.SetCount(others, count);
            least[batch] = best;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ReadOnlySpan<Hit> LossesOf(int place) => weighed[place].Array is null ? weighed[place] = Weigh(place) : weighed[place];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private ArraySegment<Hit> Weigh(int place)
    {
        var hits = tree.Near(place, loss.Reach);
        spare = spare.Count > hits.Length ? spare : new Hit[hits.Length + 30_000];
        (var losses, spare) = (spare[..hits.Length], spare[hits.Length..]);
        var nearest = neighbours.AsSpan(place * Neighbours, Neighbours);
        Span<float> mismatches = stackalloc float[Neighbours];
        nearest.Fill(place);
        mismatches.Fill(loss.Reach);
        for (var number = 0; number < hits.Length; number++)
        {
            var hit = hits[number];
            losses[number] = hit with { Values = loss.Of(hit) };
            for (var lanes = Lanes.WhichAtMost(hit.Values, Lanes.Of(mismatches[^1])); lanes != 0; lanes &= lanes - 1)
            {
                var (lane, k) = (BitOperations.TrailingZeroCount(lanes), Neighbours - 1);
                var (mismatch, other) = (hit.Values[lane], hit.Batch * Lanes.Count + lane);
                if (mismatch < mismatches[k] && other != place && other < tree.Count)
                {
                    for (; k > 0 && mismatches[k - 1] > mismatch; k--)
                    {
                        (mismatches[k], nearest[k]) = (mismatches[k - 1], nearest[k - 1]);
                    }

                    (mismatches[k], nearest[k]) = (mismatch, other);
                }
            }
        }

        return losses;
    }
}
