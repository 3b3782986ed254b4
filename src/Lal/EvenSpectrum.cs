using System.Runtime.CompilerServices;
using SpikyFunctions.Lal.Native;
using SpikyFunctions.Physics.Banks.Listed;
using SpikyFunctions.Physics.Numerics;
using SpikyFunctions.Physics.Signals;
using SpikyFunctions.Physics.Templates;
using SpikyFunctions.Physics.Waveforms;

namespace SpikyFunctions.Lal;

/// <summary>A strain at evenly spaced frequencies. With a built-in model's phase taken off, it is slow enough to interpolate.</summary>
internal sealed class EvenSpectrum
{
    private const int Points = 6;

    /// <summary>A time series starts at this share of the band's start, so that its taper is over by then.</summary>
    private const double Early = 0.8;

    /// <summary>Half the sample rate of a time series, in hertz, unless its ringdown or the band needs more.</summary>
    private const double UsualTop = 4096;

    /// <summary>The longest time series, in samples. Its copies in LALSimulation take about 1 GB.</summary>
    private const double MostSamples = 1 << 24;

    private readonly ITemplateModel guide;
    private readonly AlignedBinary binary;
    private readonly EvenGrid grid;
    private readonly Complex[] slow;

    public EvenSpectrum(ITemplateModel guide, AlignedBinary binary, EvenGrid grid, Complex[] strain)
    {
        (this.guide, this.binary, this.grid, slow) = (guide, binary, grid, strain);
        Turn(new([.. Enumerable.Range(grid.First, grid.Count).Select(k => k / grid.Seconds)]), slow, sign: 1);
    }

    /// <summary>Frequencies so close that nothing arrives more than a fifth of 1/spacing from the guide.</summary>
    /// <exception cref="WaveformException">They would be too many.</exception>
    public static EvenGrid GridFor(IWaveformSource source, Approximant model, Emission emission, double? start = null)
    {
        var (traits, isTransformed, binary) = (source.Traits, !model.HasFrequencyDomain, emission.Aligned);
        var hasModes = traits.HasFlag(WaveformTraits.HigherModes);
        var (from, top) = (start ?? (isTransformed ? Early : 1) * emission.Low, emission.High);
        var lengths = isTransformed ? (hasModes ? 3 : 1.6)
            : hasModes ? 4 * SignalSet.HigherModeDelay
            : traits.HasFlag(WaveformTraits.Merger) && !traits.HasFlag(WaveformTraits.Precession) ? 0.2
            : 1;
        var seconds =
            Density.RoundUp(Math.Max(lengths * AlignedBinary.ChirpTime(binary.ChirpMass, from) + 4, 4 * Points / (top - emission.Low)));
        if (isTransformed)
        {
            // The effective-one-body models refuse a sample rate that their ringdown does not fit, unless tides end them first.
            var rings = model.Name.Contains("EOB", StringComparison.Ordinal) && !traits.HasFlag(WaveformTraits.Tides);
            var ringdown = rings ? (hasModes ? 0.35 : 0.16) / (binary.TotalMass * Binary.SolarMassSeconds) : 0;
            top = Density.RoundUp(Math.Max(Math.Max(UsualTop, emission.High), ringdown));
        }

        var first = Math.Ceiling(emission.Low * seconds);
        return 2 * seconds * top <= MostSamples
            ? new(seconds, (int)first, (int)(Math.Floor(emission.High * seconds) - first), from, top, isTransformed)
            : throw new WaveformException($"would need {2 * seconds * top:G2} samples of {model.Name}, which is too many; raise fLow");
    }

    /// <summary>Writes the strain at as many of the frequencies as there is room for, from the six values around each.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Interpolate(FrequencyTable frequencies, Span<Complex> strain)
    {
        for (var j = 0; j < strain.Length; j++)
        {
            var position = frequencies.Hertz[j] * grid.Seconds - grid.First;
            var first = Math.Clamp((int)position - (Points / 2 - 1), 0, grid.Count - Points);
            strain[j] = 0;
            for (var k = 0; k < Points; k++)
            {
                var weight = 1.0;
                for (var other = 0; other < Points; other++)
                {
                    weight *= other == k ? 1 : (position - first - other) / (k - other);
                }

                strain[j] += weight * slow[first + k];
            }
        }

        Turn(frequencies, strain, sign: -1);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Turn(FrequencyTable frequencies, Span<Complex> values, int sign)
    {
        var phases = new double[values.Length];
        guide.Trace(binary, frequencies, new double[values.Length], phases);
        for (var j = 0; j < values.Length; j++)
        {
            var (sin, cos) = Math.SinCos(sign * phases[j]);
            values[j] *= new Complex(cos, sin);
        }
    }
}
