using System.Text.Json;
using Azure;

namespace SpikyFunctions.Functions.Storage;

/// <summary>Makes up for what the first releases did not keep of a sweep, from its checked spec and its manifest.</summary>
internal sealed class OldSweeps(SweepCatalogue catalogue, SpecStore specs, ResultStore results)
{
    /// <summary>The row with its title, its files' names and its skipped rows. They are stored, so each manifest is read once.</summary>
    public async Task<SweepRow> DescribeAsync(SweepRow row)
    {
        if (row.Title is not null)
        {
            return row;
        }

        var (spec, skipped) = await FindAsync(row);
        return await catalogue.UpdateAsync(
                row.RowKey,
                now => now.Title is null,
                now => (spec is null ? now with { Title = now.Name } : now.DescribedBy(spec)) with { Skipped = skipped ?? now.Skipped }
            ) ?? row;
    }

    /// <summary>The checked spec, which stands in for the typed one; null where storage has lost it.</summary>
    public async Task<SweepSpec?> SpecOfAsync(SweepRow row) => (await FindAsync(row)).Spec;

    private async Task<(SweepSpec? Spec, long? Skipped)> FindAsync(SweepRow row)
    {
        try
        {
            return row.HasManifest() && await results.ManifestAsync(row.RowKey) is var manifest
                ? (manifest.Spec, manifest.Skipped)
                : (await specs.FindAsync(row.RowKey), null);
        }
        catch (Exception e) when (e is RequestFailedException { Status: 404 } or JsonException or InvalidDataException)
        {
            // One damaged sweep must not cost the list of all.
            return default;
        }
    }
}
