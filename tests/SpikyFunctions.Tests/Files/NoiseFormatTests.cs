using System.Runtime.InteropServices;
using System.Text;
using PureHDF;
using SpikyFunctions.Contracts;
using SpikyFunctions.Physics.Noise;
using SpikyFunctions.Sweeps.Plans;
using SpikyFunctions.Sweeps.Specs;
using SpikyFunctions.Tests.Specs;

namespace SpikyFunctions.Tests.Files;

/// <summary>Noise curves in binary files, and curves that are too long to travel as they are.</summary>
public class NoiseFormatTests
{
    private static readonly double[] F = [10, 260, 510];
    private static readonly double[] Psd = [4e-42, 2e-47, 6e-47];

    private readonly List<string> notices = [];

    [Theory]
    [InlineData("(3, 2)", "False", new[] { 0, 3, 1, 4, 2, 5 })]
    [InlineData("(3, 2)", "True", new[] { 0, 1, 2, 3, 4, 5 })]
    [InlineData("(2, 3)", "False", new[] { 0, 1, 2, 3, 4, 5 })]
    [InlineData("(2, 3)", "True", new[] { 0, 3, 1, 4, 2, 5 })]
    public void A_NumPy_array_may_stand_or_lie_in_either_order(string shape, string fortran, int[] order)
    {
        double[] numbers = [.. F, .. Psd];
        var header = $"{{'descr': '<f8', 'fortran_order': {fortran}, 'shape': {shape}, }}\n";
        var cells = MemoryMarshal.AsBytes(Array.ConvertAll(order, k => numbers[k]).AsSpan());
        byte[] file = [0x93, .. "NUMPY"u8, 1, 0, (byte)header.Length, 0, .. Encoding.ASCII.GetBytes(header), .. cells];

        AssertTheCurve(Read(file));
        Assert.All(Enumerable.Range(4, file.Length - 4), length => Assert.Throws<InputException>(() => Read(file[..length])));
    }

    [Theory]
    [InlineData("H1")]
    [InlineData("low/l1")]
    [InlineData("V1")]
    public void An_HDF5_files_curve_is_chosen_by_its_detector(string detector) =>
        AssertTheCurve(Read(Hdf5(), $$""", "detector": "{{detector}}" """));

    [Theory]
    [InlineData("", "noise.detector is missing", "H1/psds/0")]
    [InlineData(""", "detector": "L1" """, "fits several", "low/psds/L1")]
    [InlineData(""", "detector": "K1" """, "is not allowed", "V1/asd")]
    [InlineData(""", "column": 2 """, "noise.column", "noise.detector")]
    public void Where_that_does_not_tell_the_choices_are_named(string more, string fault, string choice) =>
        Assert.Matches($"{fault}.*{choice}", Assert.Throws<InputException>(() => Read(Hdf5(), more)).Message);

    [Fact]
    public void A_long_measured_curve_is_thinned_and_keeps_its_integrals()
    {
        // Welch's scatter, a line two rows wide at each multiple of 60 Hz, a notch, and nothing below 9 Hz.
        var random = new Random(1);
        var f = Enumerable.Range(1, 420_000).Select(row => row / 512.0).ToArray();
        var psd = Array.ConvertAll(f, at => at is < 9 or (> 300 and < 301) ? 0
            : (float)((0.5 + random.NextDouble()) * (at % 60 < 0.004 ? 1e4 : 1) * 1e47 * NoiseCurve.AdvancedLigo.Psd(at)) * 1e-47);
        var table = Read(Encoding.UTF8.GetBytes(string.Concat(f.Zip(psd, (at, value) => $"{at} {value}\n"))));
        var (whole, thinned) = (NoiseCurve.FromTable(f, psd), NoiseCurves.Of(new(null, 20) { Table = table }));

        Assert.InRange(table.Length, 2, 40_000);
        Assert.Contains(notices, notice => notice.Contains("420,000 rows are thinned"));
        Assert.Equal((9, f[^1], 301), (thinned.FirstHeardFrom(1), thinned.HighestFrequency, thinned.FirstHeardFrom(300.5)));
        Assert.Equal(1, thinned.WeightOf(1, 0, 999) / whole.WeightOf(1, 0, 999), 1e-8);
        Assert.All(Enumerable.Range(10, 800), at => Assert.Equal(1, thinned.WeightOf(9, 0, at) / whole.WeightOf(9, 0, at), 2e-4));
    }

    private static byte[] Hdf5()
    {
        const double Factor = 5.9029581035870565e20;
        static H5Group Pairs(double scale) =>
            new() { ["L1"] = new[,] { { F[0], scale * Psd[0] }, { F[1], scale * Psd[1] }, { F[2], scale * Psd[2] } } };
        var series = new H5Dataset(Array.ConvertAll(Psd, psd => psd * Factor * Factor))
        {
            Attributes = { ["delta_f"] = 250.0, ["x0"] = 10.0 },
        };
        using var stream = new MemoryStream();
        new H5File
        {
            ["H1"] = new H5Group { ["psds"] = new H5Group { ["0"] = series }, Attributes = { ["dynamic_range_factor"] = Factor } },
            ["high"] = new H5Group { ["psds"] = Pairs(2), ["calibration"] = Pairs(1e46) },
            ["low"] = new H5Group { ["psds"] = Pairs(1) },
            ["V1"] = new H5Group { ["frequency"] = F, ["asd"] = Array.ConvertAll(Psd, Math.Sqrt) },
        }.Write(stream);
        return stream.ToArray();
    }

    private static void AssertTheCurve(double[][] table) =>
        Assert.Equal([.. F, .. Psd], [.. table.Select(row => row[0]), .. table.Select(row => row[1])], (double a, double b) =>
            Math.Abs(a / b - 1) < 1e-12);

    private double[][] Read(byte[] file, string more = "") =>
        SpecReader.Read(
            Encoding.UTF8.GetBytes($$"""{ {{SpecReaderTests.OneBinary}}, "noise": { "file": "n"{{more}} } }"""),
            new SpecSource((_, _) => file, notices.Add)
        ).Spec.Noise.Table!;
}
