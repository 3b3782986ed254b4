using System.Text.Json;
using SpikyFunctions.Sweeps.Tables;
using SpikyFunctions.Sweeps.Work;

namespace SpikyFunctions.Sweeps.Reports;

/// <summary>Keeps the ten records that are lowest in one measure. Of equal ones, the earlier comes first.</summary>
/// <remarks>Scores come with their whole record only if one of the two kinds below has taken it, so there can be no other kind.</remarks>
internal sealed class WorstRecords
{
    private const int Kept = 10;

    private readonly List<ConfigurationRecord> records = [];
    private readonly Measure measure;
    private readonly bool needsTemplate;

    private WorstRecords(Measure measure, bool needsTemplate) => (this.measure, this.needsTemplate) = (measure, needsTemplate);

    public IReadOnlyList<ConfigurationRecord> LowestFirst => records;

    /// <summary>By the final FF.</summary>
    public static WorstRecords AtTheEnd() => new(Measure.Final, needsTemplate: false);

    /// <summary>By the FF of the user's bank alone, among those that had a template in their window.</summary>
    public static WorstRecords InBank() => new(Measure.Chirp, needsTemplate: true);

    /// <summary>Returns whether the record is among the worst so far.</summary>
    public bool Offer(Scores scores)
    {
        var isTaken = (scores.HasTemplate || !needsTemplate) && (records.Count < Kept || scores[measure] < measure.Of(records[^1]));
        if (isTaken)
        {
            Take(scores.Record ?? throw new InvalidDataException("The scores of a part lack one of its worst records."));
        }

        return isTaken;
    }

    public void SaveOrLoad(Checkpoint state) =>
        state.SaveOrLoad(
            records,
            _ => null!,
            record => JsonSerializer.Deserialize(state.Pass(Records.ToLine(record)), ContractJson.Default.ConfigurationRecord)!
        );

    private void Take(ConfigurationRecord record)
    {
        records.Insert(records.FindLastIndex(other => measure.Of(other) <= measure.Of(record)) + 1, record);
        records.RemoveRange(Math.Min(records.Count, Kept), Math.Max(0, records.Count - Kept));
    }
}
