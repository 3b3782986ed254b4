using SpikyFunctions.Contracts;
using SpikyFunctions.Physics.Signals;

namespace SpikyFunctions.Sweeps.Reports;

/// <summary>A piece of one sweep's report. It gathers the records, which come in the sweep's order, in bounded memory.</summary>
internal interface IReportSection
{
    /// <summary>Adds a record that counts <paramref name="share"/> times.</summary>
    void Add(Binary binary, ConfigurationRecord record, double share);

    /// <summary>Its markup, once at least one record has come.</summary>
    IEnumerable<Html> ToHtml();
}
