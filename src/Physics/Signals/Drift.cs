namespace SpikyFunctions.Physics.Signals;

/// <summary>The phase about which a set's signals swing, less their carrier, at the band's cells.</summary>
/// <remarks>
/// An integrated orbit drifts from its carrier by radians, and in time. The drift is followed from one frequency to the next, with
/// the steps of several orientations added as phasors, so that a null of one of them counts for nothing.
/// </remarks>
internal static class Drift
{
    private const int StepsInACell = 8;
    private const int Orientations = 8;
    private const ulong Seed = 1;

    public static double[] Of(SignalSet signals)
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
