using MathNet.Numerics;
using MathNet.Numerics.Statistics;

namespace SpikyFunctions.Physics.Noise;

/// <summary>One rung of a ladder: noise that lies beyond the level of the rung below.</summary>
/// <param name="Levels">
/// The statistic, rising. Of this rung's noise, the share <see cref="SubsetSimulation.ShareAbove"/>(i) exceeds value i. The last is the
/// level on which the next rung stands.
/// </param>
/// <param name="Acceptance">The share of the chains' proposals that were accepted; 1 on the first rung, which has no chains.</param>
/// <param name="Step">The chains' last β: how much fresh noise a proposal held.</param>
internal sealed record Rung(double[] Levels, double Acceptance, double Step);

/// <summary>
/// Reaches rare values of a statistic in Gaussian noise by a ladder of levels, each exceeded a tenth as often as the last
/// (Au and Beck, Probabilistic Engineering Mechanics 16, 263).
/// </summary>
/// <remarks>
/// The noise beyond a level is sampled by Markov chains that start from the highest tenth of the rung below. Their proposal,
/// z′ = √(1 − β²)·z + β·ξ with fresh noise ξ, leaves the normal law unchanged. So the only test is whether z′ exceeds the level, and the
/// number of dimensions does not matter.
/// <para>
/// Where a finding can be followed, a chain stays on its hill and searches no other. The rest of the window then counts only by the chance
/// F(height) that it holds no higher hill, which is fitted to the first rung. Hills are independent, so a chain that also accepts by the
/// ratio of these chances samples the same law as one that searches the whole window.
/// </para>
/// </remarks>
/// <param name="quadrature">The nodes that get noise.</param>
/// <param name="search">What a search reaches in some data.</param>
/// <param name="seed">Selects the ladder. Different ones are independent.</param>
internal sealed class SubsetSimulation(Quadrature quadrature, Func<Complex[], Finding> search, ulong seed)
{
    public const int States = 500;

    /// <summary>Each rung is rarer than the last by this factor, which is also the length of a chain.</summary>
    public const int Ratio = 10;

    /// <summary>
    /// The first rung has no chains, so this many do as well as a later rung's. That matters where the others are followed.
    /// </summary>
    public const int StatesBeforeFollowing = 120;

    /// <summary>A rung's levels cut it into this many parts. Between them the logarithm of the probability is close to linear.</summary>
    private const int Parts = 20;

    /// <summary>Near this acceptance a chain forgets its start soonest.</summary>
    private const double WantedAcceptance = 0.35;

    private readonly ulong stream = new SplitMix64(seed).Bits(0);
    private Func<double, double>? logChance;
    private long draws;

    /// <summary>The share of a rung's noise that exceeds its level of this number.</summary>
    public static double ShareAbove(int level) => 1 - (level + 1.0) / Parts;

    /// <summary>Enough rungs to pass a probability by <see cref="Ratio"/>, so that most ladders reach their mean threshold.</summary>
    public static int RungsFor(double probability) => (int)Math.Ceiling(-Math.Log(probability, Ratio) - 1e-9) + 1;

    /// <param name="rungs">How many rungs.</param>
    /// <param name="followedStates">The size of a rung whose chains follow their hills. More are worth while where that is quick.</param>
    /// <param name="cancellation">Stops it.</param>
    public Rung[] Climb(int rungs, int followedStates, CancellationToken cancellation)
    {
        var ladder = new Rung[rungs];
        List<State> states = [Judge(Fresh(), search, cancellation)];
        var isFollowed = states[0].Found.Follow is not null;
        states.AddRange(
            Enumerable.Range(1, (isFollowed ? StatesBeforeFollowing : States) - 1).Select(_ => Judge(Fresh(), search, cancellation))
        );
        logChance = isFollowed ? FitHeights(states) : null;
        var (acceptance, step) = (1.0, 0.6);
        for (var rung = 0; ; rung++)
        {
            var rising = states.Select(state => state.Value).Order().ToList();
            double LevelAt(int level) => (level + 1) * rising.Count / Parts is var above ? (rising[above - 1] + rising[above]) / 2 : 0;
            ladder[rung] = new Rung([.. Enumerable.Range(0, Parts - Parts / Ratio).Select(LevelAt)], acceptance, step);
            if (rung == rungs - 1)
            {
                return ladder;
            }

            // The starts keep their order of birth, so that β is not tuned on the highest ones first.
            var starts = states
                .Index()
                .OrderByDescending(item => item.Item.Value)
                .Take(states.Count / Ratio)
                .OrderBy(item => item.Index)
                .Select(item => item.Item)
                .ToList();
            starts = [.. Enumerable.Range(0, (isFollowed ? followedStates : States) / Ratio).Select(chain => starts[chain % starts.Count])];
            (states, acceptance) = Spread(starts, ladder[rung].Levels[^1], ref step, cancellation);
        }
    }

    private (List<State> States, double Acceptance) Spread(
        List<State> starts,
        double level,
        ref double step,
        CancellationToken cancellation
    )
    {
        var states = new List<State>(starts.Count * Ratio);
        var total = 0;
        foreach (var (chain, start) in starts.Index())
        {
            states.Add(start);
            var accepted = 0;
            for (var link = 1; link < Ratio; link++)
            {
                var last = states[^1];
                var proposal = Judge(Blend(last.Data, step), last.Found.Follow ?? search, cancellation);
                var isTaken = proposal.Value > level && StaysHighest(last.Found, proposal.Found);
                accepted += isTaken ? 1 : 0;
                states.Add(isTaken ? proposal : last);
            }

            // The corrections shrink from chain to chain, as Robbins and Monro's do, so that β settles.
            step = Math.Min(1, step * Math.Exp((accepted / (Ratio - 1.0) - WantedAcceptance) / Math.Sqrt(chain + 4)));
            total += accepted;
        }

        return (states, (double)total / (states.Count - starts.Count));
    }

    private static State Judge(Complex[] data, Func<Complex[], Finding> by, CancellationToken cancellation)
    {
        cancellation.ThrowIfCancellationRequested();
        return new State(data, by(data));
    }

    /// <summary>ln F. The highest of many hills has a square that follows Gumbel's law, which is fitted by its mean and spread.</summary>
    private static Func<double, double> FitHeights(List<State> states)
    {
        var (mean, spread) = states.Select(state => state.Found.Height * state.Found.Height).MeanStandardDeviation();
        var scale = spread * Math.Sqrt(6) / Math.PI;
        return height => -Math.Exp((mean - height * height) / scale - Constants.EulerMascheroni);
    }

    private bool StaysHighest(Finding last, Finding next) =>
        logChance is null || Math.Log(new SplitMix64(~stream).Uniform(draws)) < logChance(next.Height) - logChance(last.Height);

    private Complex[] Fresh()
    {
        var data = new Complex[quadrature.Count];
        new GaussianNoise(stream, draws++).Sample(quadrature, data);
        return data;
    }

    private Complex[] Blend(Complex[] old, double step)
    {
        var (data, kept) = (Fresh(), Math.Sqrt(1 - step * step));
        for (var j = 0; j < data.Length; j++)
        {
            data[j] = kept * old[j] + step * data[j];
        }

        return data;
    }

    private readonly record struct State(Complex[] Data, Finding Found)
    {
        public double Value => Found.Statistic;
    }
}
