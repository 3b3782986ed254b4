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

    /// <param name="bytes">The stored form.</param>
    /// <param name="layouts">The columns that it must have, for each version from 1 on.</param>
    /// <exception cref="InvalidDataException">The bytes are no block that this release knows.</exception>
    public NumberBlock(byte[] bytes, params string[][] layouts)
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

        Formats.Check("It", Header.FormatVersion, layouts.Length);
        values = bytes.AsMemory(end + 1);
        var columns = layouts[Header.FormatVersion - 1];
        if (!Header.Columns.SequenceEqual(columns) || values.Length != (long)Header.Rows * columns.Length * sizeof(double))
        {
            throw new InvalidDataException($"It does not hold whole rows of {string.Join(", ", columns)}.");
        }
    }

    public NumberBlockHeader Header { get; }

    public int Rows => Header.Rows;

    public double this[int row, int column] =>
        BinaryPrimitives.ReadDoubleLittleEndian(values.Span[((row * Header.Columns.Length + column) * sizeof(double))..]);

    public static byte[] Pack(string[] columns, IReadOnlyList<double[]> rows, SkippedRecord[] skipped, string[]? texts = null)
    {
        var version = texts is null ? 1 : Formats.Block;
        var header =
            new NumberBlockHeader { FormatVersion = version, Columns = columns, Rows = rows.Count, Skipped = skipped, Texts = texts };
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

    /// <summary>The names that a column stands for, by their places here.</summary>
    public string[]? Texts { get; init; }
}
