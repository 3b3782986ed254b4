using System.Collections.Concurrent;
using SpikyFunctions.Physics.Noise;
using SpikyFunctions.Physics.Numerics;
using SpikyFunctions.Physics.Signals;
using SpikyFunctions.Physics.Templates;

namespace SpikyFunctions.Physics.Waveforms;

/// <summary>Any source's templates, over a band from <paramref name="low"/> to <paramref name="high"/> hertz.</summary>
/// <remarks>A source may take seconds for one, and a search comes back to the best few, so the latest are kept.</remarks>
internal sealed class SourceTemplates(IWaveformSource source, double low, double high) : ITemplateModel
{
    /// <summary>About 80 MB of them.</summary>
    private const int MostKept = 10_000;

    private readonly ConcurrentDictionary<AlignedBinary, MainMode> kept = new();
    private int made;

    public string Name => source.Name;

    public bool IsChirp => false;

    public double SecondsFor(AlignedBinary binary) => 3e-5 + source.SecondsFor(binary, low, frequencies: 200);

    /// <summary>A template is one mode, which has died away by the end of the built-in model's ringdown.</summary>
    public double EndOf(AlignedBinary binary) =>
        Math.Min(source.EndOf(binary.TotalMass), BuiltInSource.PhenomD.Templates.EndOf(binary));

    public bool HasMerger(AlignedBinary binary) => source.Traits.HasFlag(WaveformTraits.Merger);

    public void Trace(AlignedBinary binary, FrequencyTable frequencies, Span<double> amplitudes, Span<double> phases)
    {
        if (EndOf(binary) <= low * Band.Narrowest)
        {
            BuiltInSource.GuideTo(source).Trace(binary, frequencies, amplitudes, phases);
            amplitudes.Clear();
            return;
        }

        if (!kept.TryGetValue(binary, out var mode))
        {
            if (Interlocked.Increment(ref made) % MostKept == 0)
            {
                kept.Clear();
            }

            mode = kept[binary] = new MainMode(source, Emission.FaceOn(binary, low, Math.Min(high, EndOf(binary))));
        }

        mode.Trace(frequencies, amplitudes, phases);
    }
}
