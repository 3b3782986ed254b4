namespace SpikyFunctions.Inputs.Tables.Parquet;

/// <summary>
/// Walks a structure in Thrift's compact protocol, as Parquet's footer and page headers are. Parquet.Net allocates whatever length
/// they declare, and follows any nesting, so they are walked first: what passes holds all that it declares.
/// </summary>
internal ref struct ThriftScanner(ReadOnlySpan<byte> bytes)
{
    private const int Structure = 12;

    private readonly int length = bytes.Length;

    /// <summary>What follows the structures that were walked.</summary>
    public ReadOnlySpan<byte> Rest { get; private set; } = bytes;

    /// <summary>Walks one structure.</summary>
    /// <param name="found">
    /// Is told each integer field: its path of field numbers in hexadecimal, in which 0x51 is field 1 in field 5; its value; and its bytes.
    /// </param>
    public void Walk(Action<long, long, Range> found) => Skip(Structure, 0, 0, found);

    private void Skip(int type, long path, int depth, Action<long, long, Range> found)
    {
        switch (depth > FileLimits.GroupNesting ? -1 : type)
        {
            case 1 or 2 or 3:
                Take(1);
                break;
            case 4 or 5 or 6:
                var start = length - Rest.Length;
                found(path, Signed(), start..(length - Rest.Length));
                break;
            case 7:
                Take(8);
                break;
            case 8:
                Take(checked((int)Unsigned()));
                break;
            case 9 or 10:
                var list = Take(1)[0];
                for (var left = list >> 4 == 15 ? Unsigned() : (ulong)(list >> 4); left > 0; left--)
                {
                    Skip(list & 15, path, depth + 1, found);
                }

                break;
            case Structure:
                for (long field = 0; Take(1)[0] is not 0 and var header;)
                {
                    field = header >> 4 == 0 ? Signed() : field + (header >> 4);

                    // A field's truth value is in its type.
                    if ((header & 15) is not (1 or 2))
                    {
                        Skip(header & 15, (path << 4) | Math.Clamp(field, 0, 15), depth + 1, found);
                    }
                }

                break;
            default:
                throw new InvalidDataException();
        }
    }

    private ReadOnlySpan<byte> Take(int count)
    {
        var taken = Rest[..count];
        Rest = Rest[count..];
        return taken;
    }

    private long Signed()
    {
        var zigzag = Unsigned();
        return (long)(zigzag >> 1) ^ -(long)(zigzag & 1);
    }

    private ulong Unsigned()
    {
        var value = 0UL;
        for (var shift = 0; shift < 64; shift += 7)
        {
            var next = Take(1)[0];
            value |= (ulong)(next & 127) << shift;
            if (next < 128)
            {
                return value;
            }
        }

        throw new InvalidDataException();
    }
}
