using SpikyFunctions.Physics.Noise;
using SpikyFunctions.Physics.Templates;
using SpikyFunctions.Physics.Waveforms.Phenom;

namespace SpikyFunctions.Physics.Banks.Building;

/// <summary>A model's templates as one detector hears them, and how well a bank of them is to match.</summary>
/// <param name="Model">The templates' model.</param>
/// <param name="Noise">The detector. Its band must have an end.</param>
/// <param name="FLow">Where the band begins, in hertz.</param>
/// <param name="MinimalMatch">The match that every binary should have with some template.</param>
internal sealed record TemplateSpace(ITemplateModel Model, NoiseCurve Noise, double FLow, double MinimalMatch)
{
    private readonly CumulativeWeight weight = new(Noise, FLow, Noise.HighestFrequency);

    /// <summary>The built-in models that resemble the templates most. They cost next to nothing, and refuse no binary.</summary>
    public ITemplateModel Guide { get; } =
        new SwitchedModel(Model.Name, [(Model.HasMerger, PhenomDModel.Instance), (_ => true, TaylorF2Model.Instance)]);

    /// <summary>Its pivot has a third of an inspiral's squared signal-to-noise ratio below it.</summary>
    public Slowness Slowness => new(weight.FrequencyAt(weight.UpTo(Noise.HighestFrequency) / 3));

    /// <summary>The share of that ratio which lies between two frequencies.</summary>
    public double ShareBetween(double low, double high) => (weight.UpTo(high) - weight.UpTo(low)) / weight.UpTo(Noise.HighestFrequency);
}
