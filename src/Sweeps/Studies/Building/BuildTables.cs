using SpikyFunctions.Inputs;
using SpikyFunctions.Inputs.Banks;
using SpikyFunctions.Physics.Banks.Listed;
using SpikyFunctions.Sweeps.Plans;
using SpikyFunctions.Sweeps.Reports;
using SpikyFunctions.Sweeps.Studies.FittingFactor;
using SpikyFunctions.Sweeps.Tables;

namespace SpikyFunctions.Sweeps.Studies.Building;

/// <summary>Gathers a build's slices, writes its bank, and hands the check's scores to an ordinary review.</summary>
/// <remarks>A bank that lacks a slice is never written, since nothing in its files would tell of the hole.</remarks>
internal sealed class BuildTables(BuildPlan plan, BuildOrder order, IResultFolder folder) : IStudyTables
{
    private readonly PlacedSlices placed = new(order);
    private ConfigurationTables? review;

    public IReadOnlyList<string> Files =>
        [
            .. HasBank ? ResultFiles.Banks : [],
            .. Uncovered.Any() ? [ResultFiles.Uncovered] : Array.Empty<string>(),
            .. review?.Files ?? plan.Check.Files,
        ];

    public Skips? Skips => review?.Skips;

    public IEnumerable<string> Notices => Verdict().Select(finding => (finding.IsWarning ? NoticeText.Warning : "") + finding.Text);

    private bool HasBank => placed.IsComplete && Bank.Length > 0;

    private BankTemplate[] Bank => field ??= [.. plan.Start, .. placed.Templates];

    private IEnumerable<UncoveredRow> Uncovered =>
        placed.Records.SelectMany(record => record.Uncovered)
            .Concat(from row in plan.Table?.Configurations.Unread ?? [] select new UncoveredRow(row.Index, row.Skipped, null));

    public void Add(long number, BinaryReader scores)
    {
        if (number < order.Slices)
        {
            placed.Add(number, scores.ReadCounted());
        }
        else if (ReviewAt(number) is { } tables)
        {
            order.InjectionsOf(number).ToList().ForEach(injection => tables.Add(injection, scores));
        }
    }

    public void AddFailure(long number)
    {
        if (number >= order.Slices && placed.IsComplete && ReviewAt(number) is { } tables)
        {
            order.InjectionsOf(number).ToList().ForEach(injection => tables.AddFailure(injection));
        }
    }

    public void SaveOrLoad(Checkpoint state)
    {
        placed.SaveOrLoad(state);
        if (state.Pass(review is not null))
        {
            (review ??= Open(isStart: false)).SaveOrLoad(state);
        }
    }

    public void Finish()
    {
        if (HasBank)
        {
            var writer = new BankWriter(Bank, plan.Space.Model, plan.Space.FLow);
            using var hdf = folder.Create(ResultFiles.BankHdf);
            writer.WriteHdf(hdf, plan.Spec.MinMatch);
            using var xml = folder.Create(ResultFiles.BankXml);
            writer.WriteXml(xml);
        }

        if (Uncovered.Any())
        {
            using var table = new CsvTable<UncoveredRow>(
                folder.Create(ResultFiles.Uncovered),
                [new("index", r => r.Index), new("ff_best", r => r.BestFF), Column.OfText<UncoveredRow>("reason", r => r.Reason)]
            );
            Uncovered.OrderBy(row => row.Index).ToList().ForEach(table.Add);
        }

        review?.Finish();
    }

    public ReportPart Report()
    {
        var own = review?.Report() ?? new([], [], []);
        var findings = Verdict().Where(finding => !finding.IsWarning).Select(finding => Page.Finding(finding.Text, ""));
        return own with { Verdict = [.. findings, .. own.Verdict] };
    }

    public void Dispose() => review?.Dispose();

    private ConfigurationTables Open(bool isStart) => new(plan.Searching(plan.Check, "built", Bank), folder, isStart);

    private ConfigurationTables? ReviewAt(long piece) =>
        review ??= !placed.IsComplete ? throw new InvalidDataException($"Piece {piece} checks a bank of which a slice is missing.")
            : HasBank ? Open(isStart: true)
            : null;

    private IEnumerable<(bool IsWarning, string Text)> Verdict() =>
        placed.Records.ToArray() is var slices && placed.IsComplete
            ? BuildVerdict.Of(plan, Bank, slices.Sum(slice => slice.CoveredBefore), [.. Uncovered], review?.Check)
            : [(true, $"only {slices.Length:N0} of the {order.Slices:N0} slices are placed, so there is no {ResultFiles.BankHdf} yet.")];
}
