using System.Runtime.Intrinsics;
using SpikyFunctions.Physics.Banks.Placed;
using SpikyFunctions.Physics.Signals;
using SpikyFunctions.Physics.Templates;

namespace SpikyFunctions.Physics.Banks.Aligned;

/// <summary>
/// Finds any model's templates in a <see cref="FlatSpace"/>, by the part of their phase that its eight terms can express.
/// </summary>
internal sealed class ModelPhases
{
    private readonly SignalSet signals;
    private readonly ITemplateModel model;
    private readonly double[] carrier;

    /// <summary>The signals' mean phase, whole.</summary>
    private readonly double[] mean;

    public ModelPhases(SignalSet signals, ITemplateModel model)
    {
        (this.signals, this.model, carrier) = (signals, model, signals.Band.Map(signals.Carrier.At));
        mean = [.. carrier.Zip(signals.MeanPhase, (phase, drift) => phase + drift)];
    }

    /// <summary>Where a template lies, and how far along the direction of time it lies with t_c = 0.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public (Vector512<double> Point, double Time) Locate(FlatSpace flat, AlignedBinary binary)
    {
        var cells = signals.Band.Centres;
        Span<double> phases = stackalloc double[cells.Count];
        try
        {
            model.Trace(binary, cells, stackalloc double[cells.Count], phases);
        }
        catch (WaveformException)
        {
            // It is put where a chirp of its masses lies, and matches nothing when its turn comes.
            TaylorF2.PhaseOf(binary).Write(cells, phases);
        }

        // Beyond its end a phase means nothing. There it goes on beside the signals', with the delay that it last had.
        var (f, end) = (cells.Hertz, model.EndOf(binary));
        for (var j = 0; j < phases.Length; j++)
        {
            phases[j] = j < 2 || f[j] <= end
                ? phases[j] - mean[j]
                : phases[j - 1] + (phases[j - 1] - phases[j - 2]) * (f[j] - f[j - 1]) / (f[j - 1] - f[j - 2]);
        }

        return flat.Project(phases);
    }
}
