using SpikyFunctions.Physics.Search.Grids;
using SpikyFunctions.Physics.Signals;
using SpikyFunctions.Physics.Templates;

namespace SpikyFunctions.Physics.Search;

/// <summary>What a bank can do beyond searching a signal. Whatever needs one of these goes only with a bank that has it.</summary>
[Flags]
internal enum BankFeatures
{
    None = 0,

    /// <summary>It searches any data at the quadrature's nodes, noise too. Without this it samples signals at nodes of its own.</summary>
    AnyData = 1,

    /// <summary>Its chirps have no envelope and lie all around the signal, so one may be moved, or held at the signal's.</summary>
    FreeChirps = 2,

    /// <summary>It searches any axes value by value, that of the amplitude correction too.</summary>
    Lattice = 4,

    /// <summary>It can lay out its chirps either by the metric or on a lattice.</summary>
    ChoiceOfPlacement = 8,

    /// <summary>Its searches can <see cref="IChirpSearch.Follow"/> a chirp, and so can the rival families beside it.</summary>
    Followed = 16,
}

/// <summary>The templates of step 1: chirps that do not precess.</summary>
internal interface IChirpBank
{
    BankFeatures Supports { get; }

    /// <summary>The grids for these signals where the user chooses none.</summary>
    SearchGrids UsualGrids(SignalSet signals) => AutomaticGrids(signals);

    /// <summary>Grids that are worked out from the signals.</summary>
    SearchGrids AutomaticGrids(SignalSet signals);

    /// <summary>Chirps of the same kind that can be held at the signal's own, with no correction of their amplitude.</summary>
    IChirpBank ForOwnChirp() => this;

    /// <summary>The same chirps for a search that stops after this step, whose grids need not serve the later ones.</summary>
    IChirpBank UpToStep(int steps) => this;

    /// <summary>Whether its searches have an <see cref="IChirpSearch.OwnSize"/>.</summary>
    bool MeasuresSignals => false;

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
    /// <param name="source">What they are the signal of. It is null only for a bank of <see cref="BankFeatures.AnyData"/>.</param>
    Fit<Chirp> Best(ReadOnlySpan<Complex> data, Source? source = null);

    /// <summary>The summit of the hill on which a chirp stands, in data much like those for which it was found.</summary>
    Fit<Chirp> Follow(ReadOnlySpan<Complex> data, Chirp earlier) => throw new NotSupportedException();

    /// <summary>Whether a better chirp than this may lie outside the bank.</summary>
    SearchWarnings WarningsFor(Chirp chirp);

    /// <summary>
    /// The size of the last signal, where the search takes that from its own nodes. It then needs no data; else this is null.
    /// </summary>
    SignalSize? OwnSize => null;
}
