namespace SpikyFunctions.Physics;

/// <summary>What a search will take, known before anything is built. Good to a factor of about two on a current server core.</summary>
/// <remarks>Each piece of a search counts its own operations. The factors on the counts are fitted to the benchmarks.</remarks>
/// <param name="Seconds">The time of one configuration.</param>
/// <param name="BuildSeconds">The time to build the tables for one set of signals.</param>
/// <param name="Bytes">The tables, and one thread's working memory.</param>
internal readonly record struct SearchCost(double Seconds, double BuildSeconds, double Bytes)
{
    /// <summary>The part of <see cref="Bytes"/> that a search holds only while it runs.</summary>
    public double PassingBytes { get; private init; }

    /// <summary>The templates of step 1 that are each tried at every time.</summary>
    public double Filters { get; init; }

    public static SearchCost operator +(SearchCost a, SearchCost b) =>
        new(a.Seconds + b.Seconds, a.BuildSeconds + b.BuildSeconds, a.Bytes + b.Bytes)
        {
            PassingBytes = a.PassingBytes + b.PassingBytes,
            Filters = a.Filters + b.Filters,
        };

    public static SearchCost OfPassing(double bytes) => new(0, 0, bytes) { PassingBytes = bytes };

    public static SearchCost InNanoseconds(double search, double build, double bytes) => new(1e-9 * search, 1e-9 * build, bytes);

    /// <summary>One chirp against all times: a phasor and its spreading for each node, then an FFT.</summary>
    public static double TransformNanoseconds(double nodes, double times) => 0.5 * nodes + 0.2 * times * Math.Log2(2 * times);
}
