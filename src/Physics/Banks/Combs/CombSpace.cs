using System.Runtime.Intrinsics;
using SpikyFunctions.Physics.Banks.Placed;
using SpikyFunctions.Physics.Noise;
using SpikyFunctions.Physics.Numerics;
using SpikyFunctions.Physics.Search;
using SpikyFunctions.Physics.Templates;

namespace SpikyFunctions.Physics.Banks.Combs;

/// <summary>Stretches of the band: their centres, ends and weights, and the signals' carrier there.</summary>
internal sealed record Bins(FrequencyTable Centres, double[] Edges, double[] Weights, double[] Carrier)
{
    public int Count => Centres.Count;
}

/// <summary>A family of combs around one set of signals. All threads share it.</summary>
internal sealed class CombSpace
{
    /// <summary>Cells and their nodes come in whole vectors of any width.</summary>
    private const int Padding = 8;

    private const int MostCells = 96;
    private const int LeastBeyond = 32;

    /// <summary>Where the detector has no end, a bank's templates are followed to this multiple of the signals'.</summary>
    private const double Furthest = 16;

    public CombSpace(SearchSpace space, Placement placement, ICombShape shape)
    {
        (Search, Placement, Shape) = (space, placement, shape);
        var (band, inBand) = (space.Signals.Band, space.Quadrature.Count);
        CellSize = Padding * ((inBand + LeastBeyond - 1) / (Padding * MostCells) + 1);
        var cells = Padding * ((inBand + LeastBeyond - 1) / (Padding * CellSize) + 1);
        var (f, weights) = (space.Quadrature.Frequencies.ToArray(), space.Quadrature.Weights.ToArray());
        var end = Math.Clamp(band.Noise.HighestFrequency, Band.Narrowest * band.High, Furthest * band.High);
        var beyond = new Ladder(band.High, end, cells * CellSize - inBand + 1).Rungs.Hertz;
        double[] edges = [band.Low, .. Middles(f), .. beyond], nodes = [.. f, .. Middles(beyond)];
        weights =
            [.. weights, .. Middles(beyond).Select((node, j) => band.Noise.WeightOf(beyond[j], node, beyond[j + 1]) / band.TotalWeight)];
        Nodes = BinsOf(nodes, edges, weights);
        Cells = BinsOf(
            [.. nodes.Chunk(CellSize).Select(cell => cell.Average())],
            [.. edges.Chunk(CellSize).Select(cell => cell[0])],
            [.. weights.Chunk(CellSize).Select(cell => cell.Sum())]
        );
    }

    public SearchSpace Search { get; }

    public Placement Placement { get; }

    public ICombShape Shape { get; }

    /// <summary>The quadrature's nodes, and then some beyond the band.</summary>
    public Bins Nodes { get; }

    /// <summary>Groups of neighbouring nodes, over each of which two similar combs keep nearly the same ratio.</summary>
    public Bins Cells { get; }

    public int CellSize { get; }

    /// <summary>The aligned template under a comb, with its t_c.</summary>
    public Chirp ChirpOf(Comb comb)
    {
        var tc = comb.Parameters[Comb.TimeIndex] * Placement.Flat.Time.Tc;
        return comb.Listed?.ArrivingAt(tc) ?? Placement.Family.ChirpAt(comb.Parameters.GetLower(), tc);
    }

    /// <summary>A model's template, with an amount of modulation.</summary>
    public Comb CombOf(Chirp chirp, double amount) =>
        Comb.Of(Placement.Family.ParametersOf(chirp), amount, chirp.Tc / Placement.Flat.Time.Tc);

    private static IEnumerable<double> Middles(double[] f) => f.Zip(f.Skip(1), (a, b) => (a + b) / 2);

    private Bins BinsOf(double[] centres, double[] edges, double[] weights) =>
        new(new(centres), edges, weights, Array.ConvertAll(centres, f => Search.Carrier.At(f)));
}
