using SpikyFunctions.Physics.Numerics;
using SpikyFunctions.Physics.Numerics.Vectors;
using SpikyFunctions.Physics.Signals;
using SpikyFunctions.Physics.Templates;
using SpikyFunctions.Physics.Waveforms.Phenom;

namespace SpikyFunctions.Physics.Waveforms;

/// <summary>A built-in template model as a signal: one mode, whose two polarizations differ by a factor.</summary>
/// <param name="Templates">The model.</param>
/// <param name="Traits">What it has.</param>
/// <param name="Offset">Its phase at the reference frequency for an orbital phase of 0, as LALSuite sets it.</param>
internal sealed record BuiltInSource(ITemplateModel Templates, WaveformTraits Traits, double Offset) : IWaveformSource
{
    public static BuiltInSource TaylorF2 { get; } = new(TaylorF2Model.Instance, WaveformTraits.Tides, 0.75 * Math.PI);

    public static BuiltInSource PhenomD { get; } = new(PhenomDModel.Instance, WaveformTraits.Merger, 0);

    public string Name => Templates.Name;

    /// <summary>The one that resembles another source most, and so shows roughly where that is loud and how it chirps.</summary>
    public static ITemplateModel GuideTo(IWaveformSource source) =>
        (source.Traits.HasFlag(WaveformTraits.Merger) ? PhenomD : TaylorF2).Templates;

    public double EndOf(double totalMass) => Templates.EndOf(new(totalMass / 2, totalMass / 2, 0, 0));

    public double SecondsFor(AlignedBinary binary, double low, int frequencies) => 3e-8 * frequencies;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Strain(Emission emission, FrequencyTable frequencies, Span<Complex> strain)
    {
        using var amplitudes = new Scratch<double>(Math.Max(1, strain.Length));
        using var phases = new Scratch<double>(Math.Max(1, strain.Length));
        var (binary, reference) = (emission.Aligned, new FrequencyTable([emission.FRef]));
        var tides = emission.Tides != default && Traits.HasFlag(WaveformTraits.Tides) ? emission.Tides.PhaseOf(binary) : null;
        Templates.Trace(binary, reference, amplitudes.Span[..1], phases.Span[..1]);
        var origin = phases.Span[0] + (tides?.Invoke(reference.CubeRoots[0]) ?? 0) + 2 * emission.Phase - Offset;

        var cosine = Math.Cos(emission.Inclination);
        var response = binary.LeadingAmplitude * new Complex(emission.FPlus * (1 + cosine * cosine) / 2, -emission.FCross * cosine);
        Templates.Trace(binary, frequencies, amplitudes.Span[..strain.Length], phases.Span[..strain.Length]);
        for (var j = 0; j < strain.Length; j++)
        {
            var (sin, cos) = Math.SinCos(origin - phases.Span[j] - (tides?.Invoke(frequencies.CubeRoots[j]) ?? 0));
            strain[j] = response * (amplitudes.Span[j] / frequencies.Flattening(j)) * new Complex(cos, sin);
        }
    }
}
