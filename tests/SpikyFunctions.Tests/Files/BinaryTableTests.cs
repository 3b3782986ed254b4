using Parquet.Serialization;
using SpikyFunctions.Contracts;
using SpikyFunctions.Inputs.Tables;

namespace SpikyFunctions.Tests.Files;

public class BinaryTableTests
{
    private static readonly double[] M1 = [.. Enumerable.Range(10, 40).Select(k => (double)k)];
    private static readonly double[] M2 = [.. Enumerable.Range(2, 40).Select(k => Math.Sqrt(k))];
    private readonly List<string> notices = [];

    [Theory]
    [InlineData("layouts.h5", "gzip", "20")]
    [InlineData("layouts.h5", "lzf", "20")]
    [InlineData("layouts.h5", "A", "20")]
    [InlineData("layouts.h5", "B", "50")]
    [InlineData("pandas.h5.gz", "fixed", null)]
    [InlineData("pandas.h5.gz", "table", null)]
    [InlineData("parquet", null, null)]
    public async Task Each_layout_gives_the_numbers_that_were_written(string file, string? group, string? reference)
    {
        var table = Open(await Sample(file), group);
        var columns = table.Titles.Select(title => title.Key).Zip(ReadAll(table)).ToDictionary();
        Assert.Equal(M1, columns["m1"].Numbers);
        Assert.Equal(M2, columns["m2"].Numbers);
        Assert.Equal(group is "gzip" or "lzf" or "fixed" ? null : "x", columns.GetValueOrDefault("name")?.TextOf(39));
        Assert.Equal(FileKindTests.SampleOf(M2), FileKindTests.ReadSample(Open(await Sample(file), group), "m2"));
        Assert.Equal(reference, table.Attributes.GetValueOrDefault("fref"));
    }

    [Fact]
    public async Task Other_tables_are_named_and_a_huge_one_is_refused()
    {
        var file = await Sample("layouts.h5");
        Assert.Equal("A/posterior_samples", Open(file, null).Group);
        Assert.Matches("B/posterior_samples.*configurations.group", Assert.Single(notices));
        Assert.Contains("B/posterior_samples", Assert.Throws<InputException>(() => Open(file, "C")).Message);
        Assert.Contains("at most 2,000,000 rows", Assert.Throws<InputException>(() => Open(file, "huge").RowCount).Message);
    }

    [Theory]
    [InlineData("layouts.h5", "lzf")]
    [InlineData("pandas.h5.gz", "table")]
    [InlineData("parquet", null)]
    public async Task A_damaged_file_gives_a_table_or_a_message(string file, string? group)
    {
        var (whole, random) = (await Sample(file), new Random(1));
        for (var trial = 0; trial < 150; trial++)
        {
            var bytes = whole[..(trial % 5 == 0 ? random.Next(16, whole.Length) : whole.Length)];
            for (var k = 0; k < 4; k++)
            {
                bytes[random.Next(8, bytes.Length)] = (byte)random.Next(256);
            }

            var before = GC.GetAllocatedBytesForCurrentThread();
            Assert.True(Record.Exception(() => ReadAll(Open(bytes, group))) is null or InputException);
            Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, 400e6);
        }
    }

    private static TableColumn[] ReadAll(ITable table) =>
        table.Read([.. Enumerable.Range(0, table.Titles.Count)], RowSet.All(table.RowCount));

    private static async Task<byte[]> Sample(string name)
    {
        if (name != "parquet")
        {
            return FileKindTests.Unpacked(File.ReadAllBytes(Repository.PathOf("tests/Data/hdf5", name)));
        }

        using var file = new MemoryStream();
        await ParquetSerializer.SerializeAsync(M1.Zip(M2, (m1, m2) => new Row((int)m1, m2, "x")), file);
        return file.ToArray();
    }

    private ITable Open(byte[] bytes, string? group) =>
        TableFormats.Open(bytes, new("configurations", "t", title => title.Key is "m1" or "m2", notices.Add) { Group = group });

    private sealed record Row(int M1, double? M2, string Name);
}
