using SpikyFunctions.Physics.Noise;

namespace SpikyFunctions.Physics.Search.Fast.Spikes;

/// <summary>Decides which boxes of nodes and of centres interact, so that each node and centre are paired exactly once.</summary>
/// <remarks>
/// By Cauchy-Schwarz, errors eⱼ in the template move an overlap by at most √(Σ wⱼ·eⱼ²) times the residual's norm.
/// So boxes where the detector is deaf may come closer, and the pairs' errors add in quadrature.
/// </remarks>
internal sealed class BoxPairing
{
    /// <summary>The error that one pair may add. Less means more pairs; more means a longer shortlist.</summary>
    private const double PairTolerance = 4e-5;

    private readonly BoxTree nodes;
    private readonly BoxTree centres;
    private readonly double[] weights;
    private readonly double[] squaredErrors;
    private readonly List<int>[] partners;

    public BoxPairing(BoxTree nodes, BoxTree centres, Quadrature quadrature)
    {
        this.nodes = nodes;
        this.centres = centres;
        weights = new double[nodes.Boxes.Length];
        for (var j = 0; j < quadrature.Count; j++)
        {
            weights[j / BoxTree.Slots] += quadrature.Weights[j];
        }

        for (var box = nodes.Leaves; box < weights.Length; box++)
        {
            weights[box] = weights[nodes.Boxes[box].Left] + weights[nodes.Boxes[box].Right];
        }

        squaredErrors = new double[centres.Boxes.Length];
        partners = Array.ConvertAll(centres.Boxes, _ => new List<int>());
        Pair(centres.Root, nodes.Root);
    }

    /// <summary>For each box of centres, the boxes of nodes that it interacts with.</summary>
    public int[][] Partners => Array.ConvertAll(partners, list => list.ToArray());

    /// <summary>For each leaf of centres, the error of its own pairs and of its ancestors'.</summary>
    public double[] LeafErrors()
    {
        double[] inherited = [.. squaredErrors];
        for (var box = centres.Root; box >= centres.Leaves; box--)
        {
            inherited[centres.Boxes[box].Left] += inherited[box];
            inherited[centres.Boxes[box].Right] += inherited[box];
        }

        return Array.ConvertAll(inherited[..centres.Leaves], Math.Sqrt);
    }

    private void Pair(int centreBox, int nodeBox)
    {
        var (target, source) = (centres.Boxes[centreBox], nodes.Boxes[nodeBox]);
        var gap = Math.Max(target.Low - source.High, source.Low - target.High);

        // No interpolation can be further off than its Lebesgue constant allows, even across the cusp. For four Chebyshev
        // points that constant is 1.85, so interpolating a unit phasor in both boxes errs by 1 + 1.85² at most, well below 9.
        var error = Math.Min(target.InterpolationError(gap) + source.InterpolationError(gap), 9) * Math.Sqrt(weights[nodeBox]);
        if (error <= PairTolerance)
        {
            partners[centreBox].Add(nodeBox);
            squaredErrors[centreBox] += error * error;
        }
        else if (source.IsLeaf || (!target.IsLeaf && target.HalfWidth > source.HalfWidth))
        {
            Pair(target.Left, nodeBox);
            Pair(target.Right, nodeBox);
        }
        else
        {
            Pair(centreBox, source.Left);
            Pair(centreBox, source.Right);
        }
    }
}
