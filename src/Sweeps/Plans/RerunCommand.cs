using SpikyFunctions.Physics.Search;
using SpikyFunctions.Physics.Signals;

namespace SpikyFunctions.Sweeps.Plans;

/// <summary>The <c>spiky search</c> command that gives one record of a sweep again.</summary>
internal static class RerunCommand
{
    public static string For(SweepSpec spec, ConfigurationRecord record)
    {
        var (m1, m2, spin, kappa) = record.Binary;
        var (cosTheta, phi, cosThetaJ, phiJ, alpha) = record.Orientation;
        var orientation = !spec.IsPopulation()
            ? $"--seed {spec.Seed} --index {record.Index}"
            : $"--orientation {cosTheta},{phi},{cosThetaJ},{phiJ},{alpha},{record.Orientation.OrbitalPhase}".TrimEnd(',');
        var second = record.Binary is { Spin2: { } spin2 } binary
            ? $" --spin2 {spin2} --kappa2 {binary.Kappa2} --phi12 {binary.Phi12}"
            : "";
        var settings =
            string.Concat(Settings(spec).Select(flag => $" {flag}")) + (spec.Search.Bank is { } bank ? $" --bank {Quoted(bank.Name)}" : "");
        var fRef = (record.Binary.FRef ?? spec.Signal.FRef) is { } frequency ? $" --f-ref {frequency}" : "";
        (string Flag, object? Value)[] own =
        [
            ("--lambda1", record.Binary.Lambda1),
            ("--lambda2", record.Binary.Lambda2),
            ("--eccentricity", record.Binary.Eccentricity),
            ("--model", record.Binary.Model),
        ];
        var extras = string.Concat(own.Where(flag => flag.Value is not null).Select(flag => $" {flag.Flag} {flag.Value}"));
        return $"spiky search --m1 {m1} --m2 {m2} --spin {spin} --kappa {kappa}{second}{extras} {orientation}{settings}{fRef}";
    }

    /// <summary>A text as one word of a POSIX shell.</summary>
    private static string Quoted(string name) =>
        name.All(c => char.IsAsciiLetterOrDigit(c) || c is '.' or '-' or '_' or '/')
            ? name
            : $"'{name.Replace("'", "'\\''", StringComparison.Ordinal)}'";

    /// <summary>The settings that are not the defaults. Those too long for flags are taken from the manifest.</summary>
    private static IEnumerable<string> Settings(SweepSpec spec)
    {
        var (signal, noise, search) = (spec.Signal, spec.Noise, spec.Search);
        if (
            search.Grids is not null
            || search.Bank is not null
            || noise.Table is not null
            || search.Placement == SearchSpec.Lattice
        )
        {
            // The manifest's own template model is that of its first bank.
            // A build's limit on spins is for its new templates, and not for those that it keeps.
            var manifest = $"--spec {ResultFiles.Manifest}";
            return search.Bank?.Others?.Any(other => other.TemplateModel is not null) is true
                ? [manifest, $"--template-approximant {Quoted(search.TemplateModel ?? nameof(TaylorF2))}"]
                : search.LightSpin == 1 ? [manifest, "--light-spin 1"] : [manifest];
        }

        (bool IsSet, string Flag)[] flags =
        [
            (signal.Model is not (null or SignalSpec.FromFile), $"--model {signal.Model}"),
            (search.TemplateModel is not null, $"--template-approximant {Quoted(search.TemplateModel ?? "")}"),
            (search.Chirps is not null, $"--chirps {search.Chirps}"),
            (search.Steps is not null, $"--steps {search.Steps}"),
            (signal.Phasing == SignalSpec.TwoPN, $"--phasing {signal.Phasing}"),
            (noise.Curve != NoiseCurves.Usual, $"--curve {noise.Curve}"),
            (noise.FLow != NoiseCurves.Of(noise).UsualFLow, $"--f-low {noise.FLow}"),
            (noise.FHigh is not null, $"--f-high {noise.FHigh}"),
            (signal.Thomas is true, "--thomas"),
            (search.Refine, "--refine"),
            (search.Compare is not null, $"--compare {string.Join(',', search.Compare ?? [])}"),
            (search.Harmonics is not null, $"--harmonics {string.Join(',', search.Harmonics ?? [])}"),
            (search.LightSpin is not null, $"--light-spin {search.LightSpin}"),
            (search.Amplitude, "--amplitude"),
            (search.OwnChirp, "--own-chirp"),
            (search.SpikeThreshold != SearchSettings.UsualSpikeThreshold, $"--spike-threshold {search.SpikeThreshold}"),
            (search.QuadraturePoints is not null, $"--quadrature-points {search.QuadraturePoints}"),
        ];
        return flags.Where(flag => flag.IsSet).Select(flag => flag.Flag);
    }
}
