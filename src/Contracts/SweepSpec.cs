using System.Text.Json.Serialization;

namespace SpikyFunctions.Contracts;

/// <summary>A sweep as checked, with every default filled in. Its JSON is a valid spec.</summary>
internal sealed record SweepSpec
{
    public required string Name { get; init; }

    public IReadOnlyList<BinaryGroup>? Binaries { get; init; }

    public long? Orientations { get; init; }

    /// <summary>A population, in place of the two above.</summary>
    public IReadOnlyList<ConfigurationSpec>? Configurations { get; init; }

    /// <summary>In place of those rows: the digests of the blocks that hold them.</summary>
    public IReadOnlyList<string>? ConfigurationBlocks { get; init; }

    /// <summary>The sets of injections into which the rows fall, one after another; null where they are all one.</summary>
    public IReadOnlyList<SetSpec>? Sets { get; init; }

    /// <summary>Whether the population's rows have weights; null where they have none.</summary>
    public bool? Weighted { get; init; }

    public required ulong Seed { get; init; }

    public required SignalSpec Signal { get; init; }

    public required NoiseSpec Noise { get; init; }

    public required SearchSpec Search { get; init; }

    public DetectionSpec? Detection { get; init; }

    public BuildSpec? Build { get; init; }

    /// <summary>Null for the usual files.</summary>
    public OutputSpec? Output { get; init; }

    /// <summary>The version of LALSimulation that every worker must have; null where the sweep needs none.</summary>
    public string? Lal { get; init; }

    public required int ConfigurationsPerMessage { get; init; }

    /// <summary>What was assumed in reading the spec's files; null for nothing. It shapes no result.</summary>
    public IReadOnlyList<string>? Notices { get; init; }

    /// <summary>What the table and the noise were read from; null for no file. Like the notices, it is no part of a fingerprint.</summary>
    public FileNames? FileNames { get; init; }

    /// <summary>The digests of all blocks that must travel with this spec.</summary>
    public IEnumerable<string> Blocks() =>
        (ConfigurationBlocks ?? []).Union(Search.Bank?.Blocks ?? []).Union((Search.Bank?.Others ?? []).SelectMany(bank => bank.Blocks));

    /// <summary>For each bank but the first, this spec with that bank in the first one's place.</summary>
    public IEnumerable<SweepSpec> WithOtherBanks() =>
        from other in Search.Bank?.Others ?? []
        let model = other.TemplateModel ?? Search.TemplateModel
        let bank = Search.Bank! with { Name = other.Name, Blocks = other.Blocks }
        select this with { Search = Search with { Bank = bank, TemplateModel = model == "TaylorF2" ? null : model } };

    public bool IsPopulation() => Binaries is null;

    public bool HasRows() => Configurations is not null || ConfigurationBlocks is not null;

    /// <summary>The files that get a row for each configuration.</summary>
    public IReadOnlyList<string> ChosenFiles() => Output?.Files ?? ResultFiles.Usual;
}

/// <summary>A set of injections: its file's name, and how many of the spec's rows are its own.</summary>
internal sealed record SetSpec(string Name, int Rows);

internal sealed record FileNames(string? Configurations, string? Noise);

/// <param name="Files">The files that get a row for each configuration; null for the usual ones.</param>
/// <param name="Sigma">Whether each record has its signal-to-noise ratio at 1 Mpc; null for no, where that is usual.</param>
internal sealed record OutputSpec(IReadOnlyList<string>? Files, bool? Sigma = null);

/// <summary>Every combination of these values, the last varying fastest. The second spin is null in a model that has none.</summary>
internal sealed record BinaryGroup(double[] M1, double[] M2, double[] Spin, double[] Kappa)
{
    public double[]? Spin2 { get; init; }

    public double[]? Kappa2 { get; init; }

    public double[]? Phi12 { get; init; }

    // These three are null where they are left out, which means 0. Only named models have them.
    public double[]? Lambda1 { get; init; }

    public double[]? Lambda2 { get; init; }

    public double[]? Eccentricity { get; init; }
}

internal sealed record ConfigurationSpec(
    double M1,
    double M2,
    double Spin,
    double Kappa,
    double? CosTheta,
    double? Phi,
    double? CosThetaJ,
    double? PhiJ,
    double? Alpha
)
{
    public double? Spin2 { get; init; }

    public double? Kappa2 { get; init; }

    public double? Phi12 { get; init; }

    public double? FRef { get; init; }

    // These four are for named models alone.
    public double? Lambda1 { get; init; }

    public double? Lambda2 { get; init; }

    public double? Eccentricity { get; init; }

    public double? OrbitalPhase { get; init; }

    /// <summary>Its own waveform model, where the signal's is <see cref="SignalSpec.FromFile"/>.</summary>
    public string? Model { get; init; }

    /// <summary>Its row in the file, from 0; null where that is its place in the list.</summary>
    public int? Index { get; init; }

    /// <summary>How much it counts in means and histograms; null where all count alike.</summary>
    public double? Weight { get; init; }
}

