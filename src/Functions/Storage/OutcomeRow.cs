using System.Globalization;
using Azure;
using Azure.Data.Tables;

namespace SpikyFunctions.Functions.Storage;

/// <summary>What became of one message. Its key is the sweep and the message's number, so a repeat only writes it again.</summary>
internal sealed record OutcomeRow : ITableEntity
{
    public string PartitionKey { get; set; } = "";

    public string RowKey { get; set; } = "";

    public DateTimeOffset? Timestamp { get; set; }

    public ETag ETag { get; set; }

    public int Completed { get; init; }

    public int Failed { get; init; }

    /// <summary>The round in which the message reached the poison queue; −1 while it may still be tried again.</summary>
    public int GivenUpInRound { get; init; } = -1;

    /// <summary>The packed batch; null where it is too large for a row and has a blob of its own.</summary>
    public byte[]? Batch { get; init; }

    public static string KeyOf(long number) => number.ToString("D10", CultureInfo.InvariantCulture);

    public long Number() => long.Parse(RowKey, CultureInfo.InvariantCulture);

    /// <summary>Whether nothing more will be done about the message in this round.</summary>
    public bool IsFinal(int round) => Failed == 0 || GivenUpInRound >= round;
}
