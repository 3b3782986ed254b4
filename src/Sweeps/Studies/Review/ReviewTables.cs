using SpikyFunctions.Sweeps.Banks;
using SpikyFunctions.Sweeps.Plans;
using SpikyFunctions.Sweeps.Tables;
using SpikyFunctions.Sweeps.Work;

namespace SpikyFunctions.Sweeps.Studies.Review;

/// <summary>Gathers the verdict on each bank from scores in the sweep's order, and writes review.csv and missed.csv.</summary>
internal sealed class ReviewTables : IDisposable
{
    private readonly SweepPlan plan;
    private readonly IResultFolder folder;
    private readonly MissedTable missed;
    private readonly long[] failed;

    public ReviewTables(SweepPlan plan, IResultFolder folder, bool isStart)
    {
        (this.plan, this.folder, missed) = (plan, folder, new(plan, folder, isStart));
        (Points, failed) = (new(plan.Configurations), new long[Sets.Count]);
        Check = plan.Bank is BuiltBankPlugin built ? new(built.MinimalMatch, built.Templates.Count, 0, 0) : null;
        var axes = BankPlane.AxesFor(
            plan.Configurations.Counts.Select(count => Place.Of(count.Binary)),
            Enumerable.Range(0, plan.Banks.Count).SelectMany(TemplatesOf)
        );
        Banks =
        [
            .. plan.Banks.Select((each, bank) => new BankTally(
                each.Bank.Name!,
                plan.Banks.Count > 1 ? bank + 1 : null,
                [.. Enumerable.Repeat(Coverage.None, Sets.Count + 1)],
                [.. Points.All.Select(_ => Coverage.None)],
                [.. axes.Select(pair => new BankPlane(pair.X, pair.Y, TemplatesOf(bank)))]
            )),
        ];
    }

    public static IReadOnlyList<string> Files => [ResultFiles.Review, ResultFiles.Missed];

    public IReadOnlyList<InjectionSet> Sets => plan.Configurations.Sets;

    public bool AreWeighted => plan.Configurations.AreWeighted;

    public MassPoints Points { get; }

    public IReadOnlyList<BankTally> Banks { get; }

    /// <summary>Only a bank that the sweep has built has this.</summary>
    public BankCheck? Check { get; private set; }

    /// <summary>Once it is finished: for each set, and last for all together, a row for each bank.</summary>
    public IReadOnlyList<ReviewRow[]> Rows { get; private set; } = [];

    public IEnumerable<Place> TemplatesOf(int bank) => ((ListedBankPlugin)plan.Banks[bank].Bank).Templates.Select(t => new Place(t.Binary));

    /// <summary>Adds an injection with its scores in each bank. It counts <paramref name="share"/> times.</summary>
    public void Add(Configuration injection, Scores[] scores, double share)
    {
        var (ffs, point) = (Array.ConvertAll(scores, own => own[Measure.Chirp]), Points.PlaceOf(injection));
        for (var bank = 0; bank < ffs.Length; bank++)
        {
            Banks[bank].Add(injection, point, scores[bank], baseline: ffs[0], share);
        }

        Check = Check?.With(ffs[0]);
        missed.Offer(injection, ffs);
    }

    public void AddFailure(Configuration injection) => failed[injection.Set]++;

    public void SaveOrLoad(Checkpoint state)
    {
        state.SaveOrLoad(failed.AsSpan());
        Check = Check is { } check ? state.Pass(check) : null;
        Array.ForEach([.. Banks], bank => bank.SaveOrLoad(state));
    }

    /// <summary>Writes review.csv, given how many injections of each set were skipped.</summary>
    public void Finish(IReadOnlyList<long> skipped)
    {
        ReviewRow[] RowsOf(int set, string name, long left, long lost, MassPoint? point) =>
            [
                .. Banks.Select((bank, k) => new ReviewRow(bank, name, bank.Sets[set], k == 0 ? null : Banks[0].Sets[set])
                {
                    Skipped = left,
                    Failed = lost,
                    Point = point,
                }),
            ];
        Rows =
        [
            .. Sets.Select((set, k) => RowsOf(k, set.Name, skipped[k], failed[k], Points.OfSet(k))),
            RowsOf(Sets.Count, InjectionSet.All, skipped.Sum(), failed.Sum(), point: null),
        ];
        using var table = new CsvTable<ReviewRow>(
            folder.Create(ResultFiles.Review),
            [.. ReviewRow.Columns, .. Banks.Count > 1 ? ReviewRow.Differences : [], .. Check?.Columns ?? []]
        );
        Array.ForEach([.. Banks.SelectMany((_, bank) => Rows.Select(rows => rows[bank]))], table.Add);
    }

    public void Dispose() => missed.Dispose();
}
