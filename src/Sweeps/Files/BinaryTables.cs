using System.Globalization;
using SpikyFunctions.Contracts;
using SpikyFunctions.Sweeps.Specs;

namespace SpikyFunctions.Sweeps.Files;

/// <summary>What the binary formats share: a small file can declare any size, and their libraries report damage by any exception.</summary>
internal static class BinaryTables
{
    /// <summary>The most that is unpacked of one file.</summary>
    public const long UnpackedBytes = 1 << 30;

    /// <summary>The largest piece that is unpacked at once: an HDF5 chunk or a Parquet page.</summary>
    public const int PieceBytes = 128 << 20;

    public const int Columns = 10_000;

    public static T Guarded<T>(this TableRequest request, string kind, Func<T> read)
    {
        try
        {
            return read();
        }
        catch (Exception error) when (error is not InputException)
        {
            throw request.Refusal(
                $"is {kind}, but damaged, cut short or written in a way that we cannot read",
                "the whole file, or a CSV copy"
            );
        }
    }

    public static InputException Refusal(this TableRequest request, string fault, string allowed) =>
        InputException.Of(request.Field, request.Name, fault, allowed);

    public static int CheckRows(this TableRequest request, double rows) =>
        rows <= Limits.TableRows
            ? (int)rows : throw request.Refusal($"has {rows:N0} rows", $"a table of at most {Limits.TableRows:N0} rows");

    public static void CheckUnpacked(this TableRequest request, double bytes, double piece)
    {
        if (bytes > UnpackedBytes || piece > PieceBytes)
        {
            throw request.Refusal(
                "is too large once unpacked",
                $"columns of at most {UnpackedBytes >> 20} MiB in all, stored in pieces of at most {PieceBytes >> 20} MiB"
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
