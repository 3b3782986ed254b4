using SpikyFunctions.Physics.Search.Grids;

namespace SpikyFunctions.Physics.Search;

/// <summary>What a search will take, known before anything is built. Good to a factor of about two on a current server core.</summary>
/// <remarks>Each part counts its own operations. The factors on the counts are fitted to the benchmarks in docs/performance.md.</remarks>
/// <param name="Seconds">The time of one configuration.</param>
/// <param name="BuildSeconds">The time to build the tables for one set of signals.</param>
/// <param name="Bytes">The tables, and one thread's working memory.</param>
internal readonly record struct SearchCost(double Seconds, double BuildSeconds, double Bytes)
{
    /// <summary>The part of <see cref="Bytes"/> that a search holds only while it runs.</summary>
    public double PassingBytes { get; private init; }

    public static SearchCost operator +(SearchCost a, SearchCost b) =>
        new(a.Seconds + b.Seconds, a.BuildSeconds + b.BuildSeconds, a.Bytes + b.Bytes) { PassingBytes = a.PassingBytes + b.PassingBytes };

    public static SearchCost OfPassing(double bytes) => new(0, 0, bytes) { PassingBytes = bytes };

    public static SearchCost InNanoseconds(double search, double build, double bytes) => new(1e-9 * search, 1e-9 * build, bytes);

    /// <summary>One chirp against all times: a phasor and its spreading for each node, then an FFT.</summary>
    public static double TransformNanoseconds(double nodes, double times) => 0.5 * nodes + 0.2 * times * Math.Log2(2 * times);

    /// <summary>Steps 2 and 3.</summary>
    public static SearchCost OfCorrections(SearchGrids grids, double spikeThreshold)
    {
        double nodes = grids.QuadraturePoints;
        double centres = grids.F0.Count;
        double sigmas = grids.Sigma.Count;
        double b = grids.B.Count;

        // Bessel functions of order above C + 5 or so are negligible, on either side of zero.
        var harmonics = 2 * grids.C.Max + 11;

        // One panel of basis functions holds widths over a factor of 100. The tree has about 16 rows of table for each node and centre.
        var panels = grids.Sigma.Max > 101 * grids.Sigma.Min && sigmas > 8 ? 2 : 1;
        var rows = 16 * (nodes + centres) * panels;

        // A search takes about ten spikes at the usual threshold, and two more for each halving of it.
        var spikes = 8 + 2 * Math.Log2(0.01 / spikeThreshold + 1);
        var oscillations = harmonics * b * (2 + 0.02 * grids.C.Count * grids.Delta.Count) + 10 * nodes * (grids.B.Min == 0 ? 1 : harmonics);
        var spike = rows + 0.7 * centres * sigmas * panels + 10 * nodes;
        return InNanoseconds(
            search: oscillations + spikes * spike,
            build: 120 * rows + 2000 * nodes,
            bytes: 64 * rows + 600 * nodes + 300 * centres * panels + 40 * harmonics * b
        );
    }
}
