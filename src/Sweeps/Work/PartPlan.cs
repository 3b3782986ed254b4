namespace SpikyFunctions.Sweeps.Work;

/// <summary>How a sweep's pieces of work are cut into parts, each of which has its share of the large files written on its own.</summary>
/// <remarks>
/// A part is a row group in Parquet. So the cut depends on the number of pieces alone, or the bytes would differ between engines and sizes
/// of message. It belongs to <see cref="Formats.Part"/>.
/// </remarks>
internal readonly record struct PartPlan(long Total)
{
    /// <summary>A part of this size is written in a fraction of a second, and outweighs its requests to storage.</summary>
    public const int UsualSize = 5000;

    /// <summary>
    /// A small sweep has twenty parts, so that little is left for its end. A huge one has 2,000: each takes at least one of a blob's
    /// 50,000 blocks, and Parquet's readers prefer large row groups.
    /// </summary>
    public long Size => Math.Max(Math.Clamp((Total + 19) / 20, 250, UsualSize), (Total + 1999) / 2000);

    public long Count => Before(Total + Size - 1);

    /// <summary>How many parts lie wholly before this piece.</summary>
    public long Before(long piece) => piece / Size;

    public (long First, long End) RangeOf(long part) => (part * Size, Math.Min(Total, (part + 1) * Size));

    public bool IsComplete(WrittenPart part) => RangeOf(part.Number) is var (first, end) && part.Completed == end - first;
}
