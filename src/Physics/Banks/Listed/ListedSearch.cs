using System.Runtime.CompilerServices;
using SpikyFunctions.Physics.Search;
using SpikyFunctions.Physics.Search.Fast.Vectors;
using SpikyFunctions.Physics.Signals;
using SpikyFunctions.Physics.Templates;

namespace SpikyFunctions.Physics.Banks.Listed;

/// <summary>The search of a sorted bank for one signal. docs/performance.md has the method and the checks.</summary>
/// <remarks>
/// It supposes a high match, which rules out most templates and times, and supposes a lower one only if it finds none as high.
/// </remarks>
internal sealed class ListedSearch<TSingles, TDoubles>(SortedBank bank, SignalSet signals, Source source)
    where TSingles : unmanaged, ILanes<TSingles, float>
    where TDoubles : unmanaged, ILanes<TDoubles, double>
{
    private const double FirstSupposed = 0.65;
    private const double LastSupposed = 5e-4;

    // Matches that differ by less are a tie.
    private const double Tie = 1e-9;

    private readonly SignalTrack track = new(signals, source, bank.Unit);
    private readonly List<(Density Density, NodeSignal Signal)> sampled = [];
    private readonly List<Candidate> candidates = [];
    private Fit<Chirp> best;

    /// <summary>The best of the templates at some places, of which there is at least one.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Fit<Chirp> Best(int first, int nearest, int end)
    {
        var scan = new BatchScan<TSingles>(bank, signals, track, Sample);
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
                    var (match, known) = (Math.Max(supposed, best.FF), candidates.Count);
                    scan.Scan(batch, (first, end), match, FloorOf(match), candidates);
                    ClimbLeader(known);
                }
            }

            candidates.Sort(static (a, b) => b.Match.CompareTo(a.Match));
            for (var k = 0; k < candidates.Count && candidates[k].Match >= FloorOf(best.FF); k++)
            {
                Climb(candidates[k]);
            }

            if (best.FF >= supposed || supposed < LastSupposed)
            {
                return best.FF > 0 ? best : FirstRow(first, end);
            }
        }
    }

    /// <summary>The lowest estimate that the scan may give for a peak of this height.</summary>
    private static double FloorOf(double match) => match * (match > FirstSupposed ? 0.95 : 0.88);

    /// <summary>Where no template shares any of the signal's band, all tie at 0.</summary>
    private Fit<Chirp> FirstRow(int first, int end)
    {
        var (binary, chirp) = bank[Enumerable.Range(first, end - first).MinBy(place => bank[place].Chirp.Row)];
        return new(Chirp.Of(binary, 0) with { Listed = chirp }, 0);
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
        var (phase, scale) = (binary.Phase - signals.Carrier, bank.ScaleOf(chirp));
        var signal = Sample(FineDensity(phase, chirp, candidate.Time));
        var (overlap, time) = ExactMatch<TDoubles>.Climb(signal, track, phase, chirp, candidate.Time, (best.FF - Tie) / scale);
        var match = overlap * scale;
        if (match > best.FF + Tie || (match >= best.FF - Tie && chirp.Row < best.Template.Listed?.Row))
        {
            best = new(Chirp.Of(binary, time) with { Listed = chirp }, match);
        }
    }

    /// <summary>Twice the nodes at which the template, or a weak sideband of the signal, would alias, and 512 at least.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Density FineDensity(in ChirpPhase phase, ListedChirp chirp, double time)
    {
        Span<float> coefficients = stackalloc float[PhaseTerms.Count];
        Span<double> delays = stackalloc double[SignalTrack.Stretches];
        PhaseTerms.Coefficients(phase, coefficients);
        for (var s = 0; s < delays.Length && track.Frequencies[2 * s] < chirp.High; s++)
        {
            for (var point = 2 * s; point <= 2 * s + 2; point++)
            {
                var delay = track.Parts[s].Delay - time;
                for (var k = 0; k < PhaseTerms.Count; k++)
                {
                    delay += coefficients[k] * track.Delays[point * PhaseTerms.Count + k];
                }

                delays[s] = Math.Max(delays[s], 2 * (Math.Abs(delay) + 4 * track.Parts[s].Spread));
            }
        }

        var band = signals.Band;
        return track.DensityFor(delays, new(Steep: 512 / band.Low, Flat: Math.Max(512 / (band.High - band.Low), 20 / band.Low)));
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

        sampled.Add((density, new NodeSignal(signals, source, bank.Nodes.Of(density, signals.Band.High), bank.Unit)));
        return sampled[^1].Signal;
    }
}
