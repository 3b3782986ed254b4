using SpikyFunctions.Physics.Numerics;

namespace SpikyFunctions.Physics.Noise;

/// <summary>A quadrature's nodes, and some more beyond the signals' band, where a template may go on.</summary>
internal sealed class ExtendedNodes
{
    public ExtendedNodes(Quadrature quadrature, Band band, double end, int count)
    {
        var (f, weights) = (quadrature.Frequencies.ToArray(), quadrature.Weights.ToArray());
        var beyond = new Ladder(band.High, Math.Max(end, band.High * Band.Narrowest), count - f.Length + 1).Rungs.Hertz;
        Edges = [band.Low, .. f.Zip(f.Skip(1), (a, b) => (a + b) / 2), .. beyond];
        Table = new([.. f, .. beyond.Zip(beyond.Skip(1), (a, b) => (a + b) / 2)]);
        Weights = [.. Table.Hertz.Select((node, j) =>
            j < f.Length ? weights[j] : band.Noise.WeightOf(Edges[j], node, Edges[j + 1]) / band.TotalWeight)];
    }

    public FrequencyTable Table { get; }

    /// <summary>Where each node's cell begins, and where the last one ends.</summary>
    public double[] Edges { get; }

    /// <summary>Those in the band sum to one.</summary>
    public double[] Weights { get; }
}