/// <summary>The first two fields belong to the paper's model, and are null in any other.</summary>
internal sealed record SignalSpec(string? Phasing, bool? Thomas)
{
    public const string Newtonian = "newtonian";
    public const string TwoPN = "2pn";

    /// <summary>In place of a model's name, for those that a table names.</summary>
    public const string FromFile = "from-file";

    /// <summary>Null for the paper's.</summary>
    public string? Model { get; init; }

    public double? FRef { get; init; }
}

internal sealed record NoiseSpec(string? Curve, double FLow)
{
    /// <summary>In place of a curve's name: rising rows of frequency and PSD, with 0 where there is no sensitivity.</summary>
    public double[][]? Table { get; init; }

    /// <summary>Where bands end at the latest; null for the curve's own end.</summary>
    public double? FHigh { get; init; }
}

internal sealed record SearchSpec(bool Amplitude, bool Refine, double SpikeThreshold)
{
    public const string Lattice = "lattice";
    public const string Metric = "metric";

    /// <summary>The rival families; null for none.</summary>
    public string[]? Compare { get; init; }

    /// <summary>Holds step 1 at the signal's own masses and time.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public bool OwnChirp { get; init; }

    public int? QuadraturePoints { get; init; }

    public GridsSpec? Grids { get; init; }

    /// <summary>The family of step 1; null for that of the signal's phasing.</summary>
    public string? Chirps { get; init; }

    /// <summary>The step after which the search stops; null for the last, but always given with a bank.</summary>
    public int? Steps { get; init; }

    /// <summary>How automatic grids lay out 2PN chirps. Null, as in every stored spec of version 1, means a lattice.</summary>
    public string? Placement { get; init; }

    /// <summary>The user's own templates for step 1; null for none.</summary>
    public BankSpec? Bank { get; init; }

    /// <summary>The model of a bank's templates or of the aligned chirps, or a switch between several; null for TaylorF2.</summary>
    public string? TemplateModel { get; init; }

    /// <summary>The numbers of precession harmonics, rising; null where those are not compared.</summary>
    public int[]? Harmonics { get; init; }

    /// <summary>The largest spin of a template's body under 3 solar masses; null for 1.</summary>
    public double? LightSpin { get; init; }
}

/// <summary>A template bank as checked.</summary>
/// <param name="Name">The name of its file, for readers.</param>
/// <param name="Blocks">The digests of the blocks that hold its templates.</param>
/// <param name="Window">The largest difference in chirp time, in seconds; null for no limit.</param>
/// <param name="ChirpMassWindow">The largest relative difference in chirp mass, or those below and above; null for no limit.</param>
internal sealed record BankSpec(
    string Name,
    string[] Blocks,
    double? Window,
    [property: JsonConverter(typeof(OneOrManyConverter))] double[]? ChirpMassWindow
)
{
    /// <summary>The banks that are compared with it, on the same signals and in the same window; null for none.</summary>
    public OtherBank[]? Others { get; init; }
}

/// <summary>A bank after the first. It names its templates' model only where that is not the search's.</summary>
internal sealed record OtherBank(string Name, string[] Blocks, string? TemplateModel);

/// <summary>A set of grids, and changes to single axes of it. What is null is as usual for the masses.</summary>
internal sealed record GridsSpec
{
    public const string Paper = "paper";
    public const string Auto = "auto";

    public string? Base { get; init; }

    public AxisSpec? ChirpMass { get; init; }

    public AxisSpec? TotalMass { get; init; }

    public AxisSpec? Tc { get; init; }

    public AxisSpec? AmplitudeB { get; init; }

    public AxisSpec? B { get; init; }

    public AxisSpec? C { get; init; }

    public AxisSpec? Delta { get; init; }

    public AxisSpec? F0 { get; init; }

    public AxisSpec? Sigma { get; init; }
}

internal sealed record AxisSpec(double? Min, double? Max, int? Count);

/// <summary>Noise trials for each mass pair, injections for each binary, and their rising signal-to-noise ratios.</summary>
internal sealed record DetectionSpec(
    int Trials,
    int Injections,
    double[] Snr,
    [property: JsonConverter(typeof(OneOrManyConverter))] double[] FalseAlarmProbability
)
{
    /// <summary>
    /// The ladders of subset simulation for each search. It is null in the first release's kind of study, which has one probability
    /// that plain trials reach, and isotropic injections.
    /// </summary>
    public int? Ladders { get; init; }

    /// <summary>The searches that are compared; null for all.</summary>
    public string[]? Searches { get; init; }

    /// <summary>The half width of a threshold's interval, to reach which more ladders are climbed; null for no more.</summary>
    public double? Precision { get; init; }

    /// <summary>Whether all binaries have the same thresholds, as the rows of a population always do; null for no.</summary>
    public bool? SharedThresholds { get; init; }

    /// <summary>Whether each family's best member is picked on injections of its own, and filters are counted; null for no.</summary>
    public bool? Verdict { get; init; }
}
