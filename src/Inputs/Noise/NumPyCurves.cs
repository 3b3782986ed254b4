using System.Buffers.Binary;
using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;
using SpikyFunctions.Inputs.Files;
using SpikyFunctions.Inputs.Tables;
using SpikyFunctions.Inputs.Tables.Hdf5;

namespace SpikyFunctions.Inputs.Noise;

/// <summary>Noise curves in an array that numpy.save wrote: frequencies first, as columns or as rows. Nothing is unpickled.</summary>
internal static partial class NumPyCurves
{
    public static List<StoredCurve> In(string name, ReadOnlyMemory<byte> content)
    {
        InputException Refusal(string fault) =>
            InputException.Of(NoiseFile.Field, name, $"is {FileKinds.NumPyKind}, but {fault}", "a column of frequencies and one of values");

        // After the magic string and the version comes the header's length, in two bytes or, from version 2 on, in four.
        var (start, length) = content.Span switch
        {
            [_, _, _, _, _, _, 1, _, _, _, ..] bytes => (10, BinaryPrimitives.ReadUInt16LittleEndian(bytes[8..])),
            { Length: > 12 } bytes => (12, BinaryPrimitives.ReadInt32LittleEndian(bytes[8..])),
            _ => (0, -1),
        };
        var header = length >= 0 && length <= Math.Min(ushort.MaxValue, content.Length - start)
            ? Header().Match(Encoding.Latin1.GetString(content.Span.Slice(start, length)))
            : throw Refusal("damaged or cut short");
        int Field(string group) => int.Parse(header.Groups[group].Value, CultureInfo.InvariantCulture);
        if (!header.Success || Math.Min(Field("rows"), Field("columns")) is < 2 or > 1000)
        {
            throw Refusal("holds no table of real numbers with at least two columns");
        }

        var isLying = Field("rows") < Field("columns");
        var (rows, columns) = (StoredCurve.CheckRows(name, Field(isLying ? "columns" : "rows")), Field(isLying ? "rows" : "columns"));
        var type = new Hdf5Type(Hdf5Kind.Real, Field("size"), IsBigEndian: header.Groups["order"].Value == ">");
        var cells = content.Length - start - length >= (long)rows * columns * type.Size
            ? content[(start + length)..]
            : throw Refusal("damaged or cut short");
        var isByColumn = isLying != (header.Groups["fortran"].Value == "True");
        double Cell(int row, int column) =>
            type.NumberIn(cells.Span[((isByColumn ? column * rows + row : row * columns + column) * type.Size)..]);
        double[] Column(int column) => [.. Enumerable.Range(0, rows).Select(row => Cell(row, column))];

        var near = Enumerable.Range(0, rows).MinBy(row => Math.Abs(Cell(row, 0) - 100));
        return
        [
            .. from column in Enumerable.Range(1, columns - 1)
            select new StoredCurve(ColumnTitle.OfNumber(column + 1), ColumnTitle.OfNumber(1), () => NoiseRows.Of(Column(0), Column(column)))
            {
                Column = column + 1,
                Glimpse = (Cell(near, 0), Cell(near, column)),
            },
        ];
    }

    [GeneratedRegex(
        @"'descr': '(?<order>[<>])f(?<size>[48])', 'fortran_order': (?<fortran>\w+), "
            + @"'shape': \((?<rows>[0-9]{1,9})L?, (?<columns>[0-9]{1,9})L?\)"
    )]
    private static partial Regex Header();
}
