using SpikyFunctions.Physics.Noise;
using SpikyFunctions.Physics.Numerics.Vectors;
using SpikyFunctions.Physics.Templates;

namespace SpikyFunctions.Physics.Search.Fast;

/// <summary>What templates need to know of each node, laid out for vectors. All threads share it.</summary>
internal sealed class NodeTable(Quadrature quadrature)
{
    public int Count => quadrature.Count;

    public Aligned<double> Frequencies { get; } = new(quadrature.Frequencies);

    public Aligned<double> InverseCubeRoots { get; } = new(quadrature.Map(f => 1 / Math.Cbrt(f)));

    public Aligned<double> CubeRoots { get; } = new(quadrature.Map(Math.Cbrt));

    public Aligned<double> Logarithms { get; } = new(quadrature.Map(Math.Log));

    /// <summary>The oscillation's x.</summary>
    public Aligned<double> Coordinates { get; } = new(quadrature.Map(Oscillation.Coordinate));

    public Aligned<double> Weights { get; } = new(quadrature.Weights);

    public Aligned<double> InverseWeights { get; } = new(Array.ConvertAll(quadrature.Weights.ToArray(), w => w > 1e-200 ? 1 / w : 0));
}
