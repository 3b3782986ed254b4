using System.Text.Json;
using SpikyFunctions.Contracts;
using SpikyFunctions.Physics.Signals;
using SpikyFunctions.Sweeps.Running;
using SpikyFunctions.Sweeps.Specs;
using SpikyFunctions.Sweeps.Tables;

namespace SpikyFunctions.Sweeps.Studies.FittingFactor;

/// <summary>The paper's study, which every sweep has: the search on each configuration, without noise.</summary>
internal sealed class FittingFactorStudy(Sweep sweep) : IStudy
{
    public long Count => sweep.Configurations.Count;

    public static IStudy For(Sweep sweep) => new FittingFactorStudy(sweep);

    public StudyCost CostOf(IReadOnlyList<CostGroup> groups) =>
        new(groups.Sum(group => group.TotalSeconds), groups.Max(group => group.TotalSeconds / group.Configurations));

    public byte[] Run(long number, CancellationToken cancellation)
    {
        var configuration = sweep.Configurations[number];
        try
        {
            return Records.ToLine(sweep.Search(configuration));
        }
        catch (Exception e) when (ReasonToSkip(e) is { } reason)
        {
            var skipped = new SkippedRecord($"{Records.Describe(configuration.Binary)} {reason}", configuration.Index);
            return JsonSerializer.SerializeToUtf8Bytes(skipped, ContractJson.Default.SkippedRecord);
        }
    }

    public (BinaryRecord Binary, long Index) Identify(long number) =>
        (Records.Of(sweep.Configurations[number].Binary), sweep.Configurations[number].Index);

    public IStudyRecords OpenRecords(IResultFolder folder, bool isStart) => new ConfigurationRecords(sweep, folder, isStart);

    public IStudyTables OpenTables(IResultFolder folder, bool isStart) => new ConfigurationTables(sweep, folder, isStart);

    /// <summary>Why a configuration can never be searched; null for a fault that may pass.</summary>
    private string? ReasonToSkip(Exception e) =>
        e switch
        {
            NoBandException => $"has no band: {e.Message}",
            TooDearException => $"is too light: {e.Message}",
            ArgumentException { ParamName: "orientation" } when sweep.IsPopulation => "lies where the detector is blind",
            _ => null,
        };
}
