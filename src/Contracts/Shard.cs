namespace SpikyFunctions.Contracts;

/// <summary>One of some shares of a sweep. Pieces of work are dealt out in turn, so that every share gets dear and cheap ones.</summary>
/// <param name="Index">Which share, from 0.</param>
/// <param name="Count">How many there are.</param>
internal readonly record struct Shard(int Index, int Count)
{
    public static Shard Whole => new(0, 1);

    /// <summary>The sweep's number for a piece, from its number in the shard.</summary>
    public long PieceOf(long own) => own * Count + Index;

    /// <summary>How many of the sweep's pieces before this one are the shard's.</summary>
    public long CountBefore(long piece) => (piece - Index + Count - 1) / Count;

    public override string ToString() => $"{Index}/{Count}";
}

/// <summary>What a shard's journal says of itself.</summary>
/// <param name="Shard">Which it is.</param>
/// <param name="Lal">The version of LALSimulation; null where the sweep needs none.</param>
/// <param name="HasWideVectors">Whether the processor that began it has AVX-512, with which sums round otherwise.</param>
/// <param name="StartedAt">When it was begun.</param>
internal sealed record ShardHeader(Shard Shard, string? Lal, bool HasWideVectors, DateTimeOffset StartedAt);

/// <summary>All that merging needs besides the shards' journals. The first shard stores it, as gzipped JSON.</summary>
/// <param name="FormatVersion">See <see cref="Formats.Shards"/>.</param>
/// <param name="Stored">The checked spec.</param>
/// <param name="Blocks">The blocks that it names, by their digests.</param>
/// <param name="Matches">The match file to write; null for none.</param>
internal sealed record ShardedSweep(
    int FormatVersion,
    StoredSpec Stored,
    IReadOnlyDictionary<string, byte[]> Blocks,
    MatchRequest? Matches
);

/// <summary>A match file that is asked for, with what it needs and the results lack. Paths are as the user gave them.</summary>
internal sealed record MatchRequest(string Path, string[] Banks, MatchSet[] Sets);

/// <summary>A file of injections, and each row's distance in Mpc. With no distances, all are 1.</summary>
internal sealed record MatchSet(string Path, double[] Distances);
