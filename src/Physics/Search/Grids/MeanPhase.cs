using SpikyFunctions.Physics.Signals;

namespace SpikyFunctions.Physics.Search.Grids;

/// <summary>The phase about which a set's signals swing, less their carrier, at the band's cells.</summary>
/// <remarks>
/// An integrated orbit drifts from its carrier by radians, and in time. The drift is followed from one frequency to the next, with
/// the steps of several orientations added as phasors, so that a null of one of them counts for nothing.
/// </remarks>
internal static class MeanPhase
{
    private const int StepsInACell = 8;
    private const int Orientations = 8;
    private const ulong Seed = 1;

    private static readonly ConditionalWeakTable<SignalSet, double[]> Measured = [];

    /// <summary>The paper's signals swing about their carrier itself, which is one of the paper's chirps.</summary>
    public static double[] Of(SignalSet signals) =>
        signals.Model.Includes.HasFlag(SignalEffects.SpinPhase)
            ? Measured.GetValue(signals, Measure)
            : new double[signals.Band.Frequencies.Length];

    private static double[] Measure(SignalSet signals)
    {
        var band = signals.Band;
        double[] frequencies =
        [
            .. Enumerable.Range(0, (band.Frequencies.Length - 1) * StepsInACell + 1).Select(k => band.At(0.5 + (double)k / StepsInACell)),
        ];
        var sampler = signals.NewSampler(frequencies);
        sampler.Follow(signals.Binary);
        var (values, steps) = (new Complex[frequencies.Length], new Complex[frequencies.Length]);
        for (var i = 0; i < Orientations; i++)
        {
            sampler.Modulate(Orientation.FromSeed(Seed, i), values);
            for (var k = 1; k < values.Length; k++)
            {
                steps[k] += values[k] * Complex.Conjugate(values[k - 1]);
            }
        }

        var (phases, phase, step) = (new double[band.Frequencies.Length], 0.0, 0.0);
        for (var k = 1; k < steps.Length; k++)
        {
            // The steps widen with frequency, so a shift in time may come to turn each by more than π.
            step += Math.IEEERemainder(steps[k].Phase - step, Math.Tau);
            phase += step;
            phases[(k + StepsInACell - 1) / StepsInACell] = phase;
        }

        return phases;
    }
}
