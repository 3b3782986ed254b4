using System.Text;
using SpikyFunctions.Contracts;
using SpikyFunctions.Inputs.Inspecting;
using SpikyFunctions.Inputs.Noise;
using SpikyFunctions.Inputs.Tables;

namespace SpikyFunctions.Tests.Files;

public class TableFormatTests
{
    private static readonly TableRequest Request = new("f", "t", title => title.Key is "m1" or "m2", _ => { });

    public static TheoryData<string> Documents { get; } =
    [
        """
        <?xml version='1.0'?><!DOCTYPE LIGO_LW SYSTEM "absent.dtd"><LIGO_LW><Table Name="sim_inspiral:table">
        <Column Name="a"/><Column Name="sim_inspiralgroup:sim_inspiral:m1"/><Column Name="m2"/><Stream Delimiter=",">
        "x,\"y",10,1.5,
        ,12,,</Stream></Table></LIGO_LW>
        """,
        """{"posterior": {"__dataframe__": true, "content": {"m1": [10, 12], "m2": [1.5, NaN], "z": [{"real": 1}, -Infinity]}}}""",
        """{"a": {"posterior_samples": {"parameter_names": ["m1", "m2"], "samples": [[10, 1.5], [12, null]]}}}""",
        """[{"m1": 10, "m2": 1.5}, {"m1": 12}]""",
        """{"0": {"m1": 10, "m2": 1.5}, "1": {"m1": 12, "m2": null}}""",
        """{"prior_samples": {"m1": [45], "m2": [30]}, "run": {"m1": [10, 12], "m2": [1.5, null]}}""",
    ];

    [Theory]
    [MemberData(nameof(Documents))]
    public void A_document_is_read_whole_or_not_at_all(string text)
    {
        var bytes = Encoding.UTF8.GetBytes(text);
        Assert.Equal([10, 12, 1.5, double.NaN], Read(bytes));
        Assert.Equal(FileKindTests.SampleOf([10, 12]), FileKindTests.ReadSample(TableFormats.Open(bytes, Request), "m1"));
        Assert.All(Enumerable.Range(1, bytes.Length - 1), length => Assert.Throws<InputException>(() => Read(bytes[..length])));
    }

    [Theory]
    [MemberData(nameof(Documents))]
    [InlineData("# made up\nm1,m2,name\n10,1.5,\"a\nb\"\n12,,c\n")]
    public void A_mangled_file_gives_a_table_or_a_clear_error(string text)
    {
        var (random, plain) = (new Random(1), Encoding.UTF8.GetBytes(text));
        for (var trial = 0; trial < 300; trial++)
        {
            byte[] bytes = trial % 4 == 0 ? FileKindTests.Gzip(plain) : [.. plain];
            bytes[random.Next(bytes.Length)] = trial % 3 == 0 ? (byte)random.Next(256) : plain[random.Next(plain.Length)];
            var fault = Record.Exception(() => Read(trial % 5 == 0 ? bytes[..random.Next(bytes.Length)] : bytes));
            Assert.True(fault is null or InputException, $"Trial {trial}: {fault}");
        }
    }

    [Fact]
    public void A_PSD_is_chosen_by_its_detector_and_refused_if_it_ends_below_the_band()
    {
        static string Series(string detector, int psd) =>
            $"""
            <LIGO_LW Name="REAL8FrequencySeries"><Array><Dim Scale="4">3</Dim><Dim>2</Dim><Stream Delimiter=" ">0 0 4 {psd} 8 9</Stream>
            </Array><Param Name="instrument:param">{detector}</Param></LIGO_LW>
            """;
        var bytes = Encoding.UTF8.GetBytes($"<LIGO_LW>{Series("H1", 1)}{Series("L1", 2)}</LIGO_LW>");
        var file = new NoiseFile("t", bytes);

        Assert.Equal([4, 2, 8, 9], file.Read(file.Choose(null, "l1", 5), null, 5, _ => { }).Table.SelectMany(row => row));
        Assert.Contains("has H1 and L1", Assert.Throws<InputException>(() => file.Choose(null, null, 5)).Message);
        Assert.Contains("ends at 8 Hz", Assert.Throws<InputException>(() => file.Choose(null, null, 20)).Message);
        Assert.True(FileInspection.Of(new("t", bytes, 20, 1)) is { Kind: "noise", Rows: 3 });
    }

    [Theory]
    [InlineData("m1,m2\n1,1\n2,2\n3,3\n4,4\n\"open")]
    [InlineData("""<LIGO_LW><Table Name="sim_inspiral"><Column Name="m1"/><Stream>1,2,3,4,"open""")]
    public void A_table_stops_at_its_limit_before_it_comes_to_a_later_fault(string text)
    {
        var bytes = Encoding.UTF8.GetBytes(text.Replace("\"open", $"{new string(' ', 9000)}\"open"));
        var fault = Assert.Throws<InputException>(() => TableFormats.Open(bytes, Request with { MostRows = 2 }).RowCount);
        Assert.Contains("at most 2 rows", fault.Message);
    }

    private static double[] Read(byte[] bytes)
    {
        var table = TableFormats.Open(FileKindTests.Unpacked(bytes), Request);
        int[] known = [.. Enumerable.Range(0, table.Titles.Count).Where(column => Request.IsKnown(table.Titles[column]))];
        return [.. table.Read(known, RowSet.All(table.RowCount)).SelectMany(column => column.Numbers)];
    }
}
