using SpikyFunctions.Physics.Templates;

namespace SpikyFunctions.Physics.Search;

/// <summary>A whole spiky template, step by step.</summary>
/// <param name="Chirp">Step 1.</param>
/// <param name="Oscillation">Step 2.</param>
/// <param name="Spikes">Step 3, in the order found.</param>
public sealed record TemplateFit(Fit<Chirp> Chirp, Fit<Oscillation> Oscillation, IReadOnlyList<Fit<Spike>> Spikes)
{
    /// <summary>The fitting factor: the overlap of the whole template.</summary>
    public double FF => Spikes.Count > 0 ? Spikes[^1].FF : Oscillation.FF;

    internal TemplateFit AtMostOne() =>
        FF <= 1 && Chirp.FF <= 1 && Oscillation.FF <= 1 && Spikes.All(spike => spike.FF <= 1)
            ? this
            : new(Chirp.AtMostOne(), Oscillation.AtMostOne(), [.. Spikes.Select(spike => spike.AtMostOne())]);
}
