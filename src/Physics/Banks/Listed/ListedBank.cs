using System.Runtime.Intrinsics;
using SpikyFunctions.Physics.Banks.Aligned;
using SpikyFunctions.Physics.Banks.Placed;
using SpikyFunctions.Physics.Noise;
using SpikyFunctions.Physics.Numerics.Vectors;
using SpikyFunctions.Physics.Search;
using SpikyFunctions.Physics.Search.Grids;
using SpikyFunctions.Physics.Signals;
using SpikyFunctions.Physics.Templates;

namespace SpikyFunctions.Physics.Banks.Listed;

/// <summary>Step 1 with the templates of a user's bank. One instance serves all signals and threads.</summary>
internal sealed class ListedBank(BankTemplate[] templates, BankWindow window) : IListedBank
{
    public const BankFeatures Features = BankFeatures.None;

    // The templates on each side of the signal's chirp mass among which the nearest is sought, to size the quadrature.
    private const int Neighbours = 64;

    private const double DistantCycles = 1e4;

    /// <summary>Step 1 alone takes only the signal's weight and phase ceiling from the quadrature.</summary>
    public static readonly SearchGrids WithoutCorrections = new() { QuadraturePoints = 1000, Quadrature = QuadratureRule.Graded };

    public BankFeatures Supports => Features;

    public BankWindow Window => window;

    private BoundedCache<(NoiseCurve, double), SortedBank> Sorted { get; init; } = new(capacity: 2);

    private int Steps { get; init; } = 3;

    public SortedTemplates SortedFor(Band band) => TablesFor(band).Templates;

    public IChirpBank UpToStep(int steps) => steps == Steps ? this : new ListedBank(templates, window) { Sorted = Sorted, Steps = steps };

    /// <summary>The quadrature follows the chirps that mimic precession, and the bank's nearest template however far it is.</summary>
    public SearchGrids AutomaticGrids(SignalSet signals)
    {
        if (Steps == 1)
        {
            return WithoutCorrections;
        }

        return GridsAround(signals, SortedFor(signals.Band), window, (flat, binary) =>
            flat.Locate(TaylorF2.PhaseOf(binary)).Point);
    }

    /// <summary>Grids for steps 2 and 3, given where templates lie in the signals' flat space.</summary>
    public static SearchGrids GridsAround(
        SignalSet signals,
        SortedTemplates bank,
        BankWindow window,
        Func<FlatSpace, AlignedBinary, Vector512<double>> locate
    )
    {
        var flat = new FlatSpace(signals);
        var (first, nearest, end) = bank.Around(signals.Binary.ChirpMass, window);
        (first, end) = (Math.Max(first, nearest - Neighbours), Math.Min(end, nearest + Neighbours));
        var gap = Enumerable
            .Range(first, end - first)
            .Select(place => locate(flat, bank[place].Binary))
            .DefaultIfEmpty()
            .MinBy(point => Vector512.Dot(point, point));
        var stray = new double[signals.Band.Frequencies.Length];
        for (var k = 0; k < FlatSpace.Dimensions; k++)
        {
            stray = ChirpMetric.Less(stray, gap[k], flat[k].Values);
        }

        var region = Region.Around(signals, flat, Search.Grids.AutomaticGrids.Margin, gap: 0, reach: 1);
        var duration = region.Duration + Math.Sqrt(Vector512.Dot(gap, gap));
        return Search.Grids.AutomaticGrids.Around(
            signals,
            [(region.Length, flat[0].Values), (region.Width, flat[1].Values), (duration, flat.Time.Values), (1.5, stray)]
        );
    }

    public IChirpBank ForOwnChirp() => new AlignedBank();

    /// <summary>Every template in the window is bounded, and a few thousand of them are scanned.</summary>
    public SearchCost CostOf(SignalSet signals, SearchGrids grids)
    {
        var (bank, band, chirpMass) = (SortedFor(signals.Band), signals.Band, signals.Binary.ChirpMass);
        var (first, nearest, end) = bank.Around(chirpMass, window);
        double DelayTo(int place) => first == end ? 0 : bank.DelayTo(Math.Clamp(place, first, end - 1), chirpMass);

        // Where even the nearest template is distant, few can be ruled out, and the crossing of each is worked out.
        var crossings = Math.Min(DelayTo(nearest - 1), DelayTo(nearest)) * band.Low > DistantCycles ? 3e7 + 5e4 * (end - first) : 0;
        var passing = new NodeBudget(band, NodeBudget.LeastFine(band)).BytesFor(Math.Max(DelayTo(first), DelayTo(end - 1)));
        return SearchCost.InNanoseconds(search: 3e5 + 200.0 * (end - first) + crossings, build: 100.0 * grids.QuadraturePoints, bytes: 1e6)
            + SearchCost.OfPassing(passing);
    }

    public Func<IChirpSearch> Build(SearchSpace space)
    {
        var search = new Windowed(TablesFor(space.Signals.Band), space.Signals, window);
        return () => search;
    }

    private SortedBank TablesFor(Band band)
    {
        var lanes = Vector512.IsHardwareAccelerated ? WideLanes<float>.Count : PortableLanes<float>.Count;
        return Sorted.GetOrAdd((band.Noise, band.Low), size: 1, () =>
            new SortedBank(new(templates, TaylorF2Model.Instance, band.Noise, band.Low), band.Noise, band.Low, lanes));
    }

    private sealed class Windowed(SortedBank bank, SignalSet signals, BankWindow window) : IChirpSearch
    {
        public Fit<Chirp> Best(ReadOnlySpan<Complex> data, Source? source = null)
        {
            var signal = source!.Value;
            var (first, nearest, end) = bank.Templates.Around(signals.Binary.ChirpMass, window);
            return first == end ? new(new Chirp(signals.Binary.ChirpMass, signals.Binary.TotalMass, 0), 0)
                : Vector512.IsHardwareAccelerated
                    ? new ListedSearch<WideLanes<float>, WideLanes<double>>(bank, signals, signal).Best(first, nearest, end)
                : new ListedSearch<PortableLanes<float>, PortableLanes<double>>(bank, signals, signal).Best(first, nearest, end);
        }

        public SearchWarnings WarningsFor(Chirp chirp) => chirp.Waveform is null ? SearchWarnings.NoTemplateInWindow : SearchWarnings.None;
    }
}
