using System.Text.Json;
using SpikyFunctions.Sweeps.Tables;

namespace SpikyFunctions.Sweeps.Studies.Detection;

/// <summary>Writes one part's lines of trials.jsonl and ladders.jsonl.</summary>
/// <remarks>
/// A ladder's scores are its line. A trial's are its weight, if it has a signal, and then each search's statistic in each run.
/// </remarks>
internal sealed class DetectionRecords(DetectionStudy study, IResultFolder folder) : IStudyRecords
{
    private readonly Stream trials = folder.Append(ResultFiles.Trials);
    private readonly Stream? ladders = study.UnbatchedCount > 0 ? folder.Append(ResultFiles.Ladders) : null;

    public void Add(long number, ReadOnlySpan<byte> line, BinaryWriter scores)
    {
        var isLadder = study.Locate(number).Kind == PieceKind.Ladder;
        var file = isLadder ? ladders! : trials;
        file.Write(line);
        file.WriteByte((byte)'\n');
        if (isLadder)
        {
            scores.WriteCounted(line);
            return;
        }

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
