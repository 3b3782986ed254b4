using System.Text.Json;
using SpikyFunctions.Physics.Search;
using SpikyFunctions.Physics.Signals;

namespace SpikyFunctions.Sweeps.Work;

/// <summary>Writes what the physics found in the terms of the stored record.</summary>
internal static class Records
{
    public const string FewCycles = "fewCycles";
    public const string MergerInBand = "mergerInBand";
    public const string NoTemplateInBand = "noTemplateInBand";

    private static readonly (SearchWarnings Flag, string Name, string Meaning)[] WarningNames =
    [
        (SearchWarnings.ChirpMassOnEdge, "chirpMassOnEdge", "the best chirp mass is an end of its axis, so a better one may lie outside."),
        (SearchWarnings.TotalMassOnEdge, "totalMassOnEdge", "the best total mass is an end of its axis, so a better one may lie outside."),
        (SearchWarnings.TcOnEdge, "tcOnEdge", "the best coalescence time is an end of its axis, so a better one may lie outside."),
        (
            SearchWarnings.TransitionalPrecession,
            "transitionalPrecession",
            "spin and orbital angular momentum nearly cancel in the band, where simple precession does not hold."
        ),
        (
            SearchWarnings.NoTemplateInWindow,
            "noTemplateInWindow",
            "no template of the bank lies in the window, so the fitting factor counts as 0."
        ),
        (
            SearchWarnings.TemplatesRefused,
            "templatesRefused",
            "the templates' model refuses some of the bank's rows near this binary, and those match nothing."
        ),
    ];

    public static string Explain(string warning) =>
        warning switch
        {
            FewCycles => $"the detector hears fewer than {Audibility.FewestCycles} cycles, which nearly any chirp fits.",
            MergerInBand => "the binary merges where the detector is sensitive, and the fitting factor is that of the inspiral alone.",
            NoTemplateInBand => "no template in the window shares any frequency with the signal, so the fitting factor is 0.",
            _ => Array.Find(WarningNames, known => known.Name == warning).Meaning,
        };

    public static BinaryRecord Of(Binary binary) =>
        new(binary.M1, binary.M2, binary.Spin, binary.Kappa)
        {
            Spin2 = binary.Second?.Spin,
            Kappa2 = binary.Second?.Kappa,
            Phi12 = binary.Second?.Phi12,
            FRef = binary.FRef,
            Lambda1 = binary.Extras?.Tides.Lambda1 is > 0 and var lambda1 ? lambda1 : null,
            Lambda2 = binary.Extras?.Tides.Lambda2 is > 0 and var lambda2 ? lambda2 : null,
            Eccentricity = binary.Extras?.Eccentricity is > 0 and var eccentricity ? eccentricity : null,
            Model = binary.Extras?.Model,
        };

    public static Binary BinaryOf(BinaryRecord record) =>
        new(record.M1, record.M2, record.Spin, record.Kappa)
        {
            Second = record.Spin2 is { } spin ? new SecondSpin(spin, record.Kappa2 ?? 1, record.Phi12 ?? 0) : null,
            FRef = record.FRef,
            Extras = BinaryExtras.Of(new(record.Lambda1 ?? 0, record.Lambda2 ?? 0), record.Eccentricity ?? 0, record.Model),
        };

    /// <summary>A binary, for messages.</summary>
    public static string Describe(Binary binary) =>
        $"the binary ({binary.M1:G6}, {binary.M2:G6}) with spin {binary.Spin:G4} and kappa {binary.Kappa:G4}";

    /// <summary>What every record has, before the plug-ins add to it.</summary>
    public static ConfigurationRecord Of(Configuration configuration, SearchResult result, bool hasOrbitalPhase = false)
    {
        var orientation = configuration.Orientation;
        var (chirp, oscillation, spikes) = result.Best;
        return new ConfigurationRecord
        {
            Index = configuration.Index,
            Binary = Of(configuration.Binary),
            Orientation = new(orientation.CosTheta, orientation.Phi, orientation.CosThetaJ, orientation.PhiJ, orientation.Alpha)
            {
                OrbitalPhase = hasOrbitalPhase ? orientation.OrbitalPhase : null,
            },
            Weight = result.Weight,
            PhaseCeiling = result.PhaseCeiling,
            Chirp = new(chirp.FF, chirp.Template.ChirpMass, chirp.Template.TotalMass, chirp.Template.Tc)
            {
                Amplitude = chirp.Template.Amplitude is { } amplitude ? new(amplitude.B, amplitude.Delta) : null,
            },
            Oscillation = new(oscillation.FF, oscillation.Template.B, oscillation.Template.C, oscillation.Template.Delta),
            Spikes =
            [
                .. spikes.Select(spike => new SpikeRecord(spike.FF, spike.Template.F0, spike.Template.Sigma, spike.Template.Epsilon)),
            ],
            FF = result.Best.FF,
            PopulationWeight = configuration.Weight,
            Warnings = [.. WarningNames.Where(warning => result.Warnings.HasFlag(warning.Flag)).Select(warning => warning.Name)],
        };
    }

    /// <summary>The record as a line of results.jsonl, without the line feed.</summary>
    public static byte[] ToLine(ConfigurationRecord record) =>
        JsonSerializer.SerializeToUtf8Bytes(record, ContractJson.Default.ConfigurationRecord);
}
