using SpikyFunctions.Physics.Banks.Building;
using SpikyFunctions.Physics.Banks.Listed;
using SpikyFunctions.Physics.Signals;
using SpikyFunctions.Sweeps.Banks;
using SpikyFunctions.Sweeps.Plans;
using SpikyFunctions.Sweeps.Plugins;
using SpikyFunctions.Sweeps.Signals;
using SpikyFunctions.Sweeps.Work;

namespace SpikyFunctions.Sweeps.Studies.Building;

/// <summary>Places templates for the rows of a table. Its signals may be of any model, so a review's own search judges them.</summary>
/// <remarks>
/// Each row proposes the aligned template that suits it best. The angle arccos(match) obeys the triangle inequality, so the row is covered
/// by any template that lies within the angle which that proposal leaves to spare.
/// </remarks>
internal sealed class TableCover(BuildPlan plan)
{
    public const string Unreachable = "no aligned template reaches the minimal match";
    public const string Outside = "its masses lie outside the region";

    /// <summary>Another noise file of the same curve, or another program, gives matches that differ by up to about this.</summary>
    private const double Safety = 0.001;

    private readonly SweepPlan table = plan.Table!;

    /// <summary>The table's rows by rising slowness. Each slice takes the next of them.</summary>
    private int[] Sorted => field ??= Sort(table.Configurations, plan.Space.Slowness);

    private double Goal => plan.Spec.MinMatch;

    /// <summary>A row is searched four times, and once more among all aligned templates unless it is one of them.</summary>
    public static double SecondsPerRow(BuildPlan plan)
    {
        var (table, groups) = (plan.Table!, plan.Table!.Searches.Groups);
        bool IsTemplate(Binary binary) =>
            !binary.IsTilted && (binary.Extras?.Model ?? (table.Signal as NamedSignalPlugin)?.Model) == plan.Choice.NameFor(AlignedBinary.Of(binary));
        var others = table.Configurations.Counts.Where(row => !IsTemplate(row.Binary)).Sum(row => row.Count);
        var polish = 0.1 + 9000 * plan.Space.Model.SecondsFor(AlignedBinary.Of(table.Configurations[0].Binary));
        return (4 * groups.Sum(group => group.TotalSeconds) + others * polish) / table.Configurations.Count;
    }

    public SliceRecord Cover(int slice, BankTemplate[] neighbours, CancellationToken cancellation)
    {
        var (slices, uncovered) = (plan.Spec.Slices, new List<UncoveredRow>());
        List<Found> Search(SweepPlan search, IEnumerable<Configuration> rows) =>
            [.. rows.Select(row => Find(search, row, uncovered, cancellation)).OfType<Found>()];
        SweepPlan Among(string what, IEnumerable<BankTemplate> templates) => plan.Searching(table, $"{what} {slice}", [.. templates]);

        var rows = Sorted.Skip(slices[..slice].Sum(earlier => earlier.Size)).Take(slices[slice].Size).Select(row => table.Configurations[row]);
        var inside = rows.ToLookup(row => plan.Region.HoldsMasses(AlignedBinary.Of(row.Binary)));
        var before = plan.Start.Length == 0 ? [] : Search(table, rows).FindAll(found => found.FF >= Goal).ConvertAll(found => found.Row);
        var settled = before.Select(row => row.Index).Concat(uncovered.Select(row => row.Index)).ToHashSet();
        uncovered.AddRange(inside[false].Where(row => !settled.Contains(row.Index)).Select(row => new UncoveredRow(row.Index, Outside, null)));
        var open = inside[true].Where(row => !settled.Contains(row.Index)).ToList();

        // Most rows are served by their own masses and aligned spins. Only the others are worth the search among all aligned templates.
        var own = Search(Among("own", open.Select(row => new BankTemplate(OwnTemplate(row), 0, 0))), open);
        var free = table.With("free", new AlignedChirpsPlugin(plan.Choice.Text), new LightSpinPlugin(plan.Region.Spins));
        var polished = Search(free, own.Where(found => 1 - found.FF > (1 - Goal) / 4).Select(found => found.Row));
        var better = Search(Among("polished", polished.Select(found => found.Template)), polished.Select(found => found.Row));
        var best = own.Concat(better).GroupBy(found => found.Row.Index, (_, two) => two.MaxBy(Merit)!).ToLookup(found => found.FF >= Goal);
        uncovered.AddRange(best[false].Select(found => new UncoveredRow(found.Row.Index, Unreachable, found.FF)));

        var reached = best[true].ToList();
        var builder = new SliceBuilder(plan.Space, plan.Start.Concat(neighbours), cancellation);
        var added = reached.Count == 0 ? [] : builder.Cover(reached.ConvertAll(found => found.Template.Binary), reached.ConvertAll(Spare));

        // The proof. A row that it finds under the goal gets its own proposal after all.
        BankTemplate[] near = [.. neighbours, .. added.Select(binary => new BankTemplate(binary, 0, 0))];
        var proven = near.Length == 0 ? [] : Search(Among("added", near), reached.Select(found => found.Row));
        var covered = proven.Where(found => found.FF >= Goal).Select(found => found.Row.Index).ToHashSet();
        added.AddRange(reached.Where(found => !covered.Contains(found.Row.Index)).Select(found => found.Template.Binary));
        return PlacedSlices.RecordOf(added.Distinct()) with { CoveredBefore = before.Count, Uncovered = [.. uncovered.DistinctBy(row => row.Index)] };
    }

    private static int[] Sort(Configurations rows, Slowness slowness) =>
        [.. Enumerable.Range(0, (int)rows.Count).OrderBy(row => (float)slowness.Of(AlignedBinary.Of(rows[row].Binary)))];

    private static Found? Find(SweepPlan search, Configuration row, List<UncoveredRow> uncovered, CancellationToken cancellation)
    {
        cancellation.ThrowIfCancellationRequested();
        try
        {
            var chirp = search.Run(row).Chirp;
            return new(row, chirp.FF, new(new(chirp.M1 ?? 0, chirp.M2 ?? 0, chirp.Spin1z ?? 0, chirp.Spin2z ?? 0), 0, 0));
        }
        catch (Exception e) when (search.ReasonToSkip(e) is { } reason)
        {
            uncovered.Add(new(row.Index, $"it {reason}", null));
            return null;
        }
    }

    private AlignedBinary OwnTemplate(Configuration row) => plan.Region.Spins.FromShares(plan.Region.Spins.ToShares(AlignedBinary.Of(row.Binary)));

    /// <summary>A template outside the region is taken only for a row that none inside reaches.</summary>
    private double Merit(Found found) => found.FF + (found.FF >= Goal + Safety && plan.Region.HoldsMasses(found.Template.Binary) ? 1 : 0);

    /// <summary>The largest mismatch that a template may have with a row's proposal. It is never so small that the proposal fails itself.</summary>
    private double Spare(Found found) =>
        Math.Max(1e-4, 1 - Math.Cos(Math.Max(0, Math.Acos(Math.Min(1, Goal + Safety)) - Math.Acos(Math.Min(1, found.FF)))));

    /// <summary>The best template that a search found for a row.</summary>
    private sealed record Found(Configuration Row, double FF, BankTemplate Template);
}
