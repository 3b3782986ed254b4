using SpikyFunctions.Physics.Signals;
using SpikyFunctions.Physics.Templates;

namespace SpikyFunctions.Physics.Banks.Combs;

/// <summary>Traces combs at the nodes or at the cells. An instance serves one thread.</summary>
internal sealed class CombTracer(CombSpace space, Bins bins)
{
    private readonly CombTrace aligned = new(bins.Count);
    private Waveform? traced;

    /// <summary>Writes a comb that begins at its own power of x, unless another is given. It returns its own.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int Trace(Comb comb, int teeth, CombTrace trace, int? first = null)
    {
        var chirp = space.ChirpOf(comb);
        if (chirp.Waveform != traced)
        {
            TraceAligned(traced = chirp.Waveform!);
        }

        var (f, turning, phase, alignedPhase) = (bins.Centres.Hertz, Math.Tau * chirp.Tc, trace.Phase, aligned.Phase);
        aligned.Amplitude.CopyTo(trace.Amplitude, 0);
        for (var j = 0; j < phase.Length; j++)
        {
            phase[j] = alignedPhase[j] + turning * f[j];
        }

        space.Shape.Modulate(traced!.Binary, comb.Amount, bins.Centres, trace);
        var own = space.Shape.FirstOf(trace, bins.Weights, teeth);
        for (var k = 0; k < (first ?? own); k++)
        {
            for (var j = 0; j < phase.Length; j++)
            {
                trace.Amplitude[j] *= trace.Ratio[j];
                phase[j] += trace.Angle[j];
            }
        }

        return own;
    }

    /// <summary>A bin that holds an end of the template counts by the share that the template covers.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void TraceAligned(Waveform waveform)
    {
        var (amplitude, phase, edges) = (aligned.Amplitude, aligned.Phase, bins.Edges);
        try
        {
            waveform.Model.Trace(waveform.Binary, bins.Centres, amplitude, phase);
        }
        catch (WaveformException)
        {
            // It is put where a chirp of its masses lies, and matches nothing.
            TaylorF2.PhaseOf(waveform.Binary).Write(bins.Centres, phase);
            Array.Clear(amplitude);
        }

        var (low, high) = waveform is BoundedWaveform own ? (own.Low, own.High) : (0, space.Search.Signals.Band.High);
        for (var j = 0; j < phase.Length; j++)
        {
            phase[j] -= bins.Carrier[j];
            if (edges[j] < low || edges[j + 1] > high)
            {
                var covered = Math.Min(edges[j + 1], high) - Math.Max(edges[j], low);
                amplitude[j] = covered > 0 ? amplitude[j] * covered / (edges[j + 1] - edges[j]) : 0;
            }
        }
    }
}
