using SpikyFunctions.Physics.Search;
using SpikyFunctions.Sweeps.Plugins;
using SpikyFunctions.Sweeps.Tables;

namespace SpikyFunctions.Sweeps.Banks;

/// <summary>What the amplitude correction adds to the results. The bank searches it, with the chirp.</summary>
internal sealed class AmplitudePlugin(bool isOn) : Plugin
{
    public override IEnumerable<Column<ConfigurationRecord>> Columns =>
        isOn
            ? [new("amplitude_b", record => record.Chirp.Amplitude?.B), new("amplitude_delta", record => record.Chirp.Amplitude?.Delta)]
            : [];

    public override IEnumerable<(string, string)> Settings => isOn ? [("amplitude correction", "on")] : [];

    public override IEnumerable<GridAxis> Axes => isOn ? [GridAxis.AmplitudeB] : [];

    public override string? CheaperChoice => isOn ? "no amplitude correction" : null;

    public override SearchSettings AddTo(SearchSettings settings) => settings with { Amplitude = isOn };
}
