namespace SpikyFunctions.Sweeps.Tables;

/// <summary>
/// All that the summaries need of a configuration's record. It is a twentieth of the record's size, and needs no parsing.
/// </summary>
/// <param name="Measures">The fitting factors that the sweep follows.</param>
/// <param name="FFs">Their values.</param>
/// <param name="Weight">The signal's relative amplitude.</param>
/// <param name="ChirpMass">The chirp mass that step 1 recovered.</param>
/// <param name="PhaseCeiling">The phase ceiling.</param>
/// <param name="Spikes">The number of spikes.</param>
/// <param name="HasTemplate">Whether step 1 found a template of the user's bank.</param>
/// <param name="Warnings">The names of the record's warnings.</param>
internal sealed record Scores(
    IReadOnlyList<Measure> Measures,
    double[] FFs,
    double Weight,
    double ChirpMass,
    double PhaseCeiling,
    int Spikes,
    bool HasTemplate,
    string[] Warnings
)
{
    /// <summary>The signal-to-noise ratio at 1 Mpc, in a sweep whose records have it.</summary>
    public double? Sigma { get; init; }

    /// <summary>The whole record, for one that may be among the worst of the sweep.</summary>
    public ConfigurationRecord? Record { get; init; }

    public double this[Measure measure]
    {
        get
        {
            var place = 0;
            while (!ReferenceEquals(Measures[place], measure))
            {
                place++;
            }

            return FFs[place];
        }
    }

    public static Scores Of(ConfigurationRecord record, IReadOnlyList<Measure> measures) =>
        new(
            measures,
            [.. measures.Select(measure => measure.Of(record))],
            record.Weight,
            record.Chirp.ChirpMass,
            record.PhaseCeiling,
            record.Spikes.Length,
            record.Chirp.Template >= 0,
            record.Warnings
        )
        {
            Sigma = record.Sigma,
            Record = record,
        };

    /// <summary>Reads what <see cref="Write"/> wrote.</summary>
    public static Scores Read(BinaryReader reader, IReadOnlyList<Measure> measures, bool hasSigma = false)
    {
        var ffs = reader.ReadDoubles(measures.Count);
        var (weight, chirpMass, ceiling) = (reader.ReadDouble(), reader.ReadDouble(), reader.ReadDouble());
        var (spikes, hasTemplate) = (reader.Read7BitEncodedInt(), reader.ReadBoolean());
        var warnings = reader.ReadString().Split(' ', StringSplitOptions.RemoveEmptyEntries);
        double? sigma = hasSigma ? reader.ReadDouble() : null;
        return new(measures, ffs, weight, chirpMass, ceiling, spikes, hasTemplate, warnings) { Sigma = sigma };
    }

    /// <summary>Writes all but the whole record. This belongs to <see cref="Formats.Part"/>.</summary>
    public void Write(BinaryWriter writer)
    {
        writer.WriteDoubles([.. FFs, Weight, ChirpMass, PhaseCeiling]);
        writer.Write7BitEncodedInt(Spikes);
        writer.Write(HasTemplate);
        writer.Write(string.Join(' ', Warnings));
        writer.WriteDoubles(Sigma is { } sigma ? [sigma] : []);
    }
}
