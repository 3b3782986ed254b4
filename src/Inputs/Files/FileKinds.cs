using System.Text;
using System.Text.Json;

namespace SpikyFunctions.Inputs.Files;

/// <summary>Tells what a file is by its content. Its name plays no part.</summary>
internal static class FileKinds
{
    public const string JsonKind = "a JSON file";
    public const string NumPyKind = "a NumPy file (.npy)";

    private const int SampleBytes = 4096;

    /// <summary>What a file is, with its article; null for plain text.</summary>
    public static string? OtherThanPlainText(ReadOnlySpan<byte> bytes) => BinaryKind(bytes) ?? MarkupKind(bytes);

    /// <summary>What a file is, with its article, where it is not text.</summary>
    public static string? BinaryKind(ReadOnlySpan<byte> bytes) =>
        bytes switch
        {
            _ when IsHdf5(bytes) => "an HDF5 file",
            [0x93, (byte)'N', (byte)'U', (byte)'M', ..] => NumPyKind,
            [(byte)'P', (byte)'K', 3, 4, ..] => ZipKind(bytes),
            [0xD0, 0xCF, 0x11, 0xE0, ..] => "an Excel spreadsheet (.xls)",
            [(byte)'P', (byte)'A', (byte)'R', (byte)'1', < 0x20, ..] => "a Parquet file",
            [0x80, >= 2 and <= 5, ..] => "a Python pickle",
            [(byte)'B', (byte)'Z', (byte)'h', _, 0x31, 0x41, ..] => "compressed with bzip2",
            [0xFD, (byte)'7', (byte)'z', ..] => "compressed with xz",
            [0x28, 0xB5, 0x2F, 0xFD, ..] => "compressed with Zstandard",
            _ when bytes.StartsWith("%PDF-"u8) => "a PDF document",
            _ when bytes.StartsWith("MATLAB 5"u8) => "a MATLAB file",
            _ when bytes.StartsWith("SIMPLE  ="u8) => "a FITS file",
            _ when bytes.Length > 262 && bytes[257..].StartsWith("ustar"u8) => "a tar archive",
            _ when Opening(bytes) is var text && 10 * text.Count(c => c < ' ' && !char.IsWhiteSpace(c)) > text.Length + 10 =>
                "a binary file of no kind that we know",
            _ => null,
        };

    /// <summary>The refusal of a file that is of no kind that will do, which names its kind.</summary>
    public static InputException Refusal(string field, string name, ReadOnlySpan<byte> content, string allowed) =>
        InputException.Of(field, name, $"is {OtherThanPlainText(content)}", $"{allowed}, which may be gzipped");

    private static string? MarkupKind(ReadOnlySpan<byte> bytes) =>
        Opening(bytes).TrimStart() switch
        {
            ['<'] or ['<', '?' or '!', ..] or ['<', 'L', 'I', 'G', 'O', ..] or ['<', 'h', 't', 'm', 'l', ..] => "an XML or HTML file",
            ['{' or '[', ..] text when BeginsAsJson(text) => JsonKind,
            _ => null,
        };

    /// <summary>The first few lines of a file, as text.</summary>
    public static string Opening(ReadOnlySpan<byte> bytes) => TextDecoding.Decode(bytes[..Math.Min(bytes.Length, SampleBytes)]);

    /// <summary>A header such as "[Fe/H] m1 m2" opens as JSON does, so more than the first character must fit.</summary>
    private static bool BeginsAsJson(string text)
    {
        var options = new JsonReaderOptions { AllowMultipleValues = true };
        var reader = new Utf8JsonReader(Encoding.UTF8.GetBytes(text), isFinalBlock: false, new JsonReaderState(options));
        try
        {
            while (reader.Read() && reader.TokenType != JsonTokenType.PropertyName) { }
            return true;
        }
        catch (JsonException)
        {
            return false;
        }
    }

    /// <summary>The signature may follow a block of the user's own, of 512 bytes or any doubling of that.</summary>
    private static bool IsHdf5(ReadOnlySpan<byte> bytes)
    {
        for (long at = 0; at < bytes.Length; at = Math.Max(512, 2 * at))
        {
            if (bytes[(int)at..] is [0x89, (byte)'H', (byte)'D', (byte)'F', 0x0D, 0x0A, ..])
            {
                return true;
            }
        }

        return false;
    }

    private static string ZipKind(ReadOnlySpan<byte> bytes) =>
        bytes.IndexOf("xl/workbook"u8) >= 0 ? "an Excel spreadsheet (.xlsx)"
        : bytes.IndexOf("opendocument.spreadsheet"u8) >= 0 ? "an OpenDocument spreadsheet (.ods)"
        : bytes.IndexOf(".npy"u8) >= 0 ? "a NumPy archive (.npz)"
        : "a zip archive";
}
