using System.IO.Compression;
using System.Text;
using SpikyFunctions.Contracts;
using SpikyFunctions.Inputs.Files;
using SpikyFunctions.Inputs.Noise;
using SpikyFunctions.Inputs.Populations;
using SpikyFunctions.Inputs.Tables;
using SpikyFunctions.Physics;

namespace SpikyFunctions.Tests.Files;

public class FileKindTests
{
    private static readonly string Table =
        "m1,m2,spin,kappa\n" + string.Concat(Enumerable.Range(0, 500).Select(k => $"10,1.4,1,{k / 500.0}\n"));

    [Theory]
    [InlineData("<?xml version='1.0'?>\n<html>", "an XML")]
    [InlineData("\u0093NUMPY\u0001\0", "a NumPy file")]
    [InlineData("PK\u0003\u0004..arr_0.npy", "a NumPy archive")]
    [InlineData("PK\u0003\u0004..xl/workbook.xml", "an Excel spreadsheet")]
    [InlineData("\u00d0\u00cf\u0011\u00e0", "an Excel spreadsheet")]
    [InlineData("\u0001\u0002\u0003\u0004\u0005\u0006", "a binary file")]
    public void Another_format_is_named_and_none_of_its_bytes_shown(string content, string kind)
    {
        var bytes = Encoding.Latin1.GetBytes(content);
        Assert.All(
            [bytes, Unpacked(Gzip(bytes))],
            file =>
            {
                Assert.StartsWith(
                    $"configurations: t is {kind}",
                    Assert.Throws<InputException>(() => PopulationFile.Read(new("t", file, 20, 1), _ => { })).Message
                );
                Assert.StartsWith($"noise.file: t is {kind}", Assert.Throws<InputException>(() => new NoiseFile("t", file)).Message);
            }
        );
    }

    [Fact]
    public void Gzip_is_unpacked_also_in_several_members()
    {
        var (first, second) = (Encoding.UTF8.GetBytes(Table[..99]), Encoding.UTF8.GetBytes(Table[99..]));
        Assert.Equal(Table, Encoding.UTF8.GetString(Unpacked([.. Gzip(first), .. Gzip(second)])));
    }

    [Fact]
    public void Gzip_that_is_cut_short_anywhere_is_refused()
    {
        var whole = Gzip(Encoding.UTF8.GetBytes(Table));
        Assert.All(
            Enumerable.Range(2, whole.Length - 2),
            length => Assert.Contains("cut short", Assert.Throws<InputException>(() => Unpacked(whole[..length])).Message)
        );
    }

    [Fact]
    public void A_large_file_is_the_same_from_disk_and_from_gzip_and_stops_at_the_limit()
    {
        using var folder = new TestFolder();
        var bytes = new byte[17 << 20];
        new Random(1).NextBytes(bytes.AsSpan(^1000));
        File.WriteAllBytes(folder["large"], bytes);
        using var mapped = FileContent.Open(folder["large"], bytes.Length)!;

        Assert.True(mapped.Bytes.Span.SequenceEqual(bytes));
        Assert.True(Unpacked(Gzip(bytes)).AsSpan().SequenceEqual(bytes));
        Assert.Null(FileContent.Open(folder["large"], bytes.Length - 1));
        Assert.Null(FileContent.Read(new MemoryStream(bytes), bytes.Length - 1));
    }

    internal static byte[] Unpacked(byte[] file)
    {
        using var content = Inputs.Files.Gzip.Unpacked("f", "t", file);
        return content.Bytes.ToArray();
    }

    internal static double[] SampleOf(double[] column) =>
        [.. HalfOf(column.Length).Between(0, column.Length).Select(item => column[item.Row])];

    internal static double[] ReadSample(ITable table, string key) =>
        table.Read([table.Titles.ToList().FindIndex(title => title.Key == key)], HalfOf(table.RowCount))[0].Numbers;

    internal static byte[] Gzip(byte[] bytes)
    {
        using var packed = new MemoryStream();
        using (var gzip = new GZipStream(packed, CompressionLevel.Optimal))
        {
            gzip.Write(bytes);
        }

        return packed.ToArray();
    }

    private static RowSet HalfOf(int rows) => RowSet.Sample(rows, rows / 2, new SplitMix64(3));
}
