using SpikyFunctions.Contracts;
using SpikyFunctions.Sweeps.Running;
using SpikyFunctions.Sweeps.Tables;

namespace SpikyFunctions.Sweeps.Studies.FittingFactor;

/// <summary>The paper's study, which every sweep has: the search on each configuration, without noise.</summary>
internal sealed class FittingFactorStudy(Sweep sweep) : IStudy
{
    public long Count => sweep.Configurations.Count;

    public static IStudy For(Sweep sweep) => new FittingFactorStudy(sweep);

    public (double TotalSeconds, double SlowestSeconds) CostOf(IReadOnlyList<CostGroup> groups) =>
        (groups.Sum(group => group.TotalSeconds), groups.Max(group => group.TotalSeconds / group.Configurations));

    public byte[] Run(long number) => Records.ToLine(sweep.Search(sweep.Configurations[number]));

    public (BinaryRecord Binary, long Index) Identify(long number) =>
        (Records.Of(sweep.Configurations[number].Binary), sweep.Configurations[number].Index);

    public IStudyTables OpenTables(IResultFolder folder) => new ConfigurationTables(sweep, folder);
}
