using SpikyFunctions.Sweeps.Studies;
using SpikyFunctions.Sweeps.Tables;

namespace SpikyFunctions.Sweeps.Results;

/// <summary>What comes next in a part's scores. Each but the last is followed by its piece's place in the part.</summary>
internal enum ScoreKind : byte
{
    Record = 0,
    Failure = 1,

    /// <summary>What each study has to say of the part as a whole.</summary>
    End = 2,
}

/// <summary>Writes one part's share of the large files. It needs nothing of any other part, and gives the same bytes each time.</summary>
internal sealed class PartWriter : IDisposable
{
    private readonly Sweep sweep;
    private readonly long number;
    private readonly long first;
    private readonly MemoryStream stored = new();
    private readonly BinaryWriter scores;
    private readonly List<IStudyRecords> studies;
    private readonly List<Failure> failures = [];
    private long completed;
    private long failed;

    public PartWriter(Sweep sweep, long number, IResultFolder folder)
    {
        (this.sweep, this.number) = (sweep, number);
        (first, End) = sweep.Parts.RangeOf(number);
        scores = new BinaryWriter(stored);
        studies = [.. sweep.Studies.Select(study => study.OpenRecords(folder, isStart: number == 0))];
    }

    /// <summary>The first piece after the part.</summary>
    public long End { get; }

    /// <summary>Takes what belongs to the part from a batch. Batches must come in order.</summary>
    public void Add(Batch batch)
    {
        var own = batch.Failures.Where(failure => failure.First >= first && failure.First < End);
        failures.AddRange(own.Take(SweepSummary.FailuresListed - failures.Count));
        foreach (var (piece, line) in batch.Outcomes().SkipWhile(item => item.Number < first).TakeWhile(item => item.Number < End))
        {
            scores.Write((byte)(line is null ? ScoreKind.Failure : ScoreKind.Record));
            scores.Write7BitEncodedInt64(piece - first);
            if (line is { } record)
            {
                var (study, place) = sweep.Locate(piece);
                studies[study].Add(place, record.Span, scores);
                completed++;
            }
            else
            {
                failed++;
            }
        }
    }

    /// <summary>Ends the part and closes its files.</summary>
    public async Task<WrittenPart> FinishAsync()
    {
        scores.Write((byte)ScoreKind.End);
        foreach (var study in studies)
        {
            await study.FinishAsync(scores);
        }

        var part = new WrittenPart(Formats.Part, number, completed, failed, failures) { Scores = stored.ToArray() };
        Dispose();
        return part;
    }

    public void Dispose()
    {
        studies.ForEach(study => study.Dispose());
        studies.Clear();
        scores.Dispose();
    }
}
