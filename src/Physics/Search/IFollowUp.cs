using SpikyFunctions.Physics.Noise;
using SpikyFunctions.Physics.Search.Grids;
using SpikyFunctions.Physics.Signals;

namespace SpikyFunctions.Physics.Search;

/// <summary>A search that follows the three steps on the same data: their refinement, or a rival family of templates.</summary>
internal interface IFollowUp
{
    /// <summary>What the bank of step 1 must support.</summary>
    BankFeatures Needs { get; }

    /// <summary>Whether its searches can <see cref="IFollowUpSearch.Find"/> beside any bank.</summary>
    bool IsFollowed => false;

    SearchCost CostOf(SearchPlan plan, SignalSet signals, SearchGrids grids);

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

    /// <summary>One of its statistics in noise, where that needs no earlier step and can be followed; else null.</summary>
    Finding? Find(ReadOnlySpan<Complex> data, SearchDepth depth) => null;

    /// <summary>
    /// For that statistic: the templates that it filters over all times, or null for those of step 1; and the overlaps at one time.
    /// </summary>
    (double? Filters, double Overlaps) FiltersFor(SearchDepth depth) => (null, double.NaN);
}

/// <summary>A binary, and how it is seen.</summary>
internal readonly record struct Source(Binary Binary, Orientation Orientation);
