using System.Runtime.Intrinsics;
using SpikyFunctions.Physics.Banks.Placed;
using SpikyFunctions.Physics.Search;
using SpikyFunctions.Physics.Search.Grids;
using SpikyFunctions.Physics.Signals;
using SpikyFunctions.Physics.Templates;
using SpikyFunctions.Physics.Waveforms.Phenom;

namespace SpikyFunctions.Physics.Banks.Aligned;

/// <summary>Step 1 with all aligned templates of any model, each over its own band. The detector's band must have an end.</summary>
/// <remarks>
/// They are placed and scanned as the chirps of an <see cref="AlignedBank"/> are, as if all had the amplitude of the signals' guide.
/// The best hills are then climbed with the model's own amplitudes and phases.
/// </remarks>
internal sealed record ModelBank(ITemplateModel Model) : IAlignedBank
{
    public const BankFeatures Features = BankFeatures.AnyData | BankFeatures.Followed;

    /// <summary>About how many templates are made for the mesh, and for one search.</summary>
    private const int ForMesh = 6000, ForSearch = 3000;

    public BankFeatures Supports => Features;

    public LightSpin LightSpin { get; init; } = LightSpin.Any;

    public IAlignedBank With(LightSpin limit) => this with { LightSpin = limit };

    public double SecondsFor(SignalSet signals) => Model.SecondsFor(AlignedBinary.Of(signals.Binary));

    public SearchGrids AutomaticGrids(SignalSet signals) => RoughPlacementOf(signals).Grids;

    public double WindowOf(SignalSet signals, SearchGrids grids) => RoughPlacementOf(signals).Window;

    public SearchCost CostOf(SignalSet signals, SearchGrids grids)
    {
        var seconds = SecondsFor(signals);
        return AlignedBank.IsAtOwnChirp(grids)
            ? new(seconds, 0, 0)
            : RoughPlacementOf(signals).CostOf(grids)
                + new SearchCost(ForSearch * seconds + 5e-6 * grids.QuadraturePoints, ForMesh * seconds, 0);
    }

    public Func<IChirpSearch> Build(SearchSpace space) =>
        AlignedBank.IsAtOwnChirp(space.Grids)
            ? () => new OwnChirp(space, new Family(space.Signals, this).TemplateOf(AlignedBinary.Of(space.Masses)).ArrivingAt(0))
            : PlacementOf(space.Signals).Build(space);

    /// <summary>Sizes are asked for long before a search, and for many binaries, so a built-in model stands in for them.</summary>
    public Placement RoughPlacementOf(SignalSet signals) =>
        (this with { Model = Model.HasMerger(AlignedBinary.Of(signals.Binary)) ? PhenomDModel.Instance : TaylorF2Model.Instance })
            .PlacementOf(signals);

    public Placement PlacementOf(SignalSet signals) => Placement.Of(signals, this, () => new Family(signals, this), thoroughness: 1);

    /// <summary>Models with a merger are not made for the last thousandths of the spin, and LALSuite's refuse them.</summary>
    private sealed class Family(SignalSet signals, ModelBank bank)
        : AlignedFamily(signals.Binary, bank.LightSpin, bank.Model.IsChirp ? 1 : 0.998)
    {
        private readonly ITemplateModel model = bank.Model;
        private readonly ModelPhases phases = new(signals, bank.Model);

        public override bool HasEnvelopes => true;

        public BoundedWaveform TemplateOf(AlignedBinary binary) =>
            new(model, binary, signals.Band.Low, Math.Clamp(model.EndOf(binary), signals.Band.Low, signals.Band.Noise.HighestFrequency));

        public override Chirp ChirpAt(Vector256<double> parameters, double tc) => TemplateOf(BinaryAt(parameters)).ArrivingAt(tc);

        public override (Vector512<double> Point, double Time) Locate(FlatSpace flat, Vector256<double> parameters) =>
            phases.Locate(flat, BinaryAt(parameters));

        public override (Vector512<double> Point, double Time) Locate(FlatSpace flat, Chirp chirp) =>
            phases.Locate(flat, chirp.Waveform!.Binary);
    }
}
