using SpikyFunctions.Physics.Banks.Combs;
using SpikyFunctions.Physics.Banks.Listed;
using SpikyFunctions.Physics.Noise;
using SpikyFunctions.Physics.Rivals.Combs;
using SpikyFunctions.Physics.Search;
using SpikyFunctions.Physics.Templates;

namespace SpikyFunctions.Physics.Rivals.Harmonics;

/// <summary>Finds the best template for each number of harmonics. An instance serves one thread.</summary>
internal sealed class HarmonicSearch(CombSpace space, HarmonicShape shape, CombSearch search, int[] counts) : IFollowUpSearch
{
    /// <summary>How many of the summits for one number of harmonics are tried with each other number.</summary>
    private const int Shared = 3;

    /// <summary>
    /// A template of the last harmonics is named for a signal only if the signal's own are loudest there, and it gains more than this.
    /// </summary>
    private const double Tie = 0.001;

    private readonly BankHarmonics? bank = space.Search.Plan.Bank is IListedBank listed ? new(space, search, listed) : null;

    public SearchResult Run(ReadOnlySpan<Complex> data, SearchResult found, Source? source)
    {
        var chirp = found.OnGrids.Chirp.Template;
        if (bank is not null && chirp.Waveform is null)
        {
            var nothing = new Dictionary<string, double> { ["ff"] = 0 };
            return found with { Rivals = counts.Aggregate(found.Rivals, (all, count) => all.Add(HarmonicFamily.NameOf(count), nothing)) };
        }

        var known = search.Known(source, chirp);
        var summits = search.Run(data, counts, known);
        if (source is not null)
        {
            // The summit of more harmonics often shows where that of fewer lies.
            for (var i = counts.Length - 2; i >= 0; i--)
            {
                summits[i] = search.Improve(summits[i], counts[i], summits[i + 1].Take(Shared), counts[i + 1]);
            }
        }

        var margin = known is not [var own, ..] || bank is not null ? 0 : search.Polish.Measure(own, teeth: 1).First > 0 ? Tie : 1;
        var (fewer, least) = ((Comb?)null, found.OnGrids.Chirp.FF);
        foreach (var (count, free) in counts.Zip(summits))
        {
            // The best template of fewer harmonics is one of more too, so that more never give less.
            var fits = (bank?.Best(chirp, free, count, fewer) ?? free).Take(margin > 0 ? int.MaxValue : 1)
                .Select(summit => summit.Comb)
                .Concat(new[] { fewer }.OfType<Comb>())
                .Select(comb => search.Polish.Measure(comb, count));
            var (best, first) = fits.MaxBy(fit => fit.Summit.Overlap + (fit.First == 0 && fit.Summit.Overlap >= least ? margin : 0));
            (fewer, least) = (best.Comb, best.Overlap);
            found = found with { Rivals = found.Rivals.Add(HarmonicFamily.NameOf(count), Describe(best, first, source is not null)) };
        }

        return found;
    }

    public Finding Find(ReadOnlySpan<Complex> data, SearchDepth depth) =>
        search.Find(data, Array.FindAll(counts, n => n <= depth.Harmonics));

    public (double?, double) FiltersFor(SearchDepth depth) => search.FiltersFor(depth.Harmonics);

    private Dictionary<string, double> Describe(CombSummit summit, int first, bool isSignal)
    {
        var chirp = space.ChirpOf(summit.Comb);
        var binary = chirp.Waveform!.Binary;
        var values = new Dictionary<string, double>
        {
            ["ff"] = isSignal ? Math.Min(summit.Overlap, 1) : summit.Overlap,
            ["m1"] = binary.M1,
            ["m2"] = binary.M2,
            ["spin1z"] = binary.Spin1z,
            ["spin2z"] = binary.Spin2z,
            ["spin1perp"] = shape.SpinAcross(binary, summit.Comb.Amount),
            ["tc"] = chirp.Tc,
            ["first"] = first,
        };
        if (chirp.Waveform is ListedWaveform listed)
        {
            values["template"] = listed.Row;
        }

        return values;
    }
}
