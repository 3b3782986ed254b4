using SpikyFunctions.Sweeps.Tables;

namespace SpikyFunctions.Sweeps.Plugins;

/// <summary>What a population's weights add to the results.</summary>
internal sealed class WeightsPlugin : Plugin
{
    public override IEnumerable<Column<ConfigurationRecord>> Columns => [new("population_weight", record => record.PopulationWeight)];

    public override IEnumerable<(string, string)> Settings => [("weights", "the table's, in every mean, error, percentile and histogram")];
}
