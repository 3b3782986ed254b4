namespace SpikyFunctions.Sweeps.Work;

/// <summary>How pieces of work are dealt into batches: <paramref name="Size"/> to each, but for one stretch that goes unbatched.</summary>
/// <param name="Total">The number of pieces.</param>
/// <param name="Size">The most pieces in a batch.</param>
/// <param name="UnbatchedFirst">Where the stretch begins.</param>
/// <param name="UnbatchedCount">Its length, which may be 0.</param>
internal readonly record struct Batching(long Total, int Size, long UnbatchedFirst, long UnbatchedCount)
{
    public long Count => Before + UnbatchedCount + BatchesOf(Total - UnbatchedEnd);

    public long UnbatchedEnd => UnbatchedFirst + UnbatchedCount;

    private long Before => BatchesOf(UnbatchedFirst);

    /// <summary>The same for the pieces of one shard, in its own numbers.</summary>
    public Batching Within(Shard shard) =>
        new(
            shard.CountBefore(Total),
            Size,
            shard.CountBefore(UnbatchedFirst),
            shard.CountBefore(UnbatchedEnd) - shard.CountBefore(UnbatchedFirst)
        );

    public bool IsUnbatched(long batch) => batch >= Before && batch < Before + UnbatchedCount;

    public (long First, int Count) RangeOf(long batch)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(batch);
        ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual(batch, Count);
        var (first, end) =
            batch < Before ? (batch * Size, UnbatchedFirst)
            : IsUnbatched(batch) ? (UnbatchedFirst + batch - Before, UnbatchedFirst + batch - Before + 1)
            : (UnbatchedEnd + (batch - Before - UnbatchedCount) * Size, Total);
        return (first, (int)Math.Min(Size, end - first));
    }

    /// <summary>The batch that holds this piece.</summary>
    public long Holding(long piece) =>
        piece < UnbatchedFirst ? piece / Size
        : piece < UnbatchedEnd ? Before + piece - UnbatchedFirst
        : Before + UnbatchedCount + (piece - UnbatchedEnd) / Size;

    private long BatchesOf(long pieces) => (pieces + Size - 1) / Size;
}
