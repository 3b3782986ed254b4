using System.Text;
using SpikyFunctions.Contracts;
using SpikyFunctions.Physics.Noise;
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

    [Theory]
    [InlineData("", "\n1900 3e-25\n2000 1e-31\n2048 1e-40")]
    [InlineData("1 1e-45\n2 1e-33\n5 1e-24\n", "")]
    public void Rows_that_a_filter_has_emptied_change_neither_the_kind_nor_the_result(string before, string after)
    {
        const string Curve = "9.5 2e-21\n100 4.5e-24\n300 4e-24\n1250 8e-24";
        static double FF(Sweep sweep) => sweep.Plan.Run(sweep.Configurations[0]).FF;
        var filtered = Read(Encoding.UTF8.GetBytes(before + Curve + after));

        Assert.Equal((9.5, 1250), (filtered.Plan.Search.Noise.FirstHeardFrom(1), filtered.Plan.Search.Noise.HighestFrequency));
        Assert.Contains(notices, notice => notice.StartsWith("Warning: the noise curve falls far below", StringComparison.Ordinal));
        Assert.Equal(FF(Read(Encoding.UTF8.GetBytes(Curve))), FF(filtered), 1e-9);
    }

    [Fact]
    public void Very_quiet_rows_below_the_band_do_not_round_its_weights_away() =>
        Assert.Equal(
            0.75e46 * (Math.Pow(50, -4.0 / 3) - Math.Pow(300, -4.0 / 3)),
            NoiseCurve.FromTable([1, 10, 100, 200, 999], [1e-90, 1e-46, 1e-46, 1e-46, 1e-46]).WeightOf(50, 0, 300),
            1e34
        );

    [Fact]
    public void A_characteristic_strain_is_read_when_named_and_suspected_from_its_header()
    {
        var file = "# f h_c\n16 4e-21\n100 4.5e-23\n400 2e-22"u8.ToArray();
        Assert.Equal(4.5e-24 * 4.5e-24, Read(file, """, "kind": "characteristic-strain" """).Spec.Noise.Table![1][1], 1e-60);
        Read(file);
        Assert.Matches("^Warning: .* set noise.kind .*characteristic-strain", notices[^1]);
    }

    [Theory]
    [InlineData("5 0\n12 0\n24 1e-22\n999 1e-23", """, "fLow": 10 """)]
    [InlineData("5 1e-20\n9 1e-21\n15 inf\n24 1e-22\n999 1e-23", "")]
    public void A_band_that_begins_among_zeros_is_warned_of(string text, string more)
    {
        Read(Encoding.UTF8.GetBytes(text), more);
        Assert.Matches("Warning: fLow is .* the band begins at 24 Hz", string.Join('\n', notices));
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
    [InlineData("0.01 1e-21\n0.1 1e-23\n1.039 1e-22", "", "usable only from 0.01 to 1.039 Hz; give a curve that reaches higher")]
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
