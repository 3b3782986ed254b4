using System.Runtime.Intrinsics;
using SpikyFunctions.Physics.Banks.Aligned;
using SpikyFunctions.Physics.Banks.Placed;
using SpikyFunctions.Physics.Noise;
using SpikyFunctions.Physics.Numerics;
using SpikyFunctions.Physics.Search;
using SpikyFunctions.Physics.Search.Grids;
using SpikyFunctions.Physics.Signals;
using SpikyFunctions.Physics.Templates;

namespace SpikyFunctions.Physics.Rivals.Combs;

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
        var nodes = new ExtendedNodes(space.Quadrature, band, Math.Min(band.Noise.HighestFrequency, Furthest * band.High), cells * CellSize);
        Bins BinsOf(FrequencyTable centres, double[] edges, double[] weights) =>
            new(centres, edges, weights, Array.ConvertAll(centres.Hertz, f => space.Carrier.At(f)));
        Nodes = BinsOf(nodes.Table, nodes.Edges, nodes.Weights);
        Cells = BinsOf(
            new([.. nodes.Table.Hertz.Chunk(CellSize).Select(cell => cell.Average())]),
            [.. nodes.Edges.Chunk(CellSize).Select(cell => cell[0])],
            [.. nodes.Weights.Chunk(CellSize).Select(cell => cell.Sum())]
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

    /// <summary>What it takes to find the best comb for so many numbers of teeth.</summary>
    public static SearchCost CostOf(SearchPlan plan, SignalSet signals, SearchGrids grids, int searches)
    {
        // About how many aligned templates are made for the tables and for one search, and how many anchors that takes.
        const double ForTables = 6000, ForSearch = 10_000, Anchors = 100;
        var (bank, nodes) = (IAlignedBank.Beside(plan), grids.QuadraturePoints);
        var seconds = bank.SecondsFor(signals) + 1e-6;
        return bank.RoughPlacementOf(signals).CostOf(grids)
            + new SearchCost(searches * (ForSearch * seconds + Anchors * 3e-8 * nodes), ForTables * seconds, 4e6 + 2000.0 * nodes);
    }

    /// <summary>The aligned template under a comb, with its t_c.</summary>
    public Chirp ChirpOf(Comb comb)
    {
        var tc = comb.Parameters[Comb.TimeIndex] * Placement.Flat.Time.Tc;
        return comb.Listed?.ArrivingAt(tc) ?? Placement.Family.ChirpAt(comb.Parameters.GetLower(), tc);
    }

    /// <summary>A model's template, with an amount of modulation.</summary>
    public Comb CombOf(Chirp chirp, double amount) =>
        Comb.Of(Placement.Family.ParametersOf(chirp), amount, chirp.Tc / Placement.Flat.Time.Tc);
}
