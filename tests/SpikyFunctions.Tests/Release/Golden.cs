using System.Globalization;
using System.IO.Compression;
using System.Net;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using Parquet.Schema;
using Parquet.Serialization;

namespace SpikyFunctions.Testing;

/// <summary>Holds today's output against what a release wrote. Words must be equal, and numbers equal but for rounding.</summary>
internal static partial class Golden
{
    public const string First = "d80e441";
    public const string Second = "a81cdb4";

    /// <summary>What the order of a sum may change, relative to a number or to 1, whichever is larger. See CONTRIBUTING.md.</summary>
    private const double Rounding = 1e-13;

    private static readonly string[] OfTheRun = ["productVersion", "id", "startedAt", "finishedAt", "notices"];

    public static string[] Releases => [First, Second];

    /// <summary>The setting with which a process has the vectors that made the samples of a81cdb4. See CONTRIBUTING.md.</summary>
    public static (string Name, string Value) WithoutAvx512 => ("DOTNET_EnableAVX512", "0");

    /// <summary>A file or folder that release d80e441 wrote.</summary>
    public static string PathOf(params string[] parts) => Sample(First, parts);

    /// <summary>A file or folder that a release wrote.</summary>
    public static string Sample(string release, params string[] parts) =>
        Repository.PathOf(["tests/SpikyFunctions.Tests/Formats", release, .. parts]);

    /// <summary>Asserts that a directory holds the expected files and no others. An expected file may be gzipped.</summary>
    public static async Task AssertSameFilesAsync(string expected, string actual)
    {
        var files = Directory.GetFiles(expected).ToDictionary(path => Path.GetFileName(path).Replace(".gz", ""));
        Assert.Equal(files.Keys.Order(), Directory.GetFiles(actual).Select(Path.GetFileName).Order());
        var isParquet = files.ToLookup(file => Path.GetExtension(file.Key) == ".parquet");
        Assert.All(isParquet[false], file => AssertSameFile(file.Value, Path.Combine(actual, file.Key)));
        await Task.WhenAll(isParquet[true].Select(file => AssertSameParquetAsync(file.Value, Path.Combine(actual, file.Key))));
    }

    /// <summary>By their values, since the bytes change with the library that packs them.</summary>
    public static async Task AssertSameParquetAsync(string expected, string actual) =>
        AssertSameTable(Path.GetFileName(actual), await AsCsvAsync(expected), await AsCsvAsync(actual));

    public static void AssertSameFile(string expected, string actual)
    {
        var name = Path.GetFileName(actual);
        Action<string, string, string> assertSame = Path.GetExtension(name) switch
        {
            ".csv" => AssertSameTable,
            ".html" => AssertSameFindings,
            _ => AssertSameText,
        };
        assertSame(name, Content(name, expected), Content(name, actual));
    }

    /// <summary>A report is for readers, and may be laid out anew. It keeps its means, its intervals and its worst cases.</summary>
    public static void AssertSameFindings(string name, string expected, string actual)
    {
        var (was, now) = (Finding().Matches(expected), Finding().Matches(actual));
        Assert.NotEmpty(was);
        Assert.All(was, old => Assert.True(now.Any(found => Agree(old.Value, found.Value)), $"{name} has lost {old}"));
    }

    /// <summary>A table in CSV may have gained columns at its end.</summary>
    public static void AssertSameTable(string name, string expected, string actual)
    {
        var rows = Array.ConvertAll(actual.Split('\n'), line => Cell().Matches(line));
        var gained = rows[0].Count - Cell().Count(expected.Split('\n')[0]);
        AssertSameText(name, expected, string.Join('\n', rows.Select(cells => string.Join(',', cells.SkipLast(gained)))));
    }

    public static void AssertSameText(string name, string expected, string actual)
    {
        var (was, now) = (expected.ReplaceLineEndings("\n").Split('\n'), actual.ReplaceLineEndings("\n").Split('\n'));
        foreach (var (index, (first, second)) in was.Zip(now).Index())
        {
            Assert.True(first == second || Agree(first, second), $"{name}, line {index + 1}, was\n{first}\nand is\n{second}");
        }

        Assert.True(was.Length == now.Length, $"{name} had {was.Length} lines, and has {now.Length}.");
    }

    private static bool Agree(string expected, string actual) =>
        Number().Replace(expected, "#") == Number().Replace(actual, "#")
        && Number().Matches(expected).Zip(Number().Matches(actual)).All(pair => Agree(pair.First, pair.Second));

    private static bool Agree(Match expected, Match actual)
    {
        var was = double.Parse(expected.Value, CultureInfo.InvariantCulture);
        var now = double.Parse(actual.Value, CultureInfo.InvariantCulture);

        // Spectral densities lie far below any rounding of 1, and are held to their own size.
        var scale = Math.Abs(was) is > 0 and < 1e-30 ? Math.Abs(was) : Math.Max(1, Math.Abs(was));

        // The same value must also be written in the same way.
        return was == now ? expected.Value.TrimStart('-') == actual.Value.TrimStart('-') : Math.Abs(was - now) <= Rounding * scale;
    }

    public static string Content(string name, string path)
    {
        using var file = File.OpenRead(path);
        using var reader = new StreamReader(Path.GetExtension(path) == ".gz" ? new GZipStream(file, CompressionMode.Decompress) : file);
        var text = reader.ReadToEnd();
        return name switch
        {
            "manifest.json" => WithoutTheRun(JsonNode.Parse(text)!.AsObject()),
            "report.html" => WebUtility.HtmlDecode(Markup().Replace(text, "\n")),
            _ => text,
        };
    }

    private static async Task<string> AsCsvAsync(string parquet)
    {
        await using var file = File.OpenRead(parquet);
        var table = await ParquetSerializer.DeserializeUntypedAsync(file);
        string Line(Func<DataField, object?> cell) =>
            string.Join(',', table.Schema.DataFields.Select(field => string.Create(CultureInfo.InvariantCulture, $"\"{cell(field)}\"")));
        var rows = table.Data.Select(row => Line(field => row.GetValueOrDefault(field.Name)));
        return string.Join('\n', rows.Prepend(Line(field => $"{field.Name}: {field.ClrType.Name}")));
    }

    private static string WithoutTheRun(JsonObject manifest)
    {
        Array.ForEach(OfTheRun, field => manifest.Remove(field));
        Array.ForEach(["notices", "fileNames"], field => manifest["spec"]!.AsObject().Remove(field));
        return manifest.ToString();
    }

    [GeneratedRegex(@"(?<![\w.])-?\d+(\.\d+)?([eE][-+]?\d+)?(?!\w)")]
    private static partial Regex Number();

    [GeneratedRegex("""(?<=^|,)("[^"]*")*[^,]*""")]
    private static partial Regex Cell();

    [GeneratedRegex(@"\d\.\d{4} ± \d\.\d{4}|\d+\.\d\d \(\S+ to \S+\)|spiky search --.*")]
    private static partial Regex Finding();

    [GeneratedRegex(@"(\s*<[^>]*>)+\s*")]
    private static partial Regex Markup();
}
