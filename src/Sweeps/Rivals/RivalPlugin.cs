using SpikyFunctions.Physics.Search;
using SpikyFunctions.Sweeps.Plugins;
using SpikyFunctions.Sweeps.Tables;

namespace SpikyFunctions.Sweeps.Rivals;

/// <summary>A rival family of templates. What it finds is stored under its name, so a new one needs no field in any record.</summary>
/// <param name="name">Its name in a spec, in <see cref="SearchResult.Rivals"/>, in the records and in the columns.</param>
/// <param name="label">Its name for readers.</param>
internal abstract class RivalPlugin(string name, string label) : FollowUpPlugin
{
    private const string FF = "ff";

    public string Name => name;

    public override string Field => "compare";

    public override IEnumerable<Column<ConfigurationRecord>> Columns => [new($"ff_{name}", record => FFIn(record))];

    public override IEnumerable<Measure> Measures => [new($"_{name}", label, FFIn)];

    public override IEnumerable<DetectionStatistic> Statistics =>
        [new(name, label, SnrIn) { PlotStyle = 4, Depth = new(Steps: 1, FollowUp: FollowUp), OfResult = OverlapIn }];

    public override string CheaperChoice => "no comparison";

    public override SearchSettings AddTo(SearchSettings settings) => settings with { Rivals = [.. settings.Rivals, FollowUp] };

    public override ConfigurationRecord AddTo(ConfigurationRecord record, SearchResult result) =>
        record with { Rivals = With(record.Rivals, result.Rivals[name]) };

    public override TrialRun AddTo(TrialRun run, SearchResult result) => run with { Rivals = With(run.Rivals, OverlapIn(result)) };

    protected virtual double OverlapIn(SearchResult result) => result.Rivals[name][FF];

    protected virtual double FFIn(ConfigurationRecord record) => record.Rivals![name][FF];

    protected virtual double SnrIn(TrialRun run) => run.Rivals![name];

    private Dictionary<string, T> With<T>(IReadOnlyDictionary<string, T>? others, T own) =>
        new(others ?? new Dictionary<string, T>()) { [name] = own };
}
