using System.Text;
using System.Text.Json.Nodes;
using nietras.SeparatedValues;
using SpikyFunctions.Sweeps.Specs;

namespace SpikyFunctions.Sweeps.Paper;

/// <summary>The sweeps behind the paper's figures, from the specs in examples/paper, and their result files.</summary>
/// <param name="open">Opens a result file of one of the sweeps.</param>
internal sealed class PaperSweeps(Func<string, string, Stream> open)
{
    public const string Heavy = "10-1.4";
    public const string Light = "7-3";
    public const string TwoPN = "10-1.4-2pn";
    public const string Amplitude = "amplitude";
    public const string Broad = "broad-chirp-mass";
    public const string NoPrecession = "no-precession";

    public static IReadOnlyList<string> Names { get; } = [Heavy, Light, TwoPN, Amplitude, Broad, NoPrecession];

    /// <summary>One of the sweeps. Those at the paper's 2,000 orientations take this many; smaller ones, at most this many.</summary>
    public static Sweep Load(string name, long orientations)
    {
        using var resource = typeof(PaperSweeps).Assembly.GetManifestResourceStream($"paper/{name}.json")!;
        var spec = JsonNode.Parse(resource)!;
        spec["orientations"] = (long)spec["orientations"]! is var usual and not 2000 ? Math.Min(usual, orientations) : orientations;
        return SpecReader.Read(Encoding.UTF8.GetBytes(spec.ToJsonString()));
    }

    /// <summary>A mean and its standard error against κ.</summary>
    public List<(double X, double Y, double Error)> Means(string sweep, string measure) =>
        Read(sweep, ResultFiles.Summary, row =>
            (row["kappa"].Parse<double>(), row[$"{measure}_mean"].Parse<double>(), row[$"{measure}_sem"].TryParse<double>() ?? 0)
        );

    /// <summary>One column of the configurations with this κ.</summary>
    public List<double> Values(string sweep, double kappa, string column) =>
        [
            .. Read(sweep, ResultFiles.Configurations, row => (Kappa: row["kappa"].Parse<double>(), Value: row[column].Parse<double>()))
                .Where(row => row.Kappa == kappa)
                .Select(row => row.Value),
        ];

    /// <summary>Each recovered chirp mass over the true one, for a sweep of (10, 1.4).</summary>
    public List<double> ChirpMassRatios(string sweep, double kappa) =>
        Values(sweep, kappa, "chirp_mass").ConvertAll(mass => mass / PaperCases.Heavy.ChirpMass);

    private List<T> Read<T>(string sweep, string file, SepReader.RowFunc<T> select)
    {
        using var reader = Sep.New(',').Reader().From(open(sweep, file));
        return [.. reader.Enumerate(select)];
    }
}
