namespace SpikyFunctions.Sweeps.Tables;

/// <summary>Counts in bins of equal width. A bin holds its lower edge; values beyond either end count in the bin at that end.</summary>
internal sealed class Histogram(double low, double high, int bins)
{
    private readonly double[] counts = new double[bins];

    public IEnumerable<(double Low, double High, double Count)> Bins => counts.Select((count, bin) => (Edge(bin), Edge(bin + 1), count));

    public static Histogram OfFF() => new(0, 1, 50);

    /// <summary>For the recovered over the true chirp mass.</summary>
    public static Histogram OfChirpMassRatio() => new(0.5, 2, 150);

    public void Add(double value) => Add(value, 1);

    public void Add(double value, double weight)
    {
        var bin = Math.Clamp((int)((value - low) / (high - low) * bins), 0, bins - 1);

        // The edges as written decide, where rounding puts the value next door.
        bin +=
            bin > 0 && value < Edge(bin) ? -1
            : bin < bins - 1 && value >= Edge(bin + 1) ? 1
            : 0;
        counts[bin] += weight;
    }

    public void SaveOrLoad(Checkpoint state) => state.SaveOrLoad(counts.AsSpan());

    /// <summary>Rounded, so that an edge is the decimal that a reader expects and not its neighbour in the last bit.</summary>
    private double Edge(int bin) => Math.Round(low + (high - low) * bin / bins, 9);
}
