using System.Collections.Concurrent;
using SpikyFunctions.Physics.Noise;
using SpikyFunctions.Physics.Search.Fast;
using SpikyFunctions.Physics.Signals;
using SpikyFunctions.Physics.Templates;

namespace SpikyFunctions.Physics.Search;

/// <summary>
/// Finds the fitting factors of spiky templates for binaries of one mass pair. Building one makes its tables, so keep
/// it for all spins, tilts and orientations. It is safe to use from many threads at once.
/// </summary>
public sealed class SpikySearch
{
    private readonly Func<Workspace> newWorkspace;
    private readonly ConcurrentQueue<Workspace> idle = new();

    /// <summary>Builds the search, on the paper's grids for the paper's masses and detector, and else on automatic ones.</summary>
    /// <param name="m1">The heavier mass, in solar masses.</param>
    /// <param name="m2">The lighter mass.</param>
    /// <param name="settings">The detector and the search's options; by default the paper's.</param>
    /// <exception cref="ArgumentException">The masses are out of range or order, or the detector does not hear them.</exception>
    public SpikySearch(double m1, double m2, SearchSettings? settings = null)
        : this(UsualSpace(new Binary(m1, m2, 0, 1), (settings ?? new SearchSettings()).Plan())) { }

    internal SpikySearch(SearchSpace space)
        : this(space, space.Plan.Bank.Build(space), FastResidual.Factory(space)) { }

    internal SpikySearch(SearchSpace space, Func<IChirpSearch> newChirps, Func<IResidual> newResidual)
    {
        Space = space;
        space.Plan.Require(space.Plan.FollowUps.Aggregate(BankFeatures.None, (needs, followUp) => needs | followUp.Needs));
        var newFollowUps = space.Plan.FollowUps.Select(followUp => followUp.Build(space)).ToList();
        newWorkspace = () =>
        {
            var chirps = newChirps();
            var steps = new ThreeStepSearch(chirps, newResidual, space.Plan);
            return new Workspace(space, chirps, steps, newFollowUps.ConvertAll(make => make()));
        };
    }

    internal SearchSpace Space { get; }

    private SearchDepth Whole => new(Space.Plan.Steps);

    /// <summary>Runs the three steps on one signal.</summary>
    /// <param name="binary">The source. It must have the masses that this search was built for.</param>
    /// <param name="orientation">Where the source lies and how it is turned.</param>
    /// <exception cref="ArgumentException">The masses differ, or the detector is exactly blind to the source.</exception>
    public SearchResult Run(Binary binary, Orientation orientation)
    {
        ArgumentNullException.ThrowIfNull(binary);
        if ((binary.M1, binary.M2) != (Space.Masses.M1, Space.Masses.M2))
        {
            throw new ArgumentException(
                $"This search is for masses ({Space.Masses.M1}, {Space.Masses.M2}), not ({binary.M1}, {binary.M2}).",
                nameof(binary)
            );
        }

        var workspace = idle.TryDequeue(out var used) ? used : newWorkspace();
        // A waveform of LALSuite's costs more than step 1 does, so it is sampled at the quadrature's nodes only where those are used.
        var signal = Space.Plan is { Steps: 1, FollowUps: [], Bank.MeasuresSignals: true } ? null : workspace.Signal;
        signal?.Sample(binary, orientation);
        var data = signal is null ? [] : signal.Values;
        var source = new Source(binary, orientation);
        var best = workspace.Steps.Run(data, source, Whole).AtMostOne();
        var warnings = workspace.Chirps.WarningsFor(best.Chirp.Template) | Space.Signals.WarningsFor(binary);
        var (modulation, ceiling) = workspace.Chirps.OwnSize ?? signal!.Size;
        var found = new SearchResult(best, Space.Signals.WeightOf(modulation), ceiling, warnings)
        {
            EndFrequency = Space.Signals.EndFrequency,
            Sigma = Space.Signals.SigmaOf(modulation),
        };
        var result = workspace.FollowUp(data, found, source);
        idle.Enqueue(workspace);
        return result;
    }

    /// <summary>Runs the same searches on noise, with or without a signal. Every overlap is then a signal-to-noise ratio.</summary>
    internal SearchResult RunInNoise(GaussianNoise noise, Injection? injection)
    {
        Space.Plan.Require(BankFeatures.AnyData);
        var workspace = idle.TryDequeue(out var used) ? used : newWorkspace();
        var data = Observe(noise, injection, workspace.Signal);
        var weight = injection is null ? 0 : workspace.Signal.Weight;
        var best = workspace.Steps.Run(data, source: null, Whole);
        var result = workspace.FollowUp(data, new(best, weight, double.NaN, SearchWarnings.None), source: null);
        idle.Enqueue(workspace);
        return result;
    }

