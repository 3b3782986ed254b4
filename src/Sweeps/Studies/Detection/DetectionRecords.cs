using System.Text.Json;
using SpikyFunctions.Sweeps.Tables;

namespace SpikyFunctions.Sweeps.Studies.Detection;

/// <summary>Writes one part's lines of trials.jsonl and ladders.jsonl.</summary>
/// <remarks>
/// A strand's scores are its line. A trial's are its weight, if it has a signal, and then each search's statistic in each run.
/// </remarks>
internal sealed class DetectionRecords(DetectionStudy study, IResultFolder folder) : IStudyRecords
{
    private readonly Stream trials = folder.Append(ResultFiles.Trials);
    private readonly Stream? ladders = study.UnbatchedCount > 0 ? folder.Append(ResultFiles.Ladders) : null;

    /// <summary>A strand's record: its only ladder, or a list of them.</summary>
    public static byte[] LineOf(List<LadderRecord> strand) =>
        strand is [var only]
            ? JsonSerializer.SerializeToUtf8Bytes(only, ContractJson.Default.LadderRecord)
            : JsonSerializer.SerializeToUtf8Bytes(strand, ContractJson.Default.ListLadderRecord);

    public static List<LadderRecord> LaddersIn(ReadOnlySpan<byte> line) =>
        line[0] == '['
            ? JsonSerializer.Deserialize(line, ContractJson.Default.ListLadderRecord)!
            : [JsonSerializer.Deserialize(line, ContractJson.Default.LadderRecord)!];

    public void Add(long number, ReadOnlySpan<byte> line, BinaryWriter scores)
    {
        if (study.Locate(number).Kind == PieceKind.Strand)
        {
            LaddersIn(line).ForEach(ladder => ladders!.Write([.. LineOf([ladder]), (byte)'\n']));
            scores.WriteCounted(line);
            return;
        }

        trials.Write(line);
        trials.WriteByte((byte)'\n');
        var record = JsonSerializer.Deserialize(line, ContractJson.Default.TrialRecord)!;
        scores.WriteDoubles(record.Weight is { } weight ? [weight] : []);
        scores.WriteDoubles([.. study.Searches.SelectMany(search => record.Runs.Select(search.Statistic))]);
    }

    public void Dispose()
    {
        trials.Dispose();
        ladders?.Dispose();
    }
}
