using System.Text.Json;
using SpikyFunctions.Inputs;
using SpikyFunctions.Sweeps.Plans;
using SpikyFunctions.Sweeps.Reports;
using SpikyFunctions.Sweeps.Studies.Review;
using SpikyFunctions.Sweeps.Tables;
using SpikyFunctions.Sweeps.Work;

namespace SpikyFunctions.Sweeps.Studies.FittingFactor;

/// <summary>Writes the summary, the histograms, the skipped rows and a bank's review, from scores in the sweep's order.</summary>
internal sealed class ConfigurationTables : IStudyTables
{
    private readonly SweepPlan plan;
    private readonly IResultFolder folder;
    private readonly CsvTable<SummaryRow> summary;
    private readonly CsvTable<HistogramRow> histograms;
    private readonly ParquetFooter? parquet;
    private readonly List<BinaryTallies> banks;
    private readonly SkippedTable skipped;
    private readonly ReviewTables? review;
    private readonly double meanWeight;
    private long failed;

    public ConfigurationTables(SweepPlan plan, IResultFolder folder, bool isStart)
    {
        (this.plan, this.folder) = (plan, folder);
        summary = new(folder.Append(ResultFiles.Summary), plan.Layout.Summary, isStart);
        histograms = new(folder.Append(ResultFiles.Histograms), plan.Layout.Histograms, isStart);
        parquet = plan.Files.Contains(ResultFiles.Parquet) ? new() : null;
        banks = [.. plan.Banks.Select(each => new BinaryTallies(plan, each.Bank.Name, summary, histograms))];
        skipped = new(folder, plan.Configurations, plan.Layout.Names.SetColumn<SkippedRecord>(record => record.Set));
        review = plan.Bank.Name is null ? null : new(plan, folder, isStart);

        // Weights are scaled to a mean of one, so that a histogram still adds up to the number of configurations.
        meanWeight = plan.Configurations.AreWeighted ? plan.Configurations.Rows!.Average(row => row.Weight!.Value) : 1;
    }

    public IReadOnlyList<string> Files =>
        [ResultFiles.Summary, .. plan.Files, ResultFiles.Histograms, .. skipped.Files, .. review is null ? [] : ReviewTables.Files];

    public Skips? Skips => skipped.Summary;

    public BankCheck? Check => review?.Check;

    public void Add(long number, BinaryReader scores)
    {
        var (configuration, line) = (plan.Configurations[number], scores.ReadCounted());
        if (SkippedRecord.Matches(line))
        {
            skipped.Add(JsonSerializer.Deserialize(line, ContractJson.Default.SkippedRecord)!);
            banks.ForEach(bank => bank.Skip(configuration));
            return;
        }

        var (share, each) = ((configuration.Weight ?? 1) / meanWeight, new Scores[banks.Count]);
        for (var bank = 0; bank < each.Length; bank++)
        {
            line = bank == 0 ? line : scores.ReadCounted();
            var read = Scores.Read(scores, plan.Layout.Measures, plan.Layout.HasSigma);
            each[bank] = line.Length == 0
                ? read
                : read with { Record = JsonSerializer.Deserialize(line, ContractJson.Default.ConfigurationRecord) };
            banks[bank].Add(configuration, each[bank], share);
        }

        review?.Add(configuration, each, share);
    }

    public void AddFailure(long number)
    {
        var configuration = plan.Configurations[number];
        banks.ForEach(bank => bank.AddFailure(configuration));
        review?.AddFailure(configuration);
        failed++;
    }

    public void EndPart(BinaryReader scores) => parquet?.Add(scores.ReadInt32(), scores.ReadCounted());

    public void SaveOrLoad(Checkpoint state)
    {
        failed = state.Pass(failed);
        banks.ForEach(bank => bank.SaveOrLoad(state));
        skipped.SaveOrLoad(state);
        parquet?.SaveOrLoad(state);
        review?.SaveOrLoad(state);
    }

    public void Finish()
    {
        parquet?.WriteTo(folder.Append(ResultFiles.Parquet));
        skipped.Finish();
        banks.ForEach(bank => bank.FinishBinaries());
        banks.ForEach(bank => bank.FinishPopulation());
        review?.Finish(skipped.Counts);
    }

    public ReportPart Report()
    {
        var digests = banks.ConvertAll(bank => bank.Digest);
        var (searched, left) = (digests[0].Coverages[0].Injections, Skips?.Count ?? 0);
        var counts = Html.Of(
            $"""<p id="counts">{(review is null ? "Configurations" : "Injections")}: {searched:N0} searched{Also(left, "skipped")}"""
                + $"""{Also(failed, "failed")}.</p>"""
        );
        string[] warnings =
        [
            .. from bank in plan.Banks.Zip(digests)
            from warning in bank.Second.Warnings
            select $"{NoticeText.Warning}{(banks.Count > 1 ? $"with {bank.First.Bank.Name}, " : "")}{warning.Value:N0} "
                + $"{(review is null ? "configurations" : "injections")} have the warning {warning.Key}: {Records.Explain(warning.Key)}",
        ];
        if (searched == 0)
        {
            return new([counts], warnings, []);
        }

        var own = new FittingFactorReport(plan, digests[0]);
        if (review is null)
        {
            return new([.. own.Verdict(), counts], warnings, [.. own.Means(), .. own.Distributions(), .. own.Worst()]);
        }

        var means = banks.Count == 1 && !plan.Configurations.ArePopulation ? own.Means() : [];
        return new([.. ReviewVerdict.Of(review), counts], warnings, [.. new ReviewReport(plan, review, digests).Sections(), .. means]);

        static string Also(long count, string what) => count > 0 ? $", {count:N0} {what}" : "";
    }

    public void Dispose()
    {
        summary.Dispose();
        histograms.Dispose();
        skipped.Dispose();
        review?.Dispose();
    }
}
