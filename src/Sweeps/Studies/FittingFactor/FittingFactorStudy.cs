using System.Text.Json;
using SpikyFunctions.Sweeps.Plans;
using SpikyFunctions.Sweeps.Tables;
using SpikyFunctions.Sweeps.Work;

namespace SpikyFunctions.Sweeps.Studies.FittingFactor;

/// <summary>The paper's study, which every sweep has: the search on each configuration, without noise.</summary>
internal sealed class FittingFactorStudy(SweepPlan plan) : IStudy
{
    public long Count => plan.Configurations.Count;

    /// <summary>Each bank is taken to cost what the first does.</summary>
    public StudyCost CostOf(IReadOnlyList<CostGroup> groups) =>
        new(
            plan.Banks.Count * groups.Sum(group => group.TotalSeconds),
            plan.Banks.Count * groups.Max(group => group.TotalSeconds / group.Configurations)
        );

    public byte[] Run(long number, CancellationToken cancellation)
    {
        var configuration = plan.Configurations[number];
        try
        {
            return plan.RunEachBank(configuration).Select(Records.ToLine).Aggregate((line, next) => [.. line, (byte)'\t', .. next]);
        }
        catch (Exception e) when (plan.ReasonToSkip(e) is { } reason)
        {
            var skipped = new SkippedRecord($"{Records.Describe(configuration.Binary)} {reason}", configuration.Index)
            {
                Set = plan.Configurations.SetOf(configuration),
            };
            return JsonSerializer.SerializeToUtf8Bytes(skipped, ContractJson.Default.SkippedRecord);
        }
    }

    public (BinaryRecord Binary, long Index) Identify(long number) =>
        (Records.Of(plan.Configurations[number].Binary), plan.Configurations[number].Index);

    public IStudyRecords OpenRecords(IResultFolder folder, bool isStart) => new ConfigurationRecords(plan, folder, isStart);

    public IStudyTables OpenTables(IResultFolder folder, bool isStart) => new ConfigurationTables(plan, folder, isStart);
}
