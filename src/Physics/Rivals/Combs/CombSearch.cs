using SpikyFunctions.Physics.Banks.Combs;
using SpikyFunctions.Physics.Banks.Placed;
using SpikyFunctions.Physics.Noise;
using SpikyFunctions.Physics.Numerics.Vectors;
using SpikyFunctions.Physics.Search;
using SpikyFunctions.Physics.Templates;

namespace SpikyFunctions.Physics.Rivals.Combs;

/// <summary>How many seeds are scanned, how many guesses are tried, and how many of those are climbed to their summits.</summary>
internal sealed record Effort(int Seeds, int Guesses, int Climbs, double Tolerance)
{
    /// <summary>The loudest tooth of a false alarm need not stand out, but its summit is needed only roughly.</summary>
    public static Effort InNoise { get; } = new(Seeds: 192, Guesses: 36, Climbs: 5, Tolerance: 1e-4);

    public static Effort ForSignal { get; } = new(Seeds: 48, Guesses: 96, Climbs: 16, Tolerance: 1e-5);
}

/// <summary>The search over a family of combs: scan, guess, and climb. An instance serves one thread.</summary>
internal sealed class CombSearch(CombSpace space, CombScan scan)
{
    /// <summary>A guess is dropped if no comb comes within this squared rms phase of it.</summary>
    private const double Unreachable = 2;

    /// <summary>Within this, no other start is tried.</summary>
    private const double Reached = 0.5;

    private const int Surveys = 6;

    /// <summary>The steps after which a start is judged.</summary>
    private const int FirstSteps = 4;

    private readonly FlatOverlap<PortableLanes<double>> flat = scan.NewOverlap();
    private readonly CombTrace goal = new(space.Cells.Count);

    public CombPolish Polish { get; } = new(space);

    /// <summary>The hills of the last data.</summary>
    public List<Seed> Seeds { get; private set; } = [];

    /// <summary>
    /// For each of some rising numbers of teeth, the summits that it finds, highest first. Each depends only on those before.
    /// </summary>
    /// <param name="data">Weighted data at the quadrature's nodes.</param>
    /// <param name="counts">The numbers of teeth.</param>
    /// <param name="known">Combs that may lie near the best but for their time, where the data are a known signal; else none.</param>
    /// <param name="effort">In place of the usual one, for checks of convergence.</param>
    public List<CombSummit>[] Run(ReadOnlySpan<Complex> data, int[] counts, IReadOnlyList<Comb> known, Effort? effort = null)
    {
        effort ??= known.Count > 0 ? Effort.ForSignal : Effort.InNoise;
        Polish.Load(data);
        (Seeds, var guesses) = scan.Scan(data, flat, effort.Seeds, counts);
        var found = new List<CombSummit>[counts.Length];
        foreach (var (i, teeth) in counts.Index())
        {
            List<Comb> starts =
            [
                .. Distinct(guesses[i], teeth)
                    .Take(3 * effort.Guesses)
                    .Select(guess => Try(guess, teeth))
                    .OfType<Comb>()
                    .Take(effort.Guesses),
                .. known,
                .. from comb in known.Append(Comb.Of(Seeds[0].Member, space.Shape.Least))
                   from tooth in Enumerable.Range(0, teeth)
                   select OnSeed(comb, Seeds[0], tooth, teeth).Comb,
                .. from summit in i > 0 ? found[i - 1].Take(effort.Climbs) : []
                   from tooth in Enumerable.Range(0, teeth - counts[i - 1] + 1)
                   select Shifted(summit.Comb, -tooth, counts[i - 1], teeth),
            ];
            var summits = Best(starts, teeth, effort);

            // A comb that has lost a tooth at one end may gain a louder one at the other.
            List<Comb> beside = [.. from summit in summits.Take(effort.Climbs / 2) from places in (int[])[-1, 1] select Shifted(
                summit.Comb, places, teeth, teeth
            )];
            found[i] = Highest([.. summits, .. Best(beside, teeth, effort with { Climbs = effort.Climbs / 2 })]);
        }

        return found;
    }

    /// <summary>Some summits, with those that are reached from each stretch of the teeth of longer combs.</summary>
    public List<CombSummit> Improve(List<CombSummit> summits, int teeth, IEnumerable<CombSummit> longer, int more)
    {
        var starts =
            from summit in longer from tooth in Enumerable.Range(0, more - teeth + 1) select Shifted(summit.Comb, tooth, more, teeth);
        return Highest([.. summits, .. Best(starts, teeth, Effort.ForSignal with { Climbs = 3 })]);
    }

    /// <summary>The comb, from a start, that is nearest to another, and the squared rms phase between them.</summary>
    public (Comb Comb, double Squared) Towards(Comb other, Comb start, int teeth)
    {
        AimAlong(other, by: 0, teeth);
        return Polish.Walk.Approach(start, teeth, goal, Surveys);
    }

