using Azure;
using Azure.Data.Tables;
using Azure.Data.Tables.Models;

namespace SpikyFunctions.Functions.Storage;

/// <summary>Conditional writes that the stores share. Losing to another writer is routine, so it is an answer, not an exception.</summary>
internal static class Tables
{
    /// <summary>Adds the row; false where it is there already.</summary>
    public static async Task<bool> TryAddAsync<TRow>(this TableClient table, TRow row)
        where TRow : ITableEntity
    {
        try
        {
            await table.AddEntityAsync(row);
            return true;
        }
        catch (RequestFailedException e) when (e.ErrorCode == TableErrorCode.EntityAlreadyExists)
        {
            return false;
        }
    }

    /// <summary>Replaces the row; false where it has been changed or deleted since it was read at <paramref name="version"/>.</summary>
    public static async Task<bool> TryReplaceAsync<TRow>(this TableClient table, TRow row, ETag version)
        where TRow : ITableEntity
    {
        try
        {
            await table.UpdateEntityAsync(row, version, TableUpdateMode.Replace);
            return true;
        }
        catch (RequestFailedException e) when (e.Status is 404 or 412)
        {
            return false;
        }
    }
}
