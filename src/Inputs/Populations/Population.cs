using SpikyFunctions.Inputs.Tables;

namespace SpikyFunctions.Inputs.Populations;

/// <summary>A population's file, and all that bears on how it is read.</summary>
/// <param name="Name">The file's name, for messages.</param>
/// <param name="Content">Its bytes, unpacked.</param>
/// <param name="FLow">Where the band begins. It is the reference frequency where nothing else gives one.</param>
/// <param name="Seed">Selects the sample of rows, and the angles that the file leaves out.</param>
internal sealed record PopulationRequest(string Name, ReadOnlyMemory<byte> Content, double FLow, ulong Seed)
{
    public const string SourceFrame = "source";
    public const string DetectorFrame = "detector";

    /// <summary>Whether the signal model has two spins; null where the table is to decide.</summary>
    public bool? HasTwoSpins { get; init; }

    /// <summary>The signals' model, where it is one of the field's named ones.</summary>
    public string? NamedModel { get; init; }

    /// <summary>
    /// Where rows name their own models: given a place in the file and the name there, it spells that as we do, or throws.
    /// </summary>
    public Func<string, string, string>? SpellModel { get; init; }

    /// <summary>The user's reference frequency, which overrides the file's own.</summary>
    public double? FRef { get; init; }

    /// <summary>For names that we know, the titles that the file gives them, or their columns' numbers from 1.</summary>
    public IReadOnlyDictionary<string, string> Columns { get; init; } = new Dictionary<string, string>();

    /// <inheritdoc cref="TableRequest.Group"/>
    public string? Group { get; init; }

    /// <summary>The frame of masses whose names do not tell; null to take them as the detector's.</summary>
    public string? Frame { get; init; }

    /// <summary>The size of a sample of the rows; null for all.</summary>
    public int? Rows { get; init; }

    /// <summary>Whether the longitude and the latitude are set to 0, as pycbc_banksim sets them by default.</summary>
    public bool IgnoresSky { get; init; }

    /// <summary>Whether an angle of the orientation that the table lacks is 0, as in pycbc_banksim. Otherwise it is drawn.</summary>
    public bool AbsentAnglesAreZero { get; init; }

    /// <summary>Whether a notice names the unused columns that do not matter. Otherwise it only counts them.</summary>
    public bool ListsHarmless { get; init; }
}

/// <summary>A population in our own terms.</summary>
/// <param name="Rows">Those that can be searched, in the file's order.</param>
/// <param name="Skipped">The others, in the file's order.</param>
/// <param name="HasTwoSpins">Whether they are for the model with two spins. Then each has all three fields of the second.</param>
internal sealed record Population(IReadOnlyList<ConfigurationSpec> Rows, SkippedRecord[] Skipped, bool HasTwoSpins);
