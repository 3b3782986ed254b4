using System.Runtime.Intrinsics;
using SpikyFunctions.Physics.Banks.Aligned;
using SpikyFunctions.Physics.Banks.Listed;
using SpikyFunctions.Physics.Noise;
using SpikyFunctions.Physics.Numerics.Vectors;
using SpikyFunctions.Physics.Search;
using SpikyFunctions.Physics.Search.Grids;
using SpikyFunctions.Physics.Signals;
using SpikyFunctions.Physics.Templates;
using SpikyFunctions.Physics.Waveforms.Phenom;

namespace SpikyFunctions.Physics.Banks.Sampled;

/// <summary>Step 1 with a user's bank, for any template model and any signal. One instance serves all signals and threads.</summary>
/// <remarks>The detector's band must have an end.</remarks>
internal sealed record SampledBank(BankTemplate[] Templates, ITemplateModel Model, BankWindow Window) : IListedBank
{
    /// <summary>About how many templates are matched in full for one signal.</summary>
    private const int Climbs = 10;

    /// <summary>The tables of the latest banks, sized in templates of 400 bytes each. Two of the largest fit, or eight of any.</summary>
    private static readonly BoundedCache<(BankTemplate[], ITemplateModel, NoiseCurve, double), object> Tables = new(capacity: 2_000_000);

    public BankFeatures Supports => ListedBank.Features;

    public bool MeasuresSignals => true;

    /// <summary>How many banks take turns on each signal. They share one bank's room in the cache, so that none evicts another.</summary>
    public int InTurns { get; init; } = 1;

    private int CachedSize => Math.Clamp(Templates.Length, 250_000, 1_000_000) / InTurns;

    private int Steps { get; init; } = 3;

    public IChirpBank UpToStep(int steps) => steps == Steps ? this : this with { Steps = steps };

    /// <summary>The sizes of the grids need only a rough idea of where the templates lie, which the built-in model gives at once.</summary>
    public SearchGrids AutomaticGrids(SignalSet signals)
    {
        if (Steps == 1)
        {
            return ListedBank.WithoutCorrections;
        }

        var (merging, inspiral) = (new ModelPhases(signals, PhenomDModel.Instance), new ModelPhases(signals, TaylorF2Model.Instance));
        return ListedBank.GridsAround(signals, SortedFor(signals.Band), Window, (flat, binary) =>
            (Model.HasMerger(binary) ? merging : inspiral).Locate(flat, binary).Point);
    }

    public IChirpBank ForOwnChirp() => new ModelBank(Model);

    public SearchCost CostOf(SignalSet signals, SearchGrids grids)
    {
        var nodes = signals.HasHigherModes ? 200 + 100 * signals.Binary.CyclesBetween(signals.Band.Low, signals.Band.High) / 13 : 200;
        var seconds = 1e-4 + 5e-8 * nodes + 1e-9 * Templates.Length + Climbs * Model.SecondsFor(AlignedBinary.Of(signals.Binary));
        return new SearchCost(seconds, 0, 1e6) + SearchCost.OfPassing(500 * nodes);
    }

    public Func<IChirpSearch> Build(SearchSpace space) =>
        Vector512.IsHardwareAccelerated
            ? () => SearchFor<WideLanes<float>, WideLanes<double>>(space.Signals)
            : () => SearchFor<PortableLanes<float>, PortableLanes<double>>(space.Signals);

    private SampledSearch<TSingles, TDoubles> SearchFor<TSingles, TDoubles>(SignalSet signals)
        where TSingles : unmanaged, ILanes<TSingles, float>
        where TDoubles : unmanaged, ILanes<TDoubles, double> => new(TablesFor<TSingles>(signals.Band), signals, Window);

    public SortedTemplates SortedFor(Band band) =>
        Vector512.IsHardwareAccelerated ? TablesFor<WideLanes<float>>(band).Templates : TablesFor<PortableLanes<float>>(band).Templates;

    private BankTables<TLanes> TablesFor<TLanes>(Band band)
        where TLanes : unmanaged, ILanes<TLanes, float> =>
        (BankTables<TLanes>)Tables.GetOrAdd((Templates, Model, band.Noise, band.Low), CachedSize, () =>
            new BankTables<TLanes>(new(Templates, Model, band.Noise, band.Low), new(band.Noise, band.Low)));
}
