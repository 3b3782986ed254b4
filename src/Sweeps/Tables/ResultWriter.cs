using System.Text.Json;
using SpikyFunctions.Contracts;
using SpikyFunctions.Sweeps.Reports;
using SpikyFunctions.Sweeps.Running;

namespace SpikyFunctions.Sweeps.Tables;

/// <summary>What the manifest says of a run beyond its results.</summary>
internal sealed record RunDetails(string? Id, DateTimeOffset StartedAt, bool Cancelled);

/// <summary>Turns batches into result files. Every engine ends here, which is why their files are identical.</summary>
internal static class ResultWriter
{
    private const int FailuresListed = 1000;
    private const int GridsListed = 10_000;

    /// <param name="sweep">The sweep.</param>
    /// <param name="batches">Its results, in order. Those that were never computed are simply absent.</param>
    /// <param name="folder">Takes the files, and is committed once all are written.</param>
    /// <param name="run">Goes into the manifest.</param>
    public static async Task<Manifest> WriteAsync(Sweep sweep, IAsyncEnumerable<Batch> batches, IResultFolder folder, RunDetails run)
    {
        long completed = 0, failed = 0;
        var failures = new List<FailureReport>();
        SweepDigest digest;
        using (var tables = new ConfigurationTables(sweep, folder))
        {
            await foreach (var batch in batches)
            {
                foreach (var (number, line) in batch.Outcomes())
                {
                    if (line is { } record)
                    {
                        tables.Add(number, record.Span);
                    }
                    else
                    {
                        tables.AddFailure(number);
                    }
                }

                completed += batch.Count - batch.Failed;
                failed += batch.Failed;
                failures.AddRange(batch.Failures.Take(FailuresListed - failures.Count).Select(failure => Describe(sweep, failure)));
            }

            tables.Finish();
            digest = tables.Digest;
        }

        var manifest = new Manifest
        {
            FormatVersion = Formats.Results,
            ProductVersion = Formats.ProductVersion,
            Id = run.Id,
            Fingerprint = sweep.Fingerprint,
            State = completed == sweep.Total ? SweepState.Completed : run.Cancelled ? SweepState.Cancelled : SweepState.Failed,
            Total = sweep.Total,
            Completed = completed,
            Failed = failed,
            Failures = failures,
            StartedAt = run.StartedAt,
            FinishedAt = DateTimeOffset.UtcNow,
            Files = ResultFiles.All,
            Spec = sweep.Spec,
            Grids = [.. sweep.MassPairs.Take(GridsListed).Select(masses => GridDescriptions.Of(sweep, masses))],
        };
        using (var stream = folder.Create(ResultFiles.Report))
        {
            Page.Write(stream, SweepReport.Title(sweep), [SweepReport.Lead(manifest), .. SweepReport.Results(sweep, digest), .. SweepReport.Settings(sweep, manifest)]);
        }

        using (var stream = folder.Create(ResultFiles.Manifest))
        {
            JsonSerializer.Serialize(stream, manifest, ContractJson.Indented.Manifest);
            stream.WriteByte((byte)'\n');
        }

        await folder.CommitAsync();
        return manifest;
    }

    private static FailureReport Describe(Sweep sweep, Failure failure) =>
        new(Records.Of(sweep.Configurations[failure.First].Binary), sweep.Configurations[failure.First].Index, failure.Count, failure.Reason);
}
