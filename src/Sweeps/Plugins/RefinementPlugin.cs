using SpikyFunctions.Physics.Search;
using SpikyFunctions.Physics.Search.Refinement;
using SpikyFunctions.Sweeps.Tables;

namespace SpikyFunctions.Sweeps.Plugins;

/// <summary>Joint refinement. The refined template takes the place of the grids', whose final FF is kept beside it.</summary>
internal sealed class RefinementPlugin : FollowUpPlugin
{
    public override string Field => "refine";

    public override IFollowUp FollowUp { get; } = new RefinementFollowUp();

    public override IEnumerable<Column<ConfigurationRecord>> Columns => [new("ff_grid", record => record.GridFF)];

    public override IEnumerable<Measure> Measures => [new("_grid", "unrefined", record => record.GridFF!.Value)];

    public override IEnumerable<DetectionStatistic> Statistics =>
        [new("refined", "refined", run => run.Refined!.Value) { PlotStyle = 3, Depth = new(Steps: 3, FollowUp: FollowUp) }];

    public override IEnumerable<(string, string)> Settings =>
        [("joint refinement", "on: each step's FF is that of the refined parameters, so only the last is a maximum")];

    public override SearchSettings AddTo(SearchSettings settings) => settings with { Refine = true };

    public override ConfigurationRecord AddTo(ConfigurationRecord record, SearchResult result) =>
        record with { GridFF = result.OnGrids.FF };

    public override TrialRun AddTo(TrialRun run, SearchResult result) => run with { Refined = result.Best.FF };

    public override IEnumerable<string> Describe(ConfigurationRecord record) =>
        [$"These parameters are refined together. The grids alone gave {record.GridFF:F4}."];
}
