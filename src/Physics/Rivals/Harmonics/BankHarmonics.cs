using System.Runtime.Intrinsics;
using SpikyFunctions.Physics.Banks.Combs;
using SpikyFunctions.Physics.Banks.Listed;
using SpikyFunctions.Physics.Rivals.Combs;
using SpikyFunctions.Physics.Templates;

namespace SpikyFunctions.Physics.Rivals.Harmonics;

/// <summary>The harmonics of a user's templates, of which only χ⊥ and the time are free. An instance serves one thread.</summary>
/// <remarks>
/// The best aligned template may have locked on to any harmonic of the signal, so the best with harmonics need not be its neighbour.
/// Templates are therefore tried both around it, and around the summits of the free family.
/// </remarks>
internal sealed class BankHarmonics(CombSpace space, CombSearch search, IListedBank bank)
{
    /// <summary>The templates on each side of a chirp mass among which the nearest are sought.</summary>
    private const int Reach = 512;

    private const int Summits = 4;
    private const int NearSummit = 48;
    private const int NearBest = 8;
    private const int Seeds = 3;
    private const int Starts = 48;

    private static readonly double[] Amounts = [0.02, 0.1, 0.2, 0.35, 0.5, 0.65, 0.8, 0.95];

    private readonly SortedTemplates templates = bank.SortedFor(space.Search.Signals.Band);
    private readonly Dictionary<int, Vector512<double>> points = [];

    /// <summary>The summits among the bank's templates, highest first.</summary>
    /// <param name="best">The bank's best aligned template.</param>
    /// <param name="free">The summits of the free family.</param>
    /// <param name="teeth">The number of harmonics.</param>
    /// <param name="fewer">The best template of fewer harmonics, if there is one.</param>
    public List<CombSummit> Best(Chirp best, List<CombSummit> free, int teeth, Comb? fewer)
    {
        var nearSummits =
            from summit in free.Take(Summits)
            from template in Near(space.ChirpOf(summit.Comb), NearSummit)
            let nearest = search.Towards(summit.Comb, Listed(template, summit.Comb.Amount), teeth)
            orderby summit.Overlap * Math.Exp(-nearest.Squared / 2) descending
            select nearest.Comb;
        var nearBest =
            from template in Near(best, NearBest)
            from amount in Amounts
            from seed in search.Seeds.Take(Seeds)
            from tooth in Enumerable.Range(0, teeth)
            let nearest = search.OnSeed(Listed(template, amount), seed, tooth, teeth)
            orderby nearest.Squared
            select nearest.Comb;
        IEnumerable<Comb> starts =
        [
            .. Amounts.Prepend(space.Shape.Least).Select(amount => Listed(best, amount)),
            .. new[] { fewer }.OfType<Comb>(),
            .. nearSummits.Take(Starts),
            .. nearBest.DistinctBy(Roughly).Take(Starts),
        ];
        return search.Best(starts, teeth, Effort.ForSignal);
    }

    private static (Waveform?, double, double) Roughly(Comb comb) =>
        (comb.Listed, Math.Round(50 * comb.Amount), Math.Round(comb.Parameters[Comb.TimeIndex]));

    private Comb Listed(Chirp template, double amount) => space.CombOf(template, amount) with { Listed = template.Waveform };

    /// <summary>The templates in the signals' window whose phase is nearest to a chirp's.</summary>
    private List<Chirp> Near(Chirp chirp, int count)
    {
        var (family, flat) = (space.Placement.Family, space.Placement.Flat);
        var (first, _, end) = templates.Around(space.Search.Masses.ChirpMass, bank.Window);
        var middle = Math.Clamp(templates.Around(chirp.ChirpMass, new(null, null)).Nearest, first, end - 1);
        (first, end) = (Math.Max(first, middle - Reach), Math.Min(end, middle + Reach));
        var own = family.Locate(flat, chirp).Point;
        double Squared(int place)
        {
            if (!points.TryGetValue(place, out var point))
            {
                points[place] = point = family.Locate(flat, templates.ChirpAt(place, 0)).Point;
            }

            return Vector512.Dot(point - own, point - own);
        }

        return [.. Enumerable.Range(first, end - first).OrderBy(Squared).Take(count).Select(place => templates.ChirpAt(place, 0))];
    }
}
