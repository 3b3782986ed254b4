using System.Collections.Concurrent;
using MathNet.Numerics.Integration;

namespace SpikyFunctions.Physics.Noise;

/// <summary>How the nodes of an integral are laid over the band.</summary>
internal enum QuadratureRule
{
    /// <summary>The paper's: Gauss-Legendre, in equal panels of at most 1,000 points.</summary>
    GaussLegendre,

    /// <summary>The midpoints of cells that are narrowest where the detector hears best. A wide band needs far fewer of them.</summary>
    Graded,
}

/// <summary>Nodes over a band, in rising order, and their shares of ∫ f^(−7/3)/S(f) df, which sum to one.</summary>
internal sealed class Quadrature
{
    private const int LargestPanel = 1000;
    private static readonly ConcurrentDictionary<int, (double[] Nodes, double[] Weights)> Rules = new();

    private readonly double[] frequencies;
    private readonly double[] weights;

    public Quadrature(Band band, int points, QuadratureRule rule)
    {
        (Noise, FLow, FHigh) = (band.Noise, band.Low, band.High);
        (frequencies, weights) = (new double[points], new double[points]);
        var (j, low) = (0, band.Low);
        foreach (var (node, high) in rule == QuadratureRule.Graded ? GradedCells(band, points) : GaussLegendreCells(band, points))
        {
            (frequencies[j], weights[j], low) = (node, band.Noise.WeightOf(low, node, high), high);
            j++;
        }

        var total = weights.Sum();
        foreach (ref var weight in weights.AsSpan())
        {
            weight /= total;
        }
    }

    public NoiseCurve Noise { get; }

    public double FLow { get; }

    public double FHigh { get; }

    public int Count => frequencies.Length;

    public ReadOnlySpan<double> Frequencies => frequencies;

    public ReadOnlySpan<double> Weights => weights;

    /// <summary>How the weight builds up over the band.</summary>
    public CumulativeWeight Cumulative => field ??= new(Noise, FLow, FHigh);

    /// <summary>The values of a function of frequency at the nodes.</summary>
    public double[] Map(Func<double, double> function) => Array.ConvertAll(frequencies, f => function(f));

    /// <summary>Each node, and the end of a cell around it that is as wide as the rule's weight.</summary>
    private static IEnumerable<(double Node, double High)> GaussLegendreCells(Band band, int points)
    {
        var panels = (points + LargestPanel - 1) / LargestPanel;
        var width = (band.High - band.Low) / panels;
        for (long panel = 0; panel < panels; panel++)
        {
            var (nodes, shares) = Rules.GetOrAdd((int)(points * (panel + 1) / panels - points * panel / panels), UnitRule);
            var covered = 0.0;
            for (var k = 0; k < nodes.Length; k++)
            {
                covered += shares[k];
                yield return (band.Low + width * (panel + nodes[k]), band.Low + width * (panel + (k == nodes.Length - 1 ? 1 : covered)));
            }
        }
    }

    private static IEnumerable<(double Node, double High)> GradedCells(Band band, int points)
    {
        var shares = band.NodeShares();
        var (cell, below, low) = (0, 0.0, band.Low);
        for (var j = 1; j <= points; j++)
        {
            for (; cell < shares.Length - 1 && below + shares[cell] < (double)j / points; cell++)
            {
                below += shares[cell];
            }

            var high = j == points ? band.High : band.At(cell + ((double)j / points - below) / shares[cell]);
            yield return ((low + high) / 2, high);
            low = high;
        }
    }

    private static (double[] Nodes, double[] Weights) UnitRule(int order)
    {
        var rule = new GaussLegendreRule(0, 1, order);
        return (rule.Abscissas, rule.Weights);
    }
}
