using SpikyFunctions.Physics.Banks.Building;
using SpikyFunctions.Physics.Banks.Listed;
using SpikyFunctions.Physics.Signals;
using SpikyFunctions.Sweeps.Banks;
using SpikyFunctions.Sweeps.Plans;
using SpikyFunctions.Sweeps.Plugins;
using SpikyFunctions.Sweeps.Signals;

namespace SpikyFunctions.Sweeps.Studies.Building;

/// <summary>Places templates for one slice of a table's rows. They may be of any model, so a review's own search judges them.</summary>
/// <remarks>
/// Each row proposes the aligned template that suits it best. The angle arccos(match) obeys the triangle inequality, so the row is covered
/// by any template that lies within the angle which that proposal leaves to spare.
/// </remarks>
/// <param name="plan">A build that has a table.</param>
/// <param name="slice">The slice.</param>
/// <param name="cancellation">Stops it.</param>
internal sealed class TableCover(BuildPlan plan, int slice, CancellationToken cancellation)
{
    public const string Unreachable = "no aligned template reaches the minimal match";
    public const string Outside = "its masses lie outside the region";

    /// <summary>Another file of the same noise curve, or another program, gives matches that differ by up to about this.</summary>
    private const double Safety = 0.001;

    private readonly SweepPlan table = plan.Table!;

    /// <summary>Why some search could not be run, by the row's place in the table.</summary>
    private readonly Dictionary<int, string> faults = [];

    private double Goal => plan.Spec.MinMatch;

    /// <summary>A row is searched four times, and once more among all aligned templates unless it is one of them.</summary>
    public static double SecondsPerRow(BuildPlan plan)
    {
        var (rows, usual) = (plan.Table!.Configurations, (plan.Table.Signal as NamedSignalPlugin)?.Model);
        bool IsTemplate(Binary binary) =>
            !binary.IsTilted && (binary.Extras?.Model ?? usual) == plan.Space.Model.NameFor(AlignedBinary.Of(binary));
        var others = rows.Counts.Where(row => !IsTemplate(row.Binary)).Sum(row => row.Count);
        var polish = 0.15 + 9000 * plan.Space.Model.SecondsFor(AlignedBinary.Of(rows[0].Binary));
        return (4 * plan.Table.Searches.Groups.Sum(group => group.TotalSeconds) + others * polish) / rows.Count;
    }

    /// <param name="neighbours">The templates that the slices beside it have placed.</param>
    public SliceRecord Cover(BankTemplate[] neighbours)
    {
        var rows = plan.RowsOf(slice);
        var before = plan.Start.Length == 0 ? [] : Search(table, rows).FindAll(found => found.FF >= Goal).ConvertAll(found => found.Row);
        var open = rows.Except(before).ToList();
        var proposals = Propose(open.FindAll(row => plan.Region.HoldsMasses(BinaryOf(row))));
        var reached = proposals.Values.Where(found => found.FF >= Goal).ToList();
        UncoveredRow Explain(int row) =>
            new(
                table.Configurations[row].Index,
                faults.GetValueOrDefault(row) ?? (proposals.ContainsKey(row) ? Unreachable : Outside),
                faults.ContainsKey(row) ? null : proposals.GetValueOrDefault(row)?.FF
            );
        return PlacedSlices.RecordOf(reached.Count == 0 ? [] : Choose(reached, neighbours)) with
        {
            CoveredBefore = before.Count,
            Uncovered = [.. open.Except(reached.Select(found => found.Row)).Select(Explain)],
        };
    }

    /// <summary>Most rows are served by their own masses and aligned spins. Only the others are worth a search of all templates.</summary>
    private Dictionary<int, Found> Propose(List<int> rows)
    {
        var spins = plan.Region.Spins;
        var own = Search(Among("own", rows.Select(row => spins.FromShares(spins.ToShares(BinaryOf(row))))), rows);
        var free = table.With("free", new AlignedChirpsPlugin(plan.Space.Model.Name), new LightSpinPlugin(spins));
        var polished = Search(free, own.Where(found => 1 - found.FF > (1 - Goal) / 4).Select(found => found.Row));
        var better = Search(Among("polished", polished.Select(found => found.Template)), polished.Select(found => found.Row));

        // A template outside the region is taken only where the one inside falls short.
        double Merit(Found found) => found.FF + (found.FF >= Goal + Safety && plan.Region.HoldsMasses(found.Template) ? 1 : 0);
        return own.Concat(better).GroupBy(found => found.Row).ToDictionary(two => two.Key, two => two.MaxBy(Merit)!);
    }

    /// <summary>Few of the proposals, with which the search then finds each row covered.</summary>
    private IEnumerable<AlignedBinary> Choose(List<Found> proposals, BankTemplate[] neighbours)
    {
        // The allowed mismatch is never so small that a proposal's rounding fails it.
        static double AngleOf(double match) => Math.Acos(Math.Min(1, match));
        double Allowed(Found found) => Math.Max(1e-4, 1 - Math.Cos(Math.Max(0, AngleOf(Goal + Safety) - AngleOf(found.FF))));
        var builder = new SliceBuilder(plan.Space, plan.Start.Concat(neighbours), cancellation);
        var chosen = builder.Cover(proposals.ConvertAll(found => found.Template), proposals.ConvertAll(Allowed));

        List<AlignedBinary> near = [.. neighbours.Select(template => template.Binary), .. chosen];
        var proof = near.Count == 0 ? [] : Search(Among("chosen", near), proposals.Select(found => found.Row));
        var left = proposals.ExceptBy(proof.Where(found => found.FF >= Goal).Select(found => found.Row), found => found.Row);
        return chosen.Union(left.Select(found => found.Template));
    }

    private AlignedBinary BinaryOf(int row) => AlignedBinary.Of(table.Configurations[row].Binary);

    private SweepPlan Among(string what, IEnumerable<AlignedBinary> templates) =>
        plan.Searching(table, $"{what} {slice}", [.. templates.Select(binary => new BankTemplate(binary, 0, 0))]);

    private List<Found> Search(SweepPlan search, IEnumerable<int> rows)
    {
        var found = new List<Found>();
        foreach (var row in rows)
        {
            cancellation.ThrowIfCancellationRequested();
            try
            {
                var chirp = search.Run(table.Configurations[row]).Chirp;
                found.Add(new(row, chirp.FF, new(chirp.M1!.Value, chirp.M2!.Value, chirp.Spin1z!.Value, chirp.Spin2z!.Value)));
            }
            catch (Exception e) when (search.ReasonToSkip(e) is { } reason)
            {
                faults[row] = $"it {reason}";
            }
        }

        return found;
    }

    /// <summary>The best template that a search found for the row at a place in the table.</summary>
    private sealed record Found(int Row, double FF, AlignedBinary Template);
}
