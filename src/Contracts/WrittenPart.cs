using System.Text.Json;
using System.Text.Json.Serialization;

namespace SpikyFunctions.Contracts;

/// <summary>What remains to be known of a part of a sweep once its share of the large files is written.</summary>
/// <param name="FormatVersion">See <see cref="Formats.Part"/>.</param>
/// <param name="Number">The part, counted from 0.</param>
/// <param name="Completed">How many of its pieces of work have a record.</param>
/// <param name="Failed">How many failed. Any others were never computed.</param>
/// <param name="Failures">The first of the failures that begin in it.</param>
internal sealed record WrittenPart(int FormatVersion, long Number, long Completed, long Failed, IReadOnlyList<Failure> Failures)
{
    /// <summary>In blob storage: for each file, the blocks that hold its share.</summary>
    public IReadOnlyDictionary<string, string[]>? Blocks { get; init; }

    /// <summary>The few numbers of each record that the summaries need, in the studies' binary form.</summary>
    [JsonIgnore]
    public ArraySegment<byte> Scores { get; init; }

    public static WrittenPart Unpack(byte[] packed)
    {
        var end = Array.IndexOf(packed, (byte)'\n');
        var part = JsonSerializer.Deserialize(packed.AsSpan(0, end), ContractJson.Default.WrittenPart)!;
        Formats.Check("A written part", part.FormatVersion, Formats.Part);
        return part with { Scores = new ArraySegment<byte>(packed)[(end + 1)..] };
    }

    /// <summary>The stored form: a line of JSON, then the scores.</summary>
    public byte[] Pack() =>
        [.. JsonSerializer.SerializeToUtf8Bytes(this, ContractJson.Default.WrittenPart), (byte)'\n', .. Scores.AsSpan()];
}
