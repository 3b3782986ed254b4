using System.Text.Json;
using SpikyFunctions.Contracts;
using SpikyFunctions.Sweeps.Reports;
using SpikyFunctions.Sweeps.Studies;

namespace SpikyFunctions.Sweeps.Tables;

/// <summary>What the manifest says of a run beyond its results.</summary>
internal sealed record RunDetails(string? Id, DateTimeOffset StartedAt, bool Cancelled);

/// <summary>Turns batches into result files. Every engine ends here, which is why their files are identical.</summary>
internal static class ResultWriter
{
    private const int FailuresListed = 1000;

    /// <param name="sweep">The sweep.</param>
    /// <param name="batches">Its results, in order. Those that were never computed are simply absent.</param>
    /// <param name="folder">Takes the files, and is committed once all are written.</param>
    /// <param name="run">Goes into the manifest.</param>
    public static async Task<Manifest> WriteAsync(Sweep sweep, IAsyncEnumerable<Batch> batches, IResultFolder folder, RunDetails run)
    {
        long completed = 0,
            failed = 0;
        var failures = new List<FailureReport>();
        var sections = new List<Html>();
        var tables = new List<IStudyTables>();
        try
        {
            tables.AddRange(sweep.Studies.Select(study => study.OpenTables(folder)));
            await foreach (var batch in batches)
            {
                Route(sweep, batch, tables);
                completed += batch.Count - batch.Failed;
                failed += batch.Failed;
                failures.AddRange(batch.Failures.Take(FailuresListed - failures.Count).Select(failure => Describe(sweep, failure)));
            }

            sections.AddRange(tables.SelectMany(study => study.Finish()));
        }
        finally
        {
            tables.ForEach(study => study.Dispose());
        }

        var skips = tables.Select(study => study.Skips).OfType<Skips>().ToList();
        var manifest = new Manifest
        {
            FormatVersion = Formats.Results,
            ProductVersion = Formats.ProductVersion,
            Id = run.Id,
            Fingerprint = sweep.Fingerprint,
            State =
                completed == sweep.Total ? SweepState.Completed
                : run.Cancelled ? SweepState.Cancelled
                : SweepState.Failed,
            Total = sweep.Total,
            Completed = completed,
            Failed = failed,
            Skipped = skips.Count > 0 ? skips.Sum(skip => skip.Count) : null,
            Failures = failures,
            StartedAt = run.StartedAt,
            FinishedAt = DateTimeOffset.UtcNow,
            Files = [.. tables.SelectMany(study => study.Files), ResultFiles.Report, ResultFiles.Manifest],
            Spec = sweep.Spec with { Notices = null },
            Notices = [.. sweep.Notices, .. tables.SelectMany(study => study.Notices), .. skips.Select(skip => skip.Notice)],
            Grids = GridDescriptions.OfFirst(sweep, sweep.Plan.Signal.GridsListed),
        };
        using (var stream = folder.Create(ResultFiles.Report))
        {
            Page.Write(
                stream,
                SweepReport.Title(sweep),
                [SweepReport.Lead(manifest), .. SweepReport.NoticeList(manifest), .. sections, .. SweepReport.Settings(sweep, manifest)]
            );
        }

        using (var stream = folder.Create(ResultFiles.Manifest))
        {
            JsonSerializer.Serialize(stream, manifest, ContractJson.Indented.Manifest);
            stream.WriteByte((byte)'\n');
        }

        await folder.CommitAsync();
        return manifest;
    }

    private static void Route(Sweep sweep, Batch batch, List<IStudyTables> tables)
    {
        foreach (var (number, line) in batch.Outcomes())
        {
            var (study, own) = sweep.Locate(number);
            if (line is { } record)
            {
                tables[study].Add(own, record.Span);
            }
            else
            {
                tables[study].AddFailure(own);
            }
        }
    }

    private static FailureReport Describe(Sweep sweep, Failure failure)
    {
        var (study, own) = sweep.Locate(failure.First);
        var (binary, index) = sweep.Studies[study].Identify(own);
        return new FailureReport(binary, index, failure.Count, failure.Reason);
    }
}
