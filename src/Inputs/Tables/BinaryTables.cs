using System.Globalization;

namespace SpikyFunctions.Inputs.Tables;

/// <summary>What the binary formats share: a small file can declare any size, and their libraries report damage by any exception.</summary>
internal static class BinaryTables
{
    /// <summary>The largest piece that is unpacked at once: an HDF5 chunk or a Parquet page.</summary>
    public const int PieceBytes = 128 << 20;

    public const int Columns = 10_000;

    public static T Guarded<T>(this TableRequest request, string kind, Func<T> read)
    {
        try
        {
            return read();
        }
        catch (Exception error) when (error is not (InputException or OutOfMemoryException))
        {
            throw request.Refusal(
                $"is {kind}, but damaged, cut short or written in a way that we cannot read",
                "the whole file, or a CSV copy"
            );
        }
    }

    public static void CheckUnpacked(this TableRequest request, double bytes, double piece)
    {
        // Where only a sample of the rows is kept, the rest costs time alone.
        var most = request.MostRows > FileLimits.TableRows ? 16L << 30 : 1L << 30;
        if (bytes > most || piece > PieceBytes)
        {
            throw request.Refusal(
                "is too large once unpacked",
                $"columns of at most {most >> 30} GiB in all, stored in pieces of at most {PieceBytes >> 20} MiB"
            );
        }
    }

    public static TableColumn ColumnOf(string?[] cells) =>
        new(
            Array.ConvertAll(cells, cell =>
                double.TryParse(cell, NumberStyles.Float, CultureInfo.InvariantCulture, out var x) ? x : double.NaN),
            row => cells[row] ?? ""
        );
}
