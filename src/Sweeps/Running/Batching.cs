namespace SpikyFunctions.Sweeps.Running;

/// <summary>How a sweep's pieces of work are dealt into batches: <paramref name="Size"/> to each, but for one stretch whose pieces go alone.</summary>
/// <param name="Total">The number of pieces.</param>
/// <param name="Size">The most pieces in a batch.</param>
/// <param name="LoneFirst">Where the stretch begins.</param>
/// <param name="LoneCount">Its length, which may be 0.</param>
internal readonly record struct Batching(long Total, int Size, long LoneFirst, long LoneCount)
{
    public long Count => Before + LoneCount + BatchesOf(Total - LoneEnd);

    public long LoneEnd => LoneFirst + LoneCount;

    private long Before => BatchesOf(LoneFirst);

    public bool IsLone(long batch) => batch >= Before && batch < Before + LoneCount;

    public (long First, int Count) RangeOf(long batch)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(batch);
        ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual(batch, Count);
        var (first, end) =
            batch < Before ? (batch * Size, LoneFirst)
            : IsLone(batch) ? (LoneFirst + batch - Before, LoneFirst + batch - Before + 1)
            : (LoneEnd + (batch - Before - LoneCount) * Size, Total);
        return (first, (int)Math.Min(Size, end - first));
    }

    /// <summary>The batch that holds this piece.</summary>
    public long Holding(long piece) =>
        piece < LoneFirst ? piece / Size
        : piece < LoneEnd ? Before + piece - LoneFirst
        : Before + LoneCount + (piece - LoneEnd) / Size;

    private long BatchesOf(long pieces) => (pieces + Size - 1) / Size;
}