    /// <summary>Part of the search, for one thread, on any data at the quadrature's nodes. Overlaps are signal-to-noise ratios.</summary>
    /// <param name="depth">How much is run.</param>
    /// <param name="statistic">Its value in the result.</param>
    internal Func<Complex[], Finding> Searcher(SearchDepth depth, Func<SearchResult, double> statistic)
    {
        Space.Plan.Require(BankFeatures.AnyData);
        var (workspace, steps) = (newWorkspace(), depth with { Steps = Math.Min(depth.Steps, Space.Plan.Steps) });
        var followUp = workspace.Own(depth.FollowUp);
        var isFollowed = followUp is null && Space.Plan.Bank.Supports.HasFlag(BankFeatures.Followed);
        Finding After(Fit<Chirp> chirp, Complex[] data)
        {
            var result = new SearchResult(workspace.Steps.After(chirp, data, steps), 0, double.NaN, SearchWarnings.None);
            return new(
                statistic(followUp?.Run(data, result, source: null) ?? result),
                chirp.FF,
                isFollowed ? next => After(workspace.Chirps.Follow(next, chirp.Template), next) : null
            );
        }

        return data => followUp?.Find(data, depth) ?? After(workspace.Chirps.Best(data), data);
    }

    /// <summary>
    /// How many templates part of the search filters over all times, and how many overlaps at one time its grids then hold. The second
    /// is NaN where the number of spikes has no limit, or a follow-up has no grids.
    /// </summary>
    internal (double Filters, double Overlaps) FiltersFor(SearchDepth depth)
    {
        var (grids, steps) = (Space.Grids, Math.Min(depth.Steps, Space.Plan.Steps));
        var spikes = steps < 3 ? 0 : depth.MostSpikes < int.MaxValue ? depth.MostSpikes : double.NaN;
        var overlaps =
            (steps < 2 ? 0 : (double)grids.B.Count * grids.C.Count * grids.Delta.Count) + spikes * 2 * grids.F0.Count * grids.Sigma.Count;
        var (filters, more) = newWorkspace().Own(depth.FollowUp)?.FiltersFor(depth) ?? (null, 0);
        return (filters ?? Space.Plan.Bank.CostOf(Space.Signals, grids).Filters, overlaps + more);
    }

    /// <summary>An orientation of a source that is drawn evenly from the volume in which its own template would find it.</summary>
    /// <remarks>That volume goes as the cube of the signal's weight, so each isotropic orientation is kept with that probability.</remarks>
    internal Orientation DrawByVolume(Binary binary, ulong seed)
    {
        var workspace = idle.TryDequeue(out var used) ? used : newWorkspace();
        for (var attempt = 0; ; attempt++)
        {
            var orientation = Orientation.Drawn(seed, attempt);
            workspace.Signal.Sample(binary, orientation);
            if (new SplitMix64(~seed).Uniform(attempt) < Math.Pow(workspace.Signal.Weight, 3))
            {
                idle.Enqueue(workspace);
                return orientation;
            }
        }
    }

    /// <summary>The data that a detector would record. <paramref name="signal"/> is left holding the injected signal.</summary>
    internal Complex[] Observe(GaussianNoise noise, Injection? injection, SampledSignal signal)
    {
        var data = new Complex[Space.Quadrature.Count];
        noise.Sample(Space.Quadrature, data);
        if (injection is not null)
        {
            signal.Sample(injection.Binary, injection.Orientation);
            for (var j = 0; j < data.Length; j++)
            {
                data[j] += injection.Snr * signal.Values[j];
            }
        }

        return data;
    }

    private static SearchSpace UsualSpace(Binary masses, SearchPlan plan)
    {
        try
        {
            var signals = plan.SignalsOf(masses);
            return new SearchSpace(plan, signals, plan.Bank.UsualGrids(signals));
        }
        catch (NoBandException e)
        {
            throw Refusal(plan.FLow, e);
        }

        static ArgumentException Refusal(double fLow, NoBandException e) =>
            new($"There is no band from {fLow} Hz: {e.Message}.", nameof(fLow), e);
    }

    /// <summary>What one thread needs for a search.</summary>
    private sealed record Workspace(SearchSpace Space, IChirpSearch Chirps, ThreeStepSearch Steps, List<IFollowUpSearch> FollowUps)
    {
        public SampledSignal Signal => field ??= Space.NewSignal();

        public IFollowUpSearch? Own(IFollowUp? followUp) =>
            Space.Plan.FollowUps.Zip(FollowUps).FirstOrDefault(pair => pair.First.Equals(followUp)).Second;

        public SearchResult FollowUp(ReadOnlySpan<Complex> data, SearchResult found, Source? source)
        {
            foreach (var followUp in FollowUps)
            {
                found = followUp.Run(data, found, source);
            }

            return found;
        }
    }
}

/// <summary>A signal to add to noise, at the signal-to-noise ratio that its own template would find on average.</summary>
internal sealed record Injection(Binary Binary, Orientation Orientation, double Snr);
