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

    /// <summary>What is known of each proposal that has been weighed as a template.</summary>
    private readonly Option?[] options;
    private readonly List<int> chosen = [];

    /// <param name="tree">The proposals.</param>
    /// <param name="loss">What each loses.</param>
    /// <param name="kept">The templates that are in the bank already.</param>
    public Covering(ProposalTree tree, Loss loss, IEnumerable<BankTemplate> kept)
    {
        (this.tree, this.loss, options) = (tree, loss, new Option?[tree.Count]);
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
        for (var k = 0; k < OptionAt(place).Nearest.Length; k++)
        {
            var other = OptionAt(place).Nearest[k];
            (place, gain, k) = GainOf(other) is var own && own > gain ? (other, own, -1) : (place, gain, k);
        }

        return (place, gain);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private float GainOf(int place)
    {
        Lanes gain = default;
        foreach (ref readonly var hit in OptionAt(place).Losses.AsSpan())
        {
            gain += Lanes.Max(least[hit.Batch] - hit.Values, default);
        }

        return Lanes.Sum(gain);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int Add(int place)
    {
        foreach (var (batch, losses) in OptionAt(place).Losses)
        {
            offers[batch].Add((place, losses));
            least[batch] = Lanes.Min(least[batch], losses);
        }

        return place;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Remove(int place)
    {
        foreach (var (batch, _) in OptionAt(place).Losses)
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
    private Option OptionAt(int place) => options[place] ??= Weigh(place);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Option Weigh(int place)
    {
        var hits = tree.Near(place, loss.Reach);
        var (losses, count) = (new Hit[hits.Length], 0);
        Span<(float Mismatch, int Place)> nearest = stackalloc (float, int)[Neighbours + 1];
        for (var number = 0; number < hits.Length; number++)
        {
            var hit = hits[number];
            losses[number] = hit with { Values = loss.Of(hit) };
            var bar = count < Neighbours ? loss.Reach : nearest[Neighbours - 1].Mismatch;
            for (var lanes = Lanes.WhichAtMost(hit.Values, Lanes.Of(bar)); lanes != 0; lanes &= lanes - 1)
            {
                var (lane, k) = (BitOperations.TrailingZeroCount(lanes), count);
                var (mismatch, other) = (hit.Values[lane], hit.Batch * Lanes.Count + lane);
                if (other != place && other < tree.Count)
                {
                    for (; k > 0 && nearest[k - 1].Mismatch > mismatch; k--)
                    {
                        nearest[k] = nearest[k - 1];
                    }

                    (nearest[k], count) = ((mismatch, other), Math.Min(Neighbours, count + 1));
                }
            }
        }

        return new(losses, Array.ConvertAll(nearest[..count].ToArray(), neighbour => neighbour.Place));
    }

    /// <summary>The losses that a proposal's template leaves in the batches that it reaches, and its nearest neighbours.</summary>
    private sealed record Option(Hit[] Losses, int[] Nearest);
}
