using SpikyFunctions.Physics.Numerics;
using SpikyFunctions.Physics.Numerics.Vectors;
using SpikyFunctions.Physics.Templates;

namespace SpikyFunctions.Physics.Waveforms;

/// <summary>The smooth amplitude and unwrapped phase of a source that is seen face on, where one mode is all that it shows.</summary>
/// <remarks>
/// A source gives only complex numbers, between which its phase may turn hundreds of times. What is left once a built-in model's phase
/// is taken off turns slowly, and its slope changes more slowly still, so that can be followed from rung to rung.
/// </remarks>
internal sealed class MainMode
{
    private const int Rungs = 192;

    /// <summary>Below this share of the largest amplitude, a transformed time series holds only the ringing of its ends.</summary>
    private const double Faint = 2e-3;

    /// <summary>Positions just above the first rung. Their small steps find the slope with which the phase starts.</summary>
    private static readonly double[] LeadIn = [1.0 / 64, 1.0 / 8];

    private readonly ITemplateModel guide;
    private readonly Emission emission;
    private readonly Ladder ladder;
    private readonly double[] amplitudes = new double[Rungs];
    private readonly double[] drifts = new double[Rungs];

    /// <exception cref="Signals.WaveformException">The source has no waveform for this binary.</exception>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public MainMode(IWaveformSource source, Emission faceOn)
    {
        (guide, emission, ladder) = (BuiltInSource.GuideTo(source), faceOn, new Ladder(faceOn.Low, faceOn.High, Rungs));
        var f = new FrequencyTable([faceOn.Low, .. Array.ConvertAll(LeadIn, ladder.At), .. ladder.Rungs.Hertz.AsSpan(1)]);
        using var strain = new Scratch<Complex>(f.Count);
        using var sizes = new Scratch<double>(f.Count);
        using var phases = new Scratch<double>(f.Count);
        source.Strain(faceOn, f, strain.Span);
        guide.Trace(faceOn.Aligned, f, sizes.Span, phases.Span);

        var (unit, largest, drift, slope) = (faceOn.Aligned.LeadingAmplitude, 0.0, 0.0, 0.0);
        for (var j = 0; j < f.Count; j++)
        {
            var size = strain.Span[j].Magnitude * f.Flattening(j) / unit;
            var step = j == 0 ? 0 : 1 / f.CubeRoots[j] - 1 / f.CubeRoots[j - 1];
            largest = Math.Max(largest, size);
            drift += slope * step;
            if (size > Faint * largest)
            {
                var surprise = Math.IEEERemainder(-strain.Span[j].Phase - phases.Span[j] - drift, Math.Tau);
                (drift, slope) = (drift + surprise, j == 0 || sizes.Span[j - 1] == 0 ? 0 : slope + surprise / step);
            }

            sizes.Span[j] = size;
            if (j == 0 || j > LeadIn.Length)
            {
                var rung = Math.Max(0, j - LeadIn.Length);
                (amplitudes[rung], drifts[rung]) = (size, drift);
            }
        }
    }

    /// <inheritdoc cref="ITemplateModel.Trace"/>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Trace(FrequencyTable frequencies, Span<double> sizes, Span<double> phases)
    {
        guide.Trace(emission.Aligned, frequencies, sizes, phases);
        var (last, tail) = (ladder.Rungs.CubeRoots[^1], drifts[^1] - drifts[^2]);
        for (var j = 0; j < phases.Length; j++)
        {
            var root = frequencies.CubeRoots[j];
            var stencil = ladder.StencilAt(Math.Min(root, last));
            sizes[j] = stencil.Of(amplitudes);
            phases[j] += stencil.Of(drifts) + (root > last ? tail * (ladder.PositionOf(root) - Rungs + 1) : 0);
        }
    }
}
