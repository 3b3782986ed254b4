using SpikyFunctions.Physics.Search;
using SpikyFunctions.Physics.Signals;
using SpikyFunctions.Sweeps.Plans;
using SpikyFunctions.Sweeps.Work;

namespace SpikyFunctions.Cli.Output;

/// <summary>One search, told step by step.</summary>
internal static class SearchAccount
{
    public static string Of(ConfigurationRecord record, Binary binary, TemplateFit atOwnChirp, SweepPlan plan) =>
        string.Join(Environment.NewLine, Lines(record, binary, atOwnChirp, plan));

    private static IEnumerable<string> Lines(ConfigurationRecord record, Binary binary, TemplateFit atOwnChirp, SweepPlan plan)
    {
        var (o, chirp, oscillation) = (record.Orientation, record.Chirp, record.Oscillation);
        yield return $"Binary       m1 {binary.M1}, m2 {binary.M2}, spin {binary.Spin}, kappa {binary.Kappa}";
        yield return $"Orientation  cosTheta {o.CosTheta:F3}, phi {o.Phi:F3}, cosThetaJ {o.CosThetaJ:F3}, phiJ {o.PhiJ:F3}, "
            + $"alpha {o.Alpha:F3}";
        yield return "";
        yield return $"Chirp        FF {chirp.FF:F4}   chirp mass {chirp.ChirpMass:F4} "
            + $"({chirp.ChirpMass / binary.ChirpMass:F3} of the true one), "
            + (chirp.TotalMass is { } total ? $"total mass {total:F2}, " : "")
            + $"tc {chirp.Tc * 1000:F2} ms"
            + (chirp.Amplitude is { } amplitude ? $", amplitude B {amplitude.B:F2}, delta {amplitude.Delta:F3}" : "");
        if (plan.Search.Steps > 1)
        {
            yield return $"Oscillation  FF {oscillation.FF:F4}   B {oscillation.B:F2}, C {oscillation.C:F3}, delta {oscillation.Delta:F3}";
        }

        foreach (var (i, spike) in record.Spikes.Index())
        {
            yield return $"Spike {i + 1,-7}FF {spike.FF:F4}   f0 {spike.F0:F2} Hz, sigma {spike.Sigma:F4}, epsilon {spike.Epsilon:+0;-0}";
        }

        yield return "";
        yield return $"Fitting factor {record.FF:F4}. No phase-only template can exceed {record.PhaseCeiling:F4}.";
        foreach (var line in plan.Plugins.SelectMany(plugin => plugin.Describe(record)))
        {
            yield return line;
        }

        yield return $"At the signal's own chirp mass and time the overlap is {atOwnChirp.Chirp.FF:F3}, and "
            + $"{atOwnChirp.Oscillation.FF:F3} with the best oscillation.";
        foreach (var warning in record.Warnings)
        {
            yield return $"Warning: {Records.Explain(warning)}";
        }
    }
}