    /// <summary>The combs to try first for a known signal: its own, and the best chirp with several amounts of modulation.</summary>
    public List<Comb> Known(Source? source, Chirp chirp) =>
        source is var (binary, _)
            ?
            [
                Comb.Of(space.Placement.Family.Own, space.Shape.AmountOf(binary)),
                .. from amount in chirp.Waveform is null ? [] : (double[])[space.Shape.Least, 0.1, 0.3, 0.6]
                   select space.CombOf(chirp, amount),
            ]
            : [];

    /// <inheritdoc cref="IFollowUpSearch.FiltersFor"/>
    public (double?, double) FiltersFor(int teeth) => (space.Placement.Templates, Effort.InNoise.Seeds * scan.OverlapsFor(teeth));

    /// <summary>The highest comb of the last of some numbers of teeth, in noise.</summary>
    public Finding Find(ReadOnlySpan<Complex> data, int[] counts) => FindingOf(Run(data, counts, [])[^1][0], counts[^1]);

    /// <summary>The summits that the most promising of some starts lead to, highest first.</summary>
    public List<CombSummit> Best(IEnumerable<Comb> starts, int teeth, Effort effort) =>
        Highest(
            Highest(starts.Select(start => Polish.Climb(start, teeth, 10 * effort.Tolerance, FirstSteps)))
                .Take(effort.Climbs)
                .Select(summit => Polish.Finish(summit, teeth, effort.Tolerance))
        );

    /// <summary>The comb that keeps another's angle and has a seed as one of its teeth, and the squared rms phase that is left.</summary>
    public (Comb Comb, double Squared) OnSeed(Comb comb, Seed seed, int tooth, int teeth)
    {
        AimAlong(comb, by: 0, teeth);
        scan.Aim(seed, tooth, goal);
        return Polish.Walk.Approach(comb, teeth, goal, Surveys);
    }

    /// <summary>Summits of the same height are the same, though their parameters may lie far apart along a valley.</summary>
    private static List<CombSummit> Highest(IEnumerable<CombSummit> summits)
    {
        var kept = new List<CombSummit>();
        foreach (var summit in summits.OrderByDescending(summit => summit.Overlap))
        {
            if (kept.Count == 0 || summit.Overlap < kept[^1].Overlap * (1 - 1e-4))
            {
                kept.Add(summit);
            }
        }

        return kept;
    }

    /// <summary>Neighbouring kinds of angle guess alike, and no seed may take all the tries.</summary>
    private static IEnumerable<Guess> Distinct(List<Guess> guesses, int teeth)
    {
        var taken = new List<Guess>();
        foreach (var guess in guesses)
        {
            var same = taken.FindAll(other => other.Seed == guess.Seed);
            if (same.Count < 2 * teeth && same.TrueForAll(other => other.Tooth != guess.Tooth || Math.Abs(other.Size - guess.Size) > 1))
            {
                taken.Add(guess);
                yield return guess;
            }
        }
    }

    private Finding FindingOf(CombSummit summit, int teeth) =>
        new(summit.Overlap, Height: summit.Overlap, data =>
        {
            Polish.Load(data);
            return FindingOf(Polish.Climb(summit.Comb, teeth, Effort.InNoise.Tolerance), teeth);
        });

    private Comb? Try(Guess guess, int teeth)
    {
        for (var c = 0; c < goal.Angle.Length; c++)
        {
            goal.Angle[c] = guess.Size * guess.Kind.Shape[c];
        }

        scan.Aim(Seeds[guess.Seed], guess.Tooth, goal);
        var like = guess.Kind.Near(guess.Size);
        var best = Polish.Walk.Approach(like, teeth, goal, Surveys);
        if (best.Squared > Reached)
        {
            // A comb with the right angle may lie across a fold of the family. Then the seed's own template is the better start.
            var other = Polish.Walk.Approach(Comb.Of(Seeds[guess.Seed].Member, like.Amount), teeth, goal, Surveys);
            best = other.Squared < best.Squared ? other : best;
        }

        return best.Squared < Unreachable ? best.Comb : null;
    }

    /// <summary>The comb that begins some places along from the first tooth of another, which has its own number of them.</summary>
    private Comb Shifted(Comb other, int by, int ownTeeth, int teeth)
    {
        AimAlong(other, by, ownTeeth);
        return Polish.Walk.Approach(other, teeth, goal, Surveys).Comb;
    }

    private void AimAlong(Comb comb, int by, int teeth)
    {
        Polish.Walk.Stand(comb, teeth);
        for (var (c, here) = (0, Polish.Walk.Here); c < goal.Angle.Length; c++)
        {
            (goal.Phase[c], goal.Angle[c]) = (here.Phase[c] + by * here.Angle[c], here.Angle[c]);
        }
    }
}
