using System.Collections.Concurrent;
using SpikyFunctions.Physics.Search.Fast;
using SpikyFunctions.Physics.Search.Grids;
using SpikyFunctions.Physics.Signals;

namespace SpikyFunctions.Physics.Search;

/// <summary>
/// Finds the fitting factors of spiky templates for binaries of one mass pair. Building one makes its tables, so keep
/// it for all spins, tilts and orientations. It is safe to use from many threads at once.
/// </summary>
public sealed class SpikySearch
{
    private readonly Func<IResidual> newResidual;
    private readonly ConcurrentQueue<Workspace> idle = new();

    /// <summary>Builds the search, on the paper's grids where the masses and the detector are the paper's, and else on automatic ones.</summary>
    /// <param name="m1">The heavier mass, in solar masses.</param>
    /// <param name="m2">The lighter mass.</param>
    /// <param name="settings">The detector and the search's options; by default the paper's.</param>
    /// <exception cref="ArgumentException">The masses are out of range or order, or the detector does not hear them.</exception>
    public SpikySearch(double m1, double m2, SearchSettings? settings = null)
        : this(UsualSpace(new Binary(m1, m2, 0, 1), settings ?? new SearchSettings()))
    {
    }

    internal SpikySearch(SearchSpace space)
        : this(space, FastResidual.Factory(space))
    {
    }

    internal SpikySearch(SearchSpace space, Func<IResidual> newResidual) => (Space, this.newResidual) = (space, newResidual);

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
            throw new ArgumentException($"This search is for masses ({Space.Masses.M1}, {Space.Masses.M2}), not ({binary.M1}, {binary.M2}).", nameof(binary));
        }

        var workspace = idle.TryDequeue(out var used) ? used : NewWorkspace();
        var (signal, residual, steps) = workspace;
        signal.Sample(binary, orientation);
        residual.Load(signal.Values);
        var best = steps.Run(residual);
        var result = new SearchResult(best, signal.Weight, signal.PhaseCeiling, Space.WarningsFor(binary, best.Chirp.Template));
        idle.Enqueue(workspace);
        return result;
    }

    private static SearchSpace UsualSpace(Binary masses, SearchSettings settings) => new(masses, settings, SearchGrids.UsualFor(masses, settings));

    private Workspace NewWorkspace() => new(new SampledSignal(Space.Quadrature), newResidual(), new ThreeStepSearch(Space.Settings.SpikeThreshold));

    private sealed record Workspace(SampledSignal Signal, IResidual Residual, ThreeStepSearch Steps);
}
