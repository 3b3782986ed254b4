using SpikyFunctions.Physics.Search.Grids;
using SpikyFunctions.Physics.Signals;

namespace SpikyFunctions.Physics.Search;

/// <summary>A search that follows the three steps on the same data: their refinement, or a rival family of templates.</summary>
internal interface IFollowUp
{
    /// <summary>What the bank of step 1 must support.</summary>
    BankFeatures Needs { get; }

    SearchCost CostOf(SignalSet signals, SearchGrids grids);

    /// <summary>Builds the tables that all threads share, and returns a maker of one search for each thread.</summary>
    Func<IFollowUpSearch> Build(SearchSpace space);
}

/// <summary>A follow-up for one set of signals. An instance serves one thread.</summary>
internal interface IFollowUpSearch
{
    /// <summary>The result so far, with what this search finds added.</summary>
    /// <param name="data">Weighted data at the quadrature's nodes.</param>
    /// <param name="found">The result so far.</param>
    /// <param name="source">Where the data are one signal with no noise, its source; else null.</param>
    SearchResult Run(ReadOnlySpan<Complex> data, SearchResult found, Source? source);
}

/// <summary>A binary, and how it is seen.</summary>
internal readonly record struct Source(Binary Binary, Orientation Orientation);
