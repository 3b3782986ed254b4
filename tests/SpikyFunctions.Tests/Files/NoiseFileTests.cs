using System.Text;
using SpikyFunctions.Contracts;
using SpikyFunctions.Sweeps;
using SpikyFunctions.Sweeps.Specs;
using SpikyFunctions.Tests.Specs;

namespace SpikyFunctions.Tests.Files;

public class NoiseFileTests
{
    private const string Plain = "9.5 2e-21\n100 4.5e-24\n1250 8e-24\n";

    private readonly List<string> notices = [];

    [Theory]
    [InlineData(Plain)]
    [InlineData("9.5 4e-42\n100 2.025e-47\n1250 6.4e-47")]
    [InlineData("   9.5\t\t2e-21  \r\n\r\n 100   4.5e-24 # best\r\n1250 8e-24\r\n\x1A")]
    [InlineData("9.5 2e-21\r100 4.5e-24\r1250 8e-24\r")]
    [InlineData("Design curve, 2024 \"final\nf (Hz), ASD\n9.5, 2e-21\n100, 4.5e-24,\n,\n1250, 8e-24\n")]
    [InlineData("sep=;\nf;asd\n9,5;2E-21\n100;4,5E-24\n1.250;8E-24\n")]
    [InlineData("9,5\t2e-21\n100\t4,5e-24\n1 250\t8e-24\n")]
    [InlineData("\"f\",\"asd\"\n\"9.5\",\"2e-21\"\n\"100\",\"4.5e-24\"\n\"1,250\",\"8e-24\"\n")]
    [InlineData("% from MATLAB\n# 5\" mirrors\n3\n9.5D+00 2.0D-21\n1.0d2 4.5D-24\n1.25D3 8.0D-24\n")]
    [InlineData("1250 8e-24\n100 4.5e-24\n100 4.5e-24\n9.5 2e-21\n0 inf\n")]
    [InlineData("0 0\n9.5 2e−21\n100 4.5e-24\n1250 8e-24")]
    [InlineData(",f,asd\n0,9.5,2e-21\n1,100,4.5e-24\n2,1250,8e-24")]
    [InlineData("asd,f\n2e-21,9.5\n4.5e-24,100\n8e-24,1250")]
    [InlineData("Run 3 of 2024\nf,asd,note\n9.5,2e-21,run 3 of 4\n100,4.5e-24,\n1250,8e-24,good")]
    public void However_it_is_written_the_curve_is_the_same(string text) => AssertTheCurve(Read(Encoding.UTF8.GetBytes(text)));

    [Theory]
    [InlineData("utf-8", true)]
    [InlineData("utf-16", true)]
    [InlineData("utf-16", false)]
    [InlineData("utf-16BE", true)]
    [InlineData("utf-32", true)]
    [InlineData("latin1", false)]
    public void However_it_is_encoded_the_curve_is_the_same(string name, bool marked)
    {
        var encoding = Encoding.GetEncoding(name);
        AssertTheCurve(Read([.. marked ? encoding.GetPreamble() : [], .. encoding.GetBytes("# Fréquence\n" + Plain)]));
    }

    [Fact]
    public void The_kind_follows_the_magnitude_and_is_announced()
    {
        Read(Encoding.UTF8.GetBytes(Plain));
        Assert.Contains("psd.txt: column 2 is read as an ASD", Assert.Single(notices));
        Assert.Equal(4e-30 * 4e-30, Read("10 4e-30\n999 5e-30"u8.ToArray(), """, "kind": "ASD" """).Spec.Noise.Table![0][1]);
    }

    [Fact]
    public void The_band_begins_at_20_Hz_or_at_the_first_usable_row_and_ends_with_the_curve()
    {
        Assert.Equal(20, Read(Encoding.UTF8.GetBytes(Plain)).Spec.Noise.FLow);
        Assert.Equal(24, Read("10 inf\n20 0\n24 1e-22\n300 1e-23"u8.ToArray()).Spec.Noise.FLow);
        Assert.Contains(notices, notice => notice.Contains("raised from 20 Hz to 24 Hz"));
        Assert.Contains(notices, notice => notice.Contains("ends at 300 Hz"));
        Assert.Equal(30, Read("30.000000001 1e-22\n999 1e-23"u8.ToArray(), """, "fLow": 30 """).Spec.Noise.FLow);
    }

    [Fact]
    public void A_hundred_thousand_rows_are_read() =>
        Assert.Equal(
            100_000,
            Read(
                Encoding.UTF8.GetBytes(string.Concat(Enumerable.Range(1, 100_000).Select(i => $"{i / 16.0} 1e-23\n")))
            ).Spec.Noise.Table!.Length
        );

    [Theory]
    [InlineData("10 1e-20 2e-21\n99 2e-22 4e-24\n999 1e-22 5e-24", "", "at 99 Hz column 2 holds 2E-22, column 3 holds 4E-24")]
    [InlineData(Plain, """, "column": 3 """, "noise.column: 3")]
    [InlineData("10 4e-30\n999 5e-30", "", "noise.kind is missing")]
    [InlineData("10 1e-22\n100 l.5e-23\n500 1e-23\n999 1e-23", "", "line 2, column 2: \"l.5e-23\"")]
    [InlineData("1O 1e-22\n100 1e-23\n999 1e-23", "", "line 1, column 1")]
    [InlineData("f,asd\n#N/A,1e-22\n100,1e-23\n999,1e-23", "", "line 2, column 1: \"#N/A\"")]
    [InlineData("10 1e-22\n100 nan\n999 1e-23", "", "line 2")]
    [InlineData("10 1e-22\n100 -1e-23\n999 1e-23", "", "line 2")]
    [InlineData("10 1e-22\n100\n999 1e-23", "", "line 2: 100 has 1 cells")]
    [InlineData("10 1e-22\n100 1e-23\n50 1e-23\n999 1e-23", "", "line 3: 50 Hz is out of order")]
    [InlineData("10 inf\n100 1e-23\n999 0", "", "no two usable rows")]
    [InlineData("words only", "", "no row of two or more numbers")]
    [InlineData(Plain, """, "fLow": 9 """, "not extrapolated; give at least 9.5")]
    [InlineData("500 1e-23\n999 1e-23", "", "leaves no band")]
    [InlineData(Plain, """, "curve": "advanced-ligo" """, "only one of")]
    public void A_fault_is_named(string text, string more, string mention) =>
        Assert.Contains(mention, Assert.Throws<InputException>(() => Read(Encoding.UTF8.GetBytes(text), more)).Message);

    [Fact]
    public void The_app_never_opens_a_path()
    {
        SpecReaderTests.AssertRefused(
            $$"""{ {{SpecReaderTests.OneBinary}}, "noise": { "file": "curve.txt" } }""",
            "noise.file",
            "never opens a path"
        );
        SpecReaderTests.AssertRefused("""{ "configurations": "table.csv" }""", "configurations", "never opens a path");
    }

    private static void AssertTheCurve(Sweep sweep) =>
        Assert.Equal([9.5, 4e-42, 100, 2.025e-47, 1250, 6.4e-47], sweep.Spec.Noise.Table!.SelectMany(row => row), (a, b) =>
            Math.Abs(a / b - 1) < 1e-12
        );

    private Sweep Read(byte[] file, string more = "") =>
        SpecReader.Read(
            Encoding.UTF8.GetBytes($$"""{ {{SpecReaderTests.OneBinary}}, "noise": { "file": "psd.txt"{{more}} } }"""),
            new SpecSource((_, _) => file, notices.Add)
        );
}
