using SpikyFunctions.Physics.Search;
using SpikyFunctions.Sweeps.Plugins;
using SpikyFunctions.Sweeps.Tables;

namespace SpikyFunctions.Sweeps.Rivals;

/// <summary>One result of a rival family.</summary>
/// <param name="Key">Its name in <see cref="SearchResult.Rivals"/> and in the records.</param>
/// <param name="Label">Its name for readers.</param>
/// <param name="Harmonics">Its number of harmonics, where the family has several results.</param>
internal sealed record Rival(string Key, string Label, int Harmonics = 0)
{
    /// <summary>Its name in the tables.</summary>
    public string Name => Key.Replace('-', '_');
}

/// <summary>A rival family of templates. What it finds is stored by name, so a new one needs no field in any record.</summary>
internal abstract class RivalPlugin(params Rival[] rivals) : FollowUpPlugin
{
    private const string FF = "ff";

    public override string Field => "compare";

    public override IEnumerable<Column<ConfigurationRecord>> Columns =>
        rivals.Select(rival => new Column<ConfigurationRecord>($"ff_{rival.Name}", record => FFIn(record, rival)));

    public override IEnumerable<Measure> Measures =>
        rivals.Select(rival => new Measure($"_{rival.Name}", rival.Label, r => FFIn(r, rival)));

    public override IEnumerable<DetectionStatistic> Statistics =>
        rivals.Select(rival => new DetectionStatistic(rival.Name, rival.Label, run => SnrIn(run, rival))
        {
            PlotStyle = rival.Harmonics > 0 ? 5 + rival.Harmonics : 4,
            Depth = new(Steps: 1, FollowUp: FollowUp, Harmonics: rival.Harmonics),
            OfResult = result => OverlapIn(result, rival),
            Family = rival.Harmonics > 0 ? "harmonics" : null,
        });

    public override string CheaperChoice => "no comparison";

    protected IReadOnlyList<Rival> Rivals => rivals;

    public override SearchSettings AddTo(SearchSettings settings) => settings with { Rivals = [.. settings.Rivals, FollowUp] };

    public override ConfigurationRecord AddTo(ConfigurationRecord record, SearchResult result) =>
        record with { Rivals = With(record.Rivals, rival => result.Rivals[rival.Key]) };

    public override TrialRun AddTo(TrialRun run, SearchResult result) =>
        run with { Rivals = With(run.Rivals, rival => OverlapIn(result, rival)) };

    protected virtual double OverlapIn(SearchResult result, Rival rival) => result.Rivals[rival.Key][FF];

    protected virtual double FFIn(ConfigurationRecord record, Rival rival) => record.Rivals![rival.Key][FF];

    protected virtual double SnrIn(TrialRun run, Rival rival) => run.Rivals![rival.Key];

    private Dictionary<string, T> With<T>(IReadOnlyDictionary<string, T>? others, Func<Rival, T> own) =>
        new([.. others ?? new Dictionary<string, T>(), .. rivals.Select(rival => KeyValuePair.Create(rival.Key, own(rival)))]);
}
