using SpikyFunctions.Physics.Noise;

namespace SpikyFunctions.Physics.Banks.Listed;

/// <summary>
/// What one signal's search may spend on a template. Nodes and times grow with the delay between the two, which can be days, so a
/// template that needs more is left to <see cref="DistantMatch"/>.
/// </summary>
/// <remarks>What the signal needs for itself is always granted, and so no template that is near it counts as distant.</remarks>
/// <param name="band">The signal's band.</param>
/// <param name="own">The density on which the signal is matched with its own carrier.</param>
internal sealed class NodeBudget(Band band, Density own)
{
    private const int SpareNodes = 100_000;
    private const int SpareTimes = 50_000;

    // A node's share of its set, a transform, the signal, the sampler and a batch's samples; and of the smaller sets that are kept.
    private const int BytesInUse = 400;
    private const int BytesKept = 600;

    /// <summary>The most nodes in one set. Steep densities go by powers of four, so a near template may take the next.</summary>
    public double MostNodes { get; } = SpareNodes + NodesOf(band, own with { Steep = 4 * own.Steep });

    /// <summary>The least density on which a match is worked out in full precision.</summary>
    public static Density LeastFine(Band band) => new(Steep: 512 / band.Low, Flat: Math.Max(512 / (band.High - band.Low), 20 / band.Low));

    /// <summary>The most memory that a search takes, where no template is more than this many seconds from the signal.</summary>
    public double BytesFor(double delay)
    {
        var nodes = Math.Min(MostNodes, NodesOf(band, new(own.Steep + 8 * delay, own.Flat + 4 * delay)));
        return BytesInUse * nodes + BytesKept * Math.Min(nodes, SpareNodes);
    }

    public bool Allows(Density density) => NodesOf(band, density) <= MostNodes;

    /// <summary>Whether a range of t_c may be scanned in these steps. The signal's own density bounds its sidebands' delays.</summary>
    public bool Allows(double range, double step) => range <= SpareTimes * step + 4 * own.Steep;

    private static double NodesOf(Band band, Density density)
    {
        var width = Density.RoundUp(band.High - band.Low);
        return density.Steep * Math.Min(0.6 * band.Low, width) + Density.RoundUp(density.Flat) * width;
    }
}
