using System.Text;
using SpikyFunctions.Contracts;
using SpikyFunctions.Sweeps.Files;
using SpikyFunctions.Sweeps.Files.LigoLw;

namespace SpikyFunctions.Tests.Files;

public class TableFormatTests
{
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
    ];

    [Theory]
    [MemberData(nameof(Documents))]
    public void A_document_is_read_whole_or_not_at_all(string text)
    {
        var bytes = Encoding.UTF8.GetBytes(text);
        Assert.Equal([10, 12, 1.5, double.NaN], Read(bytes));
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
        var document = new PsdDocument("t", bytes);

        Assert.Equal([4, 2, 8, 9], document.Read("l1", 5, _ => { }).SelectMany(row => row));
        Assert.Contains("has H1 and L1", Assert.Throws<InputException>(() => document.Read(null, 5, _ => { })).Message);
        Assert.Contains("ends at 8 Hz", Assert.Throws<InputException>(() => document.Read(null, 20, _ => { })).Message);
        Assert.True(NoiseInspection.IsPsdDocument(bytes));
        Assert.Equal(3, NoiseInspection.Of("t", bytes, _ => { }).Rows);
    }

    private static double[] Read(byte[] bytes)
    {
        var request = new TableRequest("f", "t", title => title.Key is "m1" or "m2", _ => { });
        var table = FileKinds.OpenTable(bytes, request);
        int[] known = [.. Enumerable.Range(0, table.Titles.Count).Where(column => request.IsKnown(table.Titles[column]))];
        return [.. table.Read(known).SelectMany(column => column.Numbers)];
    }
}
