using SpikyFunctions.Physics.Banks.Listed;
using SpikyFunctions.Physics.Numerics.Vectors;
using SpikyFunctions.Physics.Search;
using SpikyFunctions.Physics.Signals;
using SpikyFunctions.Physics.Templates;

namespace SpikyFunctions.Physics.Banks.Sampled;

/// <summary>
/// The search of a <see cref="SampledBank"/> for one set of signals. docs/physics/methods.md has the method and the checks.
/// </summary>
/// <remarks>
/// It first finds a good template near the signal's track. The angle arccos(match) obeys the triangle inequality, so a template that
/// beats a match of M must match that one to 2M² − 1. Where M is high, that leaves only its close neighbours. Otherwise every template
/// is tried that crosses the signal's track at a shallow enough angle.
/// </remarks>
internal sealed class SampledSearch<TSingles, TDoubles>(BankTables<TSingles> bank, SignalSet signals, BankWindow window) : IChirpSearch
    where TSingles : unmanaged, ILanes<TSingles, float>
    where TDoubles : unmanaged, ILanes<TDoubles, double>
{
    /// <summary>Down to this match between two templates, their distance bounds it.</summary>
    private const double Close = 0.6;

    /// <summary>No template is sought for a match below this.</summary>
    private const double Faintest = 0.004;

    private const int Seeds = 2;

    private readonly List<Candidate> candidates = [];
    private readonly List<Candidate> climbed = [];

    /// <summary>For each batch in turn, 1/(1 + d), where d is its least distance from the latest centre.</summary>
    private readonly List<float> nearness = [];

    /// <summary>The largest distance from that centre at which a template was tried.</summary>
    private float seedReach;
    private (int First, int End) allowed;
    private SignalProfile signal = null!;
    private SampledScan<TSingles> scan = null!;
    private SampledMatch<TDoubles> exact = null!;
    private Fit<Chirp> best;
    private bool hasRefusals;

    public SignalSize? OwnSize => signal.Size;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Fit<Chirp> Best(ReadOnlySpan<Complex> data, Source? source = null)
    {
        (signal, best, hasRefusals) = (new(bank.Columns, signals, source!.Value), default, false);
        (allowed.First, _, allowed.End) = bank.Templates.Around(signals.Binary.ChirpMass, window);
        if (allowed.First == allowed.End)
        {
            return new(new Chirp(signals.Binary.ChirpMass, signals.Binary.TotalMass, 0), 0);
        }

        (scan, exact) = (new(bank.Columns, signal), new(bank.Templates, bank.Columns, signals, signal));
        climbed.Clear();
        if (signals.TimeDoubt > 0)
        {
            signal.DelayTrack(scan.Arrival(signals.TimeDoubt));
        }

        TryNearest(signal.Track);
        if (best.FF > Close && Needed < 0.9)
        {
            TryNearest(PhaseOfBest());
        }

        if (Needed >= Close)
        {
            TryNeighbours();
        }
        else
        {
            TryCrossings(signal.Track);
        }

        return best.FF > 0 ? best : bank.Templates.FirstRow(allowed.First, allowed.End);
    }

    public SearchWarnings WarningsFor(Chirp chirp) =>
        (chirp.Waveform is null ? SearchWarnings.NoTemplateInWindow : 0) | (hasRefusals ? SearchWarnings.TemplatesRefused : 0);

    /// <summary>How well a template must match the best so far, to beat it.</summary>
    private double Needed => 2 * best.FF * best.FF - 1;

    /// <summary>The lowest estimate that the scan may give for a template that beats the best so far.</summary>
    private double Floor => best.FF - 0.008 - 0.05 * (1 - best.FF) * Math.Min(1, 3 * best.FF);

    /// <summary>The largest rms phase between two templates that match this well.</summary>
    private static float RadiusFor(double match) => (float)(0.15 + 1.6 * Math.Sqrt(2 * (1 - match)) + 14 * (1 - match) * (1 - match));

    /// <summary>
    /// The slabs whose chirp times are near enough to the signal's for a match like this. The nearest is always among them.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private ReadOnlySpan<Slab<TSingles>> SlabsFor(double match)
    {
        var (chirpMass, low) = (signals.Binary.ChirpMass, bank.Columns.Low);
        var reach = (1.5 * Density.Shape(low / 25) + 0.15 * AlignedBinary.ChirpTime(chirpMass, low)) / (match * match);
        var (first, nearest, end) = bank.Templates.Around(chirpMass, new(reach, null));
        nearest = Math.Clamp(nearest, allowed.First, allowed.End - 1);
        var slabs = bank.Holding(Math.Clamp(first, allowed.First, nearest), Math.Clamp(end, nearest + 1, allowed.End));
        foreach (var slab in slabs)
        {
            hasRefusals |= slab.HasRefusals;
        }

        return slabs;
    }

    /// <summary>The value in the lanes that hold a template within the user's window, and 0 in the others.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private TSingles IfAllowed(Slab<TSingles> slab, TemplateBatch<TSingles> batch, TSingles value)
    {
        var (first, last) = (TSingles.Of(Math.Max(0, allowed.First - slab.First)), TSingles.Of(allowed.End - 1 - slab.First));
        return TSingles.IfAtMost(first, batch.Offset, TSingles.IfAtMost(batch.Offset, last, value));
    }

    /// <summary>Tries the few batches that seem to lie nearest to a phase.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void TryNearest(double[] centre)
    {
        var around = new Neighbourhood<TSingles>(bank.Columns, signal, centre);
        var nearest = new PriorityQueue<(Slab<TSingles> Slab, int Batch), float>();
        var (bar, half, one) = (1e-20f, TSingles.Of(0.5f), TSingles.Of(1));
        nearness.Clear();
        seedReach = 0;
        foreach (var slab in SlabsFor(1))
        {
            around.Enter(slab);
            for (var number = 0; number < slab.Batches; number++)
            {
                var (distance, _, shared) = around.Measure(slab[number]);
                nearness.Add(ArrivalTimeBounds<TSingles>.Largest(one / (one + distance)));
                var likely = IfAllowed(slab, slab[number], shared / TSingles.MultiplyAdd(distance * half, distance, one));
                if (TSingles.AnyAtLeast(likely, bar))
                {
                    nearest.Enqueue((slab, number), ArrivalTimeBounds<TSingles>.Largest(likely));
                    if (nearest.Count > Seeds)
                    {
                        nearest.TryDequeue(out _, out bar);
                    }
                }
            }
        }

        while (nearest.TryDequeue(out var seed, out _))
        {
            around.Enter(seed.Slab);
            var (distance, time, _) = around.Measure(seed.Slab[seed.Batch]);
            var closest = 1 / ArrivalTimeBounds<TSingles>.Largest(IfAllowed(seed.Slab, seed.Slab[seed.Batch], one / (one + distance))) - 1;
            var (start, end) = around.TimesAround(time, TSingles.Min(distance, TSingles.Of(4)));
            seedReach = Math.Max(seedReach, 2 * closest + 2);
            Scan(seed.Slab, seed.Batch, start, end, TSingles.IfAtMost(distance, TSingles.Of(2 * closest + 2), one));
        }

        Climb(most: 1);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void TryNeighbours()
    {
        var (around, radius) = (new Neighbourhood<TSingles>(bank.Columns, signal, PhaseOfBest()), TSingles.Of(RadiusFor(Needed)));

        // The best lies among those that were nearest to the last centre, so its neighbours cannot lie far from that either.
        var (least, next) = (1 / (1 + 2 * (RadiusFor(Needed) + seedReach)), 0);
        foreach (var slab in SlabsFor(1))
        {
            around.Enter(slab);
            for (var number = 0; number < slab.Batches; number++)
            {
                if (nearness[next++] >= least)
                {
                    var (distance, time, _) = around.Measure(slab[number]);
                    var (start, end) = around.TimesAround(time, distance);
                    Scan(slab, number, start, end, TSingles.IfAtMost(distance, radius, TSingles.Of(1)));
                }
            }
        }

        Climb(most: int.MaxValue);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void TryCrossings(double[] track)
    {
        var crossings = new Crossings<TSingles>(bank.Columns, signal);
        // It supposes a high match, which rules out most templates and times, and supposes a lower one only if it finds none as high.
        for (var supposed = Math.Max(best.FF, 0.6); ; supposed = Math.Max(best.FF, supposed / 2))
        {
            foreach (var slab in SlabsFor(supposed))
            {
                crossings.Enter(slab, track);
                for (var number = 0; number < slab.Batches; number++)
                {
                    var (start, end) = crossings.TimesFor(slab[number], Math.Max(supposed, best.FF));
                    Scan(slab, number, start, end, TSingles.IfAtMost(start, end, TSingles.Of(1)));
                }

                // A higher match rules out more.
                Climb(most: 1, above: 1.02 * best.FF);
            }

            Climb(most: int.MaxValue);
            if (best.FF >= supposed || supposed < Faintest)
            {
                return;
            }
        }
    }

    /// <summary>Scans the lanes that are marked with a 1, if there are any.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Scan(Slab<TSingles> slab, int number, TSingles start, TSingles end, TSingles marks)
    {
        marks = IfAllowed(slab, slab[number], marks);
        if (TSingles.AnyAtLeast(marks, 1))
        {
            scan.Scan(slab, number, start * marks, end * marks + (marks - TSingles.Of(1)), Math.Max(Floor, 0), candidates);
        }
    }

    /// <summary>Matches the best candidates in full, for as long as they may beat the best so far.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Climb(int most, double above = 0)
    {
        candidates.Sort(static (a, b) => (a.Match, b.Place).CompareTo((b.Match, a.Place)));
        for (; most > 0 && candidates is [.., var next] && next.Match >= Math.Max(Floor, above); candidates.RemoveAt(candidates.Count - 1))
        {
            if (!WasClimbed(next))
            {
                var (match, time) = exact.Climb(next, best.FF - SortedTemplates.Tie);
                (best, most) = (bank.Templates.Better(best, next.Place, time, match), most - 1);
                climbed.Add(next);
            }
        }

        var floor = Floor;
        candidates.RemoveAll(candidate => candidate.Match < floor);
    }

    private bool WasClimbed(Candidate candidate)
    {
        foreach (var other in climbed)
        {
            if (other.Place == candidate.Place && Math.Abs(other.Time - candidate.Time) < signal.TimeStep)
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>The best template's phase at the columns, with its t_c.</summary>
    private double[] PhaseOfBest()
    {
        var phases = new double[Columns.Count];
        bank.Templates.Model.Trace(best.Template.Waveform!.Binary, bank.Columns.Table, stackalloc double[Columns.Count], phases);
        for (var k = 0; k < phases.Length; k++)
        {
            phases[k] += Math.Tau * bank.Columns.Hertz[k] * best.Template.Tc;
        }

        return phases;
    }
}
