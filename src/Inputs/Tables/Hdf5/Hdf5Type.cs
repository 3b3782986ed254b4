using System.Text;

namespace SpikyFunctions.Inputs.Tables.Hdf5;

internal enum Hdf5Kind
{
    Other,
    Real,
    Signed,
    Unsigned,
    Text,
    HeapText,
}

/// <summary>How a cell is stored.</summary>
internal sealed record Hdf5Type(Hdf5Kind Kind, int Size, bool IsBigEndian = false)
{
    /// <summary>The cell's place in its row, in bytes.</summary>
    public int Offset { get; init; }

    /// <summary>How many such cells stand side by side.</summary>
    public int Count { get; init; } = 1;

    public bool IsText => Kind is Hdf5Kind.Text or Hdf5Kind.HeapText;

    /// <summary>One of the cells that stand side by side.</summary>
    public Hdf5Type At(int index) => this with { Offset = Offset + (index * Size), Count = 1 };

    public string TextIn(ReadOnlySpan<byte> row)
    {
        if (!IsText)
        {
            return $"{NumberIn(row)}";
        }

        var cell = row.Slice(Offset, Size);
        return Encoding.UTF8.GetString(cell.IndexOf((byte)0) is >= 0 and var end ? cell[..end] : cell).TrimEnd(' ');
    }

    public double NumberIn(ReadOnlySpan<byte> row)
    {
        Span<byte> cell = stackalloc byte[16];
        row.Slice(Offset, Size).CopyTo(cell);
        if (IsBigEndian)
        {
            cell[..Size].Reverse();
        }

        return (Kind, Size) switch
        {
            (Hdf5Kind.Real, 8) => BitConverter.ToDouble(cell),
            (Hdf5Kind.Real, 4) => BitConverter.ToSingle(cell),
            (Hdf5Kind.Real, 2) => (double)BitConverter.ToHalf(cell),
            (Hdf5Kind.Real, _) => Extended(BitConverter.ToUInt64(cell), BitConverter.ToInt16(cell[8..])),
            (Hdf5Kind.Signed, _) => (double)(BitConverter.ToInt128(cell) << (128 - (8 * Size)) >> (128 - (8 * Size))),
            _ => (double)BitConverter.ToUInt128(cell),
        };
    }

    /// <summary>NumPy's long double on x86: 64 bits of mantissa, 15 of exponent and a sign.</summary>
    private static double Extended(ulong mantissa, short exponent) =>
        (exponent & 0x7FFF) == 0x7FFF ? double.NaN : double.CopySign(Math.ScaleB(mantissa, (exponent & 0x7FFF) - 16383 - 63), exponent);
}
