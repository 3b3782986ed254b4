using SpikyFunctions.Contracts;
using SpikyFunctions.Sweeps.Parts;
using SpikyFunctions.Sweeps.Specs;
using SpikyFunctions.Sweeps.Tables;

namespace SpikyFunctions.Sweeps.Banks;

/// <summary>What the amplitude correction adds to the results. The bank searches it, with the chirp.</summary>
internal sealed class AmplitudePart(bool isOn) : Part
{
    public override IEnumerable<Column<ConfigurationRecord>> Columns =>
        isOn
            ? [new("amplitude_b", record => record.Chirp.Amplitude?.B), new("amplitude_delta", record => record.Chirp.Amplitude?.Delta)]
            : [];

    public override IEnumerable<(string, string)> Settings => [("amplitude correction", isOn ? "on" : "off")];

    public override IEnumerable<GridAxis> Axes => isOn ? [GridAxis.AmplitudeB] : [];

    public override string? CheaperChoice => isOn ? "no amplitude correction" : null;
}
