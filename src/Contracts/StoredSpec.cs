using System.Text.Json;

namespace SpikyFunctions.Contracts;

/// <summary>A spec as it is kept while its sweep runs.</summary>
internal sealed record StoredSpec(int FormatVersion, SweepSpec Spec)
{
    /// <summary>
    /// The spec under the lowest version that holds it. Workers of earlier releases pass over fields that they do not know, so the
    /// version is what keeps them from running a newer spec wrongly.
    /// </summary>
    public static StoredSpec Of(SweepSpec spec) =>
        new(Json(spec).SequenceEqual(Json(InVersion1(spec))) ? 1 : FitsVersion2(spec) ? 2 : Formats.Spec, spec);

    /// <summary>The fields of binaries and rows that version 3 adds go only with its signal models.</summary>
    private static bool FitsVersion2(SweepSpec spec) =>
        spec is { Signal.Model: null or "spin-taylor-t4", Noise.FHigh: null, Search.TemplateModel: null, Lal: null, Sets: null }
        && spec.Search is { Harmonics: null, LightSpin: null, Bank: null or { Others: null, ChirpMassWindow: null or [_] } }
        && spec.Detection is null or { Precision: null, SharedThresholds: null, Verdict: null }
        && spec is { Output: null or { Sigma: null }, Build: null };

    private static byte[] Json(SweepSpec spec) => JsonSerializer.SerializeToUtf8Bytes(spec, ContractJson.Default.SweepSpec);

    /// <summary>What version 1 keeps of a spec. The notices and the files' names shape no result, so losing them does no harm.</summary>
    private static SweepSpec InVersion1(SweepSpec spec) =>
        new()
        {
            Name = spec.Name,
            Binaries = spec.Binaries?.Select(group => new BinaryGroup(group.M1, group.M2, group.Spin, group.Kappa)).ToList(),
            Orientations = spec.Orientations,
            Configurations = spec.Configurations
                ?.Select(r => new ConfigurationSpec(r.M1, r.M2, r.Spin, r.Kappa, r.CosTheta, r.Phi, r.CosThetaJ, r.PhiJ, r.Alpha))
                .ToList(),
            Seed = spec.Seed,
            Signal = new(spec.Signal.Phasing, spec.Signal.Thomas),
            Noise = new(spec.Noise.Curve, spec.Noise.FLow) { Table = spec.Noise.Table },
            Search = new(spec.Search.Amplitude, spec.Search.Refine, spec.Search.SpikeThreshold)
            {
                Compare = spec.Search.Compare,
                OwnChirp = spec.Search.OwnChirp,
                QuadraturePoints = spec.Search.QuadraturePoints,
                Grids = spec.Search.Grids,
            },
            Detection = spec.Detection is { } d ? new(d.Trials, d.Injections, d.Snr, d.FalseAlarmProbability) : null,
            ConfigurationsPerMessage = spec.ConfigurationsPerMessage,
            Notices = spec.Notices,
            FileNames = spec.FileNames,
        };
}
