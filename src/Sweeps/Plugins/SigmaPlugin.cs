using SpikyFunctions.Physics.Search;
using SpikyFunctions.Sweeps.Tables;

namespace SpikyFunctions.Sweeps.Plugins;

/// <summary>Adds σ, each signal's signal-to-noise ratio at 1 Mpc, to the results.</summary>
internal sealed class SigmaPlugin : Plugin
{
    public override IEnumerable<Column<ConfigurationRecord>> Columns => [new("sigma", record => record.Sigma)];

    public override ConfigurationRecord AddTo(ConfigurationRecord record, SearchResult result) => record with { Sigma = result.Sigma };

    public override IEnumerable<string> Describe(ConfigurationRecord record) =>
        [$"At 1 Mpc the signal has a signal-to-noise ratio of {record.Sigma:G5}."];
}
