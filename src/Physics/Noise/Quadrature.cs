using System.Collections.Concurrent;
using MathNet.Numerics.Integration;

namespace SpikyFunctions.Physics.Noise;

/// <summary>Gauss-Legendre nodes over a band, in rising order, and their shares of ∫ f^(−7/3)/S(f) df, which sum to one.</summary>
internal sealed class Quadrature
{
    private const int LargestPanel = 1000;
    private static readonly ConcurrentDictionary<int, (double[] Nodes, double[] Weights)> Rules = new();

    private readonly double[] frequencies;
    private readonly double[] weights;

    /// <summary>Shares out the points among equal panels of at most 1,000.</summary>
    public Quadrature(NoiseCurve noise, double fLow, double fHigh, int points)
    {
        (FLow, FHigh) = (fLow, fHigh);
        frequencies = new double[points];
        weights = new double[points];
        var panels = (points + LargestPanel - 1) / LargestPanel;
        var width = (fHigh - fLow) / panels;
        for (var panel = 0; panel < panels; panel++)
        {
            var first = (int)((long)points * panel / panels);
            var (nodes, shares) = Rules.GetOrAdd((int)((long)points * (panel + 1) / panels) - first, UnitRule);
            for (var k = 0; k < nodes.Length; k++)
            {
                var f = frequencies[first + k] = fLow + width * (panel + nodes[k]);
                weights[first + k] = width * shares[k] * Math.Pow(f, -7.0 / 3) / noise.Psd(f);
            }
        }

        var total = weights.Sum();
        foreach (ref var weight in weights.AsSpan())
        {
            weight /= total;
        }
    }

    public double FLow { get; }

    public double FHigh { get; }

    public int Count => frequencies.Length;

    public ReadOnlySpan<double> Frequencies => frequencies;

    public ReadOnlySpan<double> Weights => weights;

    /// <summary>The values of a function of frequency at the nodes.</summary>
    public double[] Map(Func<double, double> function) => Array.ConvertAll(frequencies, f => function(f));

    private static (double[] Nodes, double[] Weights) UnitRule(int order)
    {
        var rule = new GaussLegendreRule(0, 1, order);
        return (rule.Abscissas, rule.Weights);
    }
}
