using System.Text.Json;
using SpikyFunctions.Inputs;
using SpikyFunctions.Sweeps.Plans;
using SpikyFunctions.Sweeps.Reports;
using SpikyFunctions.Sweeps.Studies;
using SpikyFunctions.Sweeps.Tables;

namespace SpikyFunctions.Sweeps.Results;

/// <summary>What the manifest says of a run beyond its results.</summary>
internal sealed record RunDetails(string? Id, DateTimeOffset StartedAt, bool Cancelled);

/// <summary>
/// Makes the summary tables, the report and the manifest from the scores of a sweep's written parts. It takes them in order, so its sums
/// round alike on every engine. It can stop after any part, and go on elsewhere from a <see cref="Checkpoint"/>.
/// </summary>
/// <param name="sweep">The sweep.</param>
/// <param name="folder">Takes the files.</param>
/// <param name="isStart">False where the files are begun, and a checkpoint is to be loaded.</param>
internal sealed class SweepSummary(Sweep sweep, IResultFolder folder, bool isStart = true) : IDisposable
{
    public const int FailuresListed = 1000;

    private readonly List<IStudyTables> tables = [.. sweep.Studies.Select(study => study.OpenTables(folder, isStart))];
    private readonly List<Failure> failures = [];
    private long failed;
    private bool isClosed;

    /// <summary>How many parts it has taken.</summary>
    public long Parts { get; private set; }

    public long Completed { get; private set; }

    /// <summary>Whether every piece of those parts has a record.</summary>
    public bool IsComplete => Completed == Math.Min(sweep.Total, Parts * sweep.Parts.Size);

    public void Add(WrittenPart part)
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(part.Number, Parts);
        var first = sweep.Parts.RangeOf(Parts++).First;
        using var scores = new BinaryReader(new MemoryStream(part.Scores.Array!, part.Scores.Offset, part.Scores.Count));
        for (ScoreKind kind; (kind = (ScoreKind)scores.ReadByte()) != ScoreKind.End;)
        {
            var (study, own) = sweep.Locate(first + scores.Read7BitEncodedInt64());
            if (kind == ScoreKind.Record)
            {
                tables[study].Add(own, scores);
            }
            else
            {
                tables[study].AddFailure(own);
            }
        }

        tables.ForEach(study => study.EndPart(scores));
        Completed += part.Completed;
        failed += part.Failed;
        failures.AddRange(part.Failures.Take(FailuresListed - failures.Count));
    }

    public void SaveOrLoad(Checkpoint state)
    {
        (Parts, Completed, failed) = state.Pass((Parts, Completed, failed));
        state.SaveOrLoad(failures, _ => new(0, 0, ""), f => new(state.Pass(f.First), state.Pass(f.Count), state.Pass(f.Reason)));
        tables.ForEach(study => study.SaveOrLoad(state));
    }

    /// <summary>Writes all that is still open. The folder is then ready to be committed.</summary>
    public Manifest Finish(RunDetails run)
    {
        tables.ForEach(study => study.Finish());
        Dispose();
        var faults = new List<string>();
        var parts = tables.SelectMany(study => OrNothing<ReportPart>("a part of the report", () => [study.Report()], faults)).ToList();
        var grids = OrNothing("the list of grids", () => GridDescriptions.OfFirst(sweep.Plan, sweep.Plan.Signal.GridsListed), faults);
        var skips = tables.Select(study => study.Skips).OfType<Skips>().ToList();
        var manifest = new Manifest
        {
            FormatVersion = Formats.Results,
            ProductVersion = Formats.ProductVersion,
            Id = run.Id,
            Fingerprint = sweep.Fingerprint,
            State =
                Completed == sweep.Total ? SweepState.Completed
                : run.Cancelled ? SweepState.Cancelled
                : SweepState.Failed,
            Total = sweep.Total,
            Completed = Completed,
            Failed = failed,
            Skipped = skips.Count > 0 ? skips.Sum(skip => skip.Count) : null,
            Failures = failures.ConvertAll(Describe),
            StartedAt = run.StartedAt,
            FinishedAt = DateTimeOffset.UtcNow,
            Files = [.. tables.SelectMany(study => study.Files), ResultFiles.Report, ResultFiles.Manifest],
            Spec = sweep.Spec with { Notices = null },
            Notices = [.. sweep.Notices, .. tables.SelectMany(study => study.Notices), .. skips.Select(skip => skip.Notice), .. faults],
            Grids = grids,
        };
        using (var stream = folder.Create(ResultFiles.Report))
        {
            Page.Write(stream, SweepTitles.WithFiles(sweep.Spec), SweepReport.Around(parts, sweep.Plan, manifest));
        }

        using (var stream = folder.Create(ResultFiles.Manifest))
        {
            JsonSerializer.Serialize(stream, manifest, ContractJson.Indented.Manifest);
            stream.WriteByte((byte)'\n');
        }

        return manifest;
    }

    /// <summary>What only describes the results must never cost them. If it cannot be made, a warning takes its place.</summary>
    public static List<T> OrNothing<T>(string what, Func<IEnumerable<T>> make, List<string> warnings)
    {
        try
        {
            return [.. make()];
        }
        catch (Exception e)
        {
            warnings.Add(
                $"{NoticeText.Warning}{what} is missing, through a fault of this program ({InputException.Printable(e.Message, 200)}). "
                    + $"{ResultFiles.Summary} and the other tables are whole."
            );
            return [];
        }
    }

    /// <summary>Closes the files, with all that has been written to them so far.</summary>
    public void Dispose()
    {
        if (!isClosed)
        {
            isClosed = true;
            tables.ForEach(study => study.Dispose());
        }
    }

    private FailureReport Describe(Failure failure)
    {
        var (study, own) = sweep.Locate(failure.First);
        var (binary, index) = sweep.Studies[study].Identify(own);
        return new FailureReport(binary, index, failure.Count, failure.Reason);
    }
}
