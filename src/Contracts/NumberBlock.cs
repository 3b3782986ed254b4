using System.Buffers.Binary;
using System.Text.Json;

namespace SpikyFunctions.Contracts;

/// <summary>
/// Rows of numbers that are too many to travel in a spec, which names them by their <see cref="Digest"/> instead. The stored form is a
/// line of JSON, then each row's values as little-endian doubles, with NaN for a value that is absent.
/// </summary>
internal sealed class NumberBlock
{
    private readonly ReadOnlyMemory<byte> values;

    /// <exception cref="InvalidDataException">The bytes are no block that this release knows.</exception>
    public NumberBlock(byte[] bytes, IReadOnlyList<string> columns)
    {
        var end = Math.Max(0, bytes.AsSpan().IndexOf((byte)'\n'));
        try
        {
            Header = JsonSerializer.Deserialize(bytes.AsSpan(0, end), ContractJson.Default.NumberBlockHeader) ?? throw new JsonException();
        }
        catch (JsonException e)
        {
            throw new InvalidDataException("It has no header.", e);
        }

        Formats.Check("It", Header.FormatVersion, Formats.Block);
        values = bytes.AsMemory(end + 1);
        if (!Header.Columns.SequenceEqual(columns) || values.Length != (long)Header.Rows * columns.Count * sizeof(double))
        {
            throw new InvalidDataException($"It does not hold whole rows of {string.Join(", ", columns)}.");
        }
    }

    public NumberBlockHeader Header { get; }

    public int Rows => Header.Rows;

    public double this[int row, int column] =>
        BinaryPrimitives.ReadDoubleLittleEndian(values.Span[((row * Header.Columns.Length + column) * sizeof(double))..]);

    public static byte[] Pack(string[] columns, IReadOnlyList<double[]> rows, SkippedRecord[] skipped)
    {
        var header = new NumberBlockHeader { FormatVersion = Formats.Block, Columns = columns, Rows = rows.Count, Skipped = skipped };
        using var stream = new MemoryStream();
        JsonSerializer.Serialize(stream, header, ContractJson.Default.NumberBlockHeader);
        using var writer = new BinaryWriter(stream);
        writer.Write((byte)'\n');
        foreach (var value in rows.SelectMany(row => row))
        {
            writer.Write(value);
        }

        return stream.ToArray();
    }
}

internal sealed record NumberBlockHeader
{
    public required int FormatVersion { get; init; }

    public required string[] Columns { get; init; }

    public required int Rows { get; init; }

    /// <summary>Rows of the user's file that were left out.</summary>
    public required SkippedRecord[] Skipped { get; init; }
}
