using SpikyFunctions.Physics.Banks.Listed;
using Lanes = SpikyFunctions.Physics.Numerics.Vectors.PortableLanes<float>;

namespace SpikyFunctions.Physics.Banks.Building;

/// <summary>Binaries that play no part in choosing templates, and so show what share of a slice some templates miss.</summary>
internal sealed class CoverageTest(ProposalTree tree, float allowed)
{
    /// <summary>For each batch, the least mismatches with the kept templates.</summary>
    private readonly Lanes[] left = [.. Enumerable.Repeat(Lanes.Of(1), tree.Batches)];

    public void Keep(IEnumerable<BankTemplate> templates) => Cover(left, templates);

    /// <summary>The share that the kept templates and these miss.</summary>
    public double MissedBy(IEnumerable<BankTemplate> templates)
    {
        Lanes[] least = [.. left];
        Cover(least, templates);
        return Enumerable.Range(0, tree.Count).Count(place => IsMissed(least, place)) / Math.Max(1.0, tree.Count);
    }

    /// <summary>
    /// The binaries that a plain stochastic bank would take: each that no earlier one covers. They show how many templates are needed, and
    /// where. They are given by their places in the list that the tree was given.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public List<int> RoughBank()
    {
        var (taken, least) = (new List<int>(), Array.ConvertAll(left, _ => Lanes.Of(1)));
        for (var place = 0; place < tree.Count; place++)
        {
            if (IsMissed(least, place))
            {
                Lower(least, tree.Near(place, allowed));
                taken.Add(tree.Sources[place]);
            }
        }

        return taken;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Lower(Lanes[] least, ReadOnlySpan<Hit> hits)
    {
        foreach (var (batch, mismatches) in hits)
        {
            least[batch] = Lanes.Min(least[batch], mismatches);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool IsMissed(Lanes[] least, int place) => least[place / Lanes.Count][place % Lanes.Count] > allowed;

    private void Cover(Lanes[] least, IEnumerable<BankTemplate> templates)
    {
        foreach (var template in templates)
        {
            Lower(least, tree.Near(template, allowed));
        }
    }
}
