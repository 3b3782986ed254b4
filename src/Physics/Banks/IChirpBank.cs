using System.Numerics;
using SpikyFunctions.Physics.Search;
using SpikyFunctions.Physics.Search.Grids;
using SpikyFunctions.Physics.Signals;
using SpikyFunctions.Physics.Templates;

namespace SpikyFunctions.Physics.Banks;

/// <summary>The templates of step 1: chirps that do not precess.</summary>
internal interface IChirpBank
{
    /// <summary>The grids for these signals where the user chooses none.</summary>
    SearchGrids UsualGrids(SignalSet signals);

    /// <summary>Grids that are worked out from the signals.</summary>
    SearchGrids AutomaticGrids(SignalSet signals);

    /// <summary>The same chirps, with no correction of their amplitude.</summary>
    IChirpBank WithoutAmplitude();

    /// <summary>The same chirps for a search that stops after this step, whose grids need not serve the later ones.</summary>
    IChirpBank UpToStep(int steps) => this;

    /// <summary>The stretch of arrival times over which each template is tried, in seconds.</summary>
    double WindowOf(SignalSet signals, SearchGrids grids) => grids.Tc.Max - grids.Tc.Min;

    SearchCost CostOf(SignalSet signals, SearchGrids grids);

    /// <summary>Builds the tables that all threads share, and returns a maker of one search for each thread.</summary>
    Func<IChirpSearch> Build(SearchSpace space);
}

/// <summary>Step 1 for one set of signals. An instance serves one thread.</summary>
internal interface IChirpSearch
{
    /// <summary>The best chirp for weighted data at the quadrature's nodes, with the carrier divided out.</summary>
    /// <param name="data">The data.</param>
    /// <param name="source">What they are the signal of, for a bank that samples it at nodes of its own; null where they hold noise.</param>
    Fit<Chirp> Best(ReadOnlySpan<Complex> data, Source? source = null);

    /// <summary>Whether a better chirp than this may lie outside the bank.</summary>
    SearchWarnings WarningsFor(Chirp chirp);
}
