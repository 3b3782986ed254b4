using SpikyFunctions.Sweeps.Tables;

namespace SpikyFunctions.Sweeps.Results;

/// <summary>Turns batches into result files, one part after another. The app takes the same steps, but many parts at once.</summary>
internal static class ResultWriter
{
    /// <param name="sweep">The sweep.</param>
    /// <param name="batches">Its results, in order. Those that were never computed are simply absent.</param>
    /// <param name="folder">Takes the files, and is committed once all are written.</param>
    /// <param name="run">Goes into the manifest.</param>
    public static async Task<Manifest> WriteAsync(Sweep sweep, IAsyncEnumerable<Batch> batches, IResultFolder folder, RunDetails run)
    {
        using var summary = new SweepSummary(sweep, folder);
        await using var next = batches.GetAsyncEnumerator();
        var more = await next.MoveNextAsync();
        do
        {
            using var part = new PartWriter(sweep, summary.Parts, folder);
            for (; more; more = await next.MoveNextAsync())
            {
                part.Add(next.Current);
                if (next.Current.End > part.End)
                {
                    break;
                }
            }

            summary.Add(await part.FinishAsync());
        } while (more);

        var manifest = summary.Finish(run);
        await folder.CommitAsync();
        return manifest;
    }
}
