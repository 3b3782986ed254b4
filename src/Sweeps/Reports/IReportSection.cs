using SpikyFunctions.Physics.Signals;
using SpikyFunctions.Sweeps.Tables;

namespace SpikyFunctions.Sweeps.Reports;

/// <summary>A piece of one sweep's report. It gathers the scores, which come in the sweep's order, in bounded memory.</summary>
internal interface IReportSection
{
    /// <summary>Adds a configuration that counts <paramref name="share"/> times.</summary>
    void Add(Binary binary, Scores scores, double share);

    /// <summary>Saves or loads all that it has gathered.</summary>
    void SaveOrLoad(Checkpoint state);

    /// <summary>Its markup, once at least one configuration has come.</summary>
    IEnumerable<Html> ToHtml();
}
