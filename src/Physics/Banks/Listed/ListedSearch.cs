using SpikyFunctions.Physics.Numerics.Vectors;
using SpikyFunctions.Physics.Search;
using SpikyFunctions.Physics.Signals;
using SpikyFunctions.Physics.Templates;

namespace SpikyFunctions.Physics.Banks.Listed;

/// <summary>The search of a sorted bank for one signal. docs/physics/methods.md has the method and the checks.</summary>
/// <remarks>
/// It supposes a high match, which rules out most templates and times, and supposes a lower one only if it finds none as high.
/// </remarks>
internal sealed class ListedSearch<TSingles, TDoubles>(SortedBank bank, SignalSet signals, Source source)
    where TSingles : unmanaged, ILanes<TSingles, float>
    where TDoubles : unmanaged, ILanes<TDoubles, double>
{
    private const double FirstSupposed = 0.65;
    private const double LastSupposed = 5e-4;

    // A template that crosses the signal too steeply to reach this is some thousand cycles from it.
    private const double Steep = 0.02;

    // Distant templates whose estimates are close match about equally badly, so only this many are climbed in a round.
    private const int MostCrossings = 8;

    private readonly SignalTrack track = new(signals, source, bank.Unit);
    private readonly List<(Density Density, NodeSignal Signal)> sampled = [];
    private readonly List<Candidate> candidates = [];
    private readonly HashSet<int> distant = [];
    private readonly List<Crossing> crossings = [];
    private Fit<Chirp> best;

    private NodeBudget Budget =>
        field ??= new(signals.Band, FineDensity(default, signals.Band.High, track.StretchAt(track.Centre).Delay));

    private DistantMatch Distant => field ??= new(bank, signals, source, track);

    /// <summary>The best of the templates at some places, of which there is at least one.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Fit<Chirp> Best(int first, int nearest, int end)
    {
        var scan = new BatchScan<TSingles>(bank, signals, track, Budget, Sample, SetAsideIfSteep);
        var (lowest, middle, highest) = (first / TSingles.Count, nearest / TSingles.Count, (end - 1) / TSingles.Count);
        for (var supposed = FirstSupposed; ; supposed = Math.Max(best.FF, supposed / 2.5))
        {
            candidates.Clear();
            for (var turn = 0; turn <= 2 * Math.Max(middle - lowest, highest - middle); turn++)
            {
                // Outwards from the signal's chirp mass, so that the match to beat rises early.
                var batch = turn % 2 == 0 ? middle + turn / 2 : middle - (turn + 1) / 2;
                if (batch >= lowest && batch <= highest)
                {
                    var known = candidates.Count;
                    Scan(scan, Math.Max(first, batch * TSingles.Count), Math.Min(end, (batch + 1) * TSingles.Count), supposed);
                    ClimbLeader(known);
                }
            }

            candidates.Sort(static (a, b) => b.Match.CompareTo(a.Match));
            for (var k = 0; k < candidates.Count && candidates[k].Match >= FloorOf(best.FF); k++)
            {
                Climb(candidates[k]);
            }

            ClimbCrossings();
            if (best.FF >= supposed || supposed < LastSupposed)
            {
                return best.FF > 0 ? best : bank.Templates.FirstRow(first, end);
            }
        }
    }

    /// <summary>The lowest estimate that the scan may give for a peak of this height.</summary>
    private static double FloorOf(double match) => match * (match > FirstSupposed ? 0.95 : 0.88);

    /// <summary>Scans some places of one batch. Where that is too dear it halves them, until the distant templates stand alone.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Scan(BatchScan<TSingles> scan, int first, int end, double supposed)
    {
        var match = Math.Max(supposed, best.FF);
        if (scan.TryScan(first / TSingles.Count, (first, end), match, FloorOf(match), candidates))
        {
            return;
        }

        if (end - first == 1)
        {
            SetAside(first);
            return;
        }

        Scan(scan, first, (first + end) / 2, supposed);
        Scan(scan, (first + end) / 2, end, supposed);
    }

    private bool SetAsideIfSteep(int place)
    {
        if (!distant.Contains(place) && Distant.Estimate(place) is { AtBest: < Steep } crossing)
        {
            distant.Add(place);
            crossings.Add(crossing);
        }

        return distant.Contains(place);
    }

    private void SetAside(int place)
    {
        if (distant.Add(place))
        {
            crossings.Add(Distant.Estimate(place));
        }
    }

    private void ClimbCrossings()
    {
        // The signal's sidebands may meet at a crossing, and lift it above its estimate.
        foreach (var crossing in crossings.OrderByDescending(c => c.Match).Take(MostCrossings).TakeWhile(c => 1.5 * c.Match > best.FF))
        {
            var (match, time) = Distant.Climb(crossing);
            best = bank.Templates.Better(best, crossing.Place, time, match);
        }

        crossings.Clear();
    }

    /// <summary>Climbs the best of the new candidates at once if it seems to lead, since a higher match rules out more.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void ClimbLeader(int known)
    {
        var (leader, match) = (-1, 1.01 * best.FF);
        for (var k = known; k < candidates.Count; k++)
        {
            (leader, match) = candidates[k].Match > match ? (k, candidates[k].Match) : (leader, match);
        }

        if (leader >= 0)
        {
            Climb(candidates[leader]);
            candidates.RemoveAt(leader);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Climb(Candidate candidate)
    {
        var (binary, chirp) = bank[candidate.Place];
        var (phase, scale) = (TaylorF2.PhaseOf(binary) - signals.Carrier, bank.ScaleOf(chirp));
        var density = FineDensity(phase, chirp.High, candidate.Time);
        if (!Budget.Allows(density))
        {
            SetAside(candidate.Place);
            return;
        }

        var wanted = (best.FF - SortedTemplates.Tie) / scale;
        var (overlap, time) = ExactMatch<TDoubles>.Climb(Sample(density), track, phase, chirp, candidate.Time, wanted);
        best = bank.Templates.Better(best, candidate.Place, time, overlap * scale);
    }

    /// <summary>Twice the nodes at which the template, or a weak sideband of the signal, would alias, and 512 at least.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Density FineDensity(in ChirpPhase phase, double high, double time)
    {
        Span<float> coefficients = stackalloc float[PhaseTerms.Count];
        Span<double> delays = stackalloc double[SignalTrack.StretchCount];
        PhaseTerms.Coefficients(phase, coefficients);
        for (var s = 0; s < delays.Length && track.Frequencies[2 * s] < high; s++)
        {
            for (var point = 2 * s; point <= 2 * s + 2; point++)
            {
                var delay = track.Stretches[s].Delay - time;
                for (var k = 0; k < PhaseTerms.Count; k++)
                {
                    delay += coefficients[k] * track.Delays[point * PhaseTerms.Count + k];
                }

                delays[s] = Math.Max(delays[s], 2 * (Math.Abs(delay) + 4 * track.Stretches[s].Spread));
            }
        }

        return track.DensityFor(delays, NodeBudget.LeastFine(signals.Band));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private NodeSignal Sample(Density density)
    {
        foreach (var (known, signal) in sampled)
        {
            if (known == density)
            {
                return signal;
            }
        }

        if (sampled.Sum(kept => kept.Signal.Nodes.Count) > Budget.MostNodes)
        {
            sampled.Clear();
        }

        sampled.Add((density, new NodeSignal(signals, source, bank.Nodes.Of(density, signals.Band.High), bank.Unit)));
        return sampled[^1].Signal;
    }
}
