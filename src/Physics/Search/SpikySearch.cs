using System.Collections.Concurrent;
using System.Numerics;
using SpikyFunctions.Physics.Noise;
using SpikyFunctions.Physics.Search.Fast;
using SpikyFunctions.Physics.Search.Grids;
using SpikyFunctions.Physics.Search.Refinement;
using SpikyFunctions.Physics.Search.Rivals;
using SpikyFunctions.Physics.Signals;

namespace SpikyFunctions.Physics.Search;

/// <summary>
/// Finds the fitting factors of spiky templates for binaries of one mass pair. Building one makes its tables, so keep
/// it for all spins, tilts and orientations. It is safe to use from many threads at once.
/// </summary>
public sealed class SpikySearch
{
    private readonly Func<Workspace> newWorkspace;
    private readonly ConcurrentQueue<Workspace> idle = new();

    /// <summary>Builds the search, on the paper's grids where the masses and the detector are the paper's, and else on automatic ones.</summary>
    /// <param name="m1">The heavier mass, in solar masses.</param>
    /// <param name="m2">The lighter mass.</param>
    /// <param name="settings">The detector and the search's options; by default the paper's.</param>
    /// <exception cref="ArgumentException">The masses are out of range or order, or the detector does not hear them.</exception>
    public SpikySearch(double m1, double m2, SearchSettings? settings = null)
        : this(UsualSpace(new Binary(m1, m2, 0, 1), settings ?? new SearchSettings())) { }

    internal SpikySearch(SearchSpace space)
        : this(space, FastResidual.Factory(space)) { }

    internal SpikySearch(SearchSpace space, Func<IResidual> newResidual)
    {
        Space = space;
        var settings = space.Settings;
        var (newRefinement, newRival) = (
            settings.Refine ? JointRefinement.Factory(space) : null,
            settings.CompareWithBcv ? BcvSearch.Factory(space) : null
        );
        newWorkspace = () =>
            new Workspace(
                new SampledSignal(space.Quadrature, settings.Thomas),
                newResidual(),
                new ThreeStepSearch(settings.SpikeThreshold),
                newRefinement?.Invoke(),
                newRival?.Invoke()
            );
    }

    internal SearchSpace Space { get; }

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
        var signal = workspace.Signal;
        signal.Sample(binary, orientation);
        var grid = workspace.Search(signal.Values);
        var refined = workspace.Refinement?.Refine(signal.Values, grid, binary, orientation);
        var warnings = Space.WarningsFor(binary, grid.Chirp.Template);
        var result = new SearchResult((refined ?? grid).AtMostOne(), signal.Weight, signal.PhaseCeiling, warnings)
        {
            Unrefined = refined is null ? null : grid.AtMostOne(),
            Bcv = workspace.Rival?.Run(signal.Values, grid.Chirp.Template).AtMostOne(),
        };
        idle.Enqueue(workspace);
        return result;
    }

    /// <summary>Runs the same searches on noise, with or without a signal in it. Every overlap of the result is then a signal-to-noise ratio.</summary>
    internal SearchResult RunInNoise(GaussianNoise noise, Injection? injection)
    {
        var workspace = idle.TryDequeue(out var used) ? used : newWorkspace();
        var data = Observe(noise, injection, workspace.Signal);
        var grid = workspace.Search(data);
        var refined = workspace.Refinement?.Refine(data, grid);
        var result = new SearchResult(refined ?? grid, injection is null ? 0 : workspace.Signal.Weight, double.NaN, SearchWarnings.None)
        {
            Unrefined = refined is null ? null : grid,
            Bcv = workspace.Rival?.Run(data, grid.Chirp.Template),
        };
        idle.Enqueue(workspace);
        return result;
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

    private static SearchSpace UsualSpace(Binary masses, SearchSettings settings) =>
        new(masses, settings, SearchGrids.UsualFor(masses, settings));

    /// <summary>What one thread needs for a search.</summary>
    private sealed record Workspace(
        SampledSignal Signal,
        IResidual Residual,
        ThreeStepSearch Steps,
        JointRefinement? Refinement,
        BcvSearch? Rival
    )
    {
        public TemplateFit Search(ReadOnlySpan<Complex> data)
        {
            Residual.Load(data);
            return Steps.Run(Residual);
        }
    }
}

/// <summary>A signal to add to noise, at the signal-to-noise ratio that its own template would find on average.</summary>
internal sealed record Injection(Binary Binary, Orientation Orientation, double Snr);
