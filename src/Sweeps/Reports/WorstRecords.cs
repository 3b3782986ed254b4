using SpikyFunctions.Contracts;
using SpikyFunctions.Physics.Signals;
using SpikyFunctions.Sweeps.Tables;

namespace SpikyFunctions.Sweeps.Reports;

/// <summary>Keeps the ten records that are lowest in one measure. Of equal ones, the earlier comes first.</summary>
internal sealed class WorstRecords(Measure measure)
{
    private const int Kept = 10;

    private readonly List<(Binary Binary, ConfigurationRecord Record)> records = [];

    public IReadOnlyList<(Binary Binary, ConfigurationRecord Record)> LowestFirst => records;

    public void Add(Binary binary, ConfigurationRecord record)
    {
        var ff = measure.Of(record);
        if (records.Count < Kept || ff < measure.Of(records[^1].Record))
        {
            records.Insert(records.FindLastIndex(other => measure.Of(other.Record) <= ff) + 1, (binary, record));
            records.RemoveRange(Math.Min(records.Count, Kept), Math.Max(0, records.Count - Kept));
        }
    }
}
