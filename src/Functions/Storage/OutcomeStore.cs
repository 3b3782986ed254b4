using System.Globalization;
using System.Text.Json;
using Azure;
using Azure.Data.Tables;
using Azure.Storage.Blobs;
using SpikyFunctions.Contracts;

namespace SpikyFunctions.Functions.Storage;

/// <summary>
/// The results of a running sweep, which are the only truth about its progress. Workers write a row for each message.
/// Once a whole part of consecutive messages has succeeded it is folded into one blob, so the table stays small.
/// </summary>
internal sealed class OutcomeStore(StorageAccount storage)
{
    /// <summary>The messages in a part. This belongs to the stored format.</summary>
    public const int PartSize = 250;

    // A table property takes 64 KiB, and a transaction 100 rows.
    private const int LargestInRow = 32 << 10;
    private const int RowsPerTransaction = 100;

    private static readonly string[] WithoutBatch =
    [
        nameof(OutcomeRow.PartitionKey),
        nameof(OutcomeRow.RowKey),
        nameof(OutcomeRow.Completed),
        nameof(OutcomeRow.Failed),
        nameof(OutcomeRow.GivenUpInRound),
    ];

    public async Task SaveSuccessAsync(WorkMessage message, Batch batch) =>
        await storage.Outcomes.UpsertEntityAsync(await RowForAsync(message, batch), TableUpdateMode.Replace);

    /// <summary>Notes a failure, unless another copy of the message has succeeded or has been given up meanwhile.</summary>
    public Task SaveFailureAsync(WorkMessage message, Batch batch) => WriteUnlessFinalAsync(message, _ => RowForAsync(message, batch));

    /// <summary>Makes a message's last failure final; where it left none, <paramref name="unexplained"/> stands for it.</summary>
    public Task GiveUpAsync(WorkMessage message, Batch unexplained) =>
        WriteUnlessFinalAsync(
            message,
            async earlier => (earlier ?? await RowForAsync(message, unexplained)) with { GivenUpInRound = message.Round }
        );

    /// <summary>The rows of the messages from <paramref name="from"/> to just before <paramref name="to"/>, without their batches.</summary>
    public async Task<List<OutcomeRow>> CountsAsync(string id, long from, long to) => await Rows(id, from, to, WithoutBatch).ToListAsync();

    public async Task<bool> IsFoldedAsync(string id, long part) => await PartBlob(id, part).ExistsAsync();

    /// <summary>Moves a part's rows into one blob. Does nothing where they are no longer all there: another call has done it.</summary>
    public async Task FoldAsync(string id, long part, int messages)
    {
        var rows = await Rows(id, part * PartSize, part * PartSize + messages).ToListAsync();
        if (rows.Count == messages)
        {
            var folded = new FoldedPart(Formats.Batch, [.. rows.Select(row => row.Batch ?? [])]);
            await PartBlob(id, part)
                .UploadAsync(new BinaryData(JsonSerializer.SerializeToUtf8Bytes(folded, ContractJson.Default.FoldedPart)), overwrite: true);
            await DeleteAsync(rows);
        }
    }

    /// <summary>
    /// Every final outcome in order, each being fetched as it is returned. A task gives null where its blob has gone
    /// missing; that message then counts as not done.
    /// </summary>
    public async IAsyncEnumerable<Task<Batch?>> ReadAllAsync(string id, int round)
    {
        var parts = await storage
            .WorkOf(id)
            .NamesAsync("parts/")
            .Select(name => long.Parse(Path.GetFileName(name), CultureInfo.InvariantCulture))
            .ToListAsync();
        await using var rows = Rows(id, 0, int.MaxValue).Where(row => row.IsFinal(round)).GetAsyncEnumerator();
        var more = await rows.MoveNextAsync();
        long next = 0;
        foreach (var part in parts.Append(int.MaxValue))
        {
            // Late duplicates leave rows in parts that are already folded.
            for (; more && rows.Current.Number() < part * PartSize; more = await rows.MoveNextAsync())
            {
                if (rows.Current.Number() >= next)
                {
                    yield return UnpackAsync(id, rows.Current.Number(), rows.Current.Batch, whole: rows.Current.Failed == 0);
                }
            }

            next = part * PartSize;
            foreach (var batch in await ReadPartAsync(id, part))
            {
                yield return UnpackAsync(id, next++, batch, whole: true);
            }
        }
    }

    /// <summary>Removes all of a sweep's intermediate data, its stored spec too.</summary>
    public async Task DeleteAllAsync(string id)
    {
        await DeleteAsync(await CountsAsync(id, 0, int.MaxValue));
        await storage.WorkOf(id).DeleteIfExistsAsync();
    }

    /// <summary>Writes the row that <paramref name="next"/> makes of the present one, starting again where another copy gets there first.</summary>
    private async Task WriteUnlessFinalAsync(WorkMessage message, Func<OutcomeRow?, Task<OutcomeRow>> next)
    {
        while (await FindAsync(message) is var earlier && earlier?.IsFinal(message.Round) != true)
        {
            var row = await next(earlier);
            if (await (earlier is null ? storage.Outcomes.TryAddAsync(row) : storage.Outcomes.TryReplaceAsync(row, earlier.ETag)))
            {
                return;
            }
        }
    }

    private async Task DeleteAsync(IEnumerable<OutcomeRow> rows)
    {
        foreach (var chunk in rows.Chunk(RowsPerTransaction))
        {
            try
            {
                await storage.Outcomes.SubmitTransactionAsync(
                    chunk.Select(row => new TableTransactionAction(TableTransactionActionType.Delete, row, ETag.All))
                );
            }
            catch (RequestFailedException e) when (e.Status == 404)
            {
                // Another caller is deleting them too, and one missing row fails a whole transaction.
                await Task.WhenAll(chunk.Select(row => storage.Outcomes.DeleteEntityAsync(row.PartitionKey, row.RowKey)));
            }
        }
    }

    private async Task<OutcomeRow> RowForAsync(WorkMessage message, Batch batch)
    {
        var packed = batch.Pack();
        if (packed.Length > LargestInRow)
        {
            await BatchBlob(message.Sweep, message.Number, whole: batch.Failed == 0).UploadAsync(new BinaryData(packed), overwrite: true);
        }

        return new OutcomeRow
        {
            PartitionKey = message.Sweep,
            RowKey = OutcomeRow.KeyOf(message.Number),
            Completed = batch.Count - batch.Failed,
            Failed = batch.Failed,
            Batch = packed.Length > LargestInRow ? null : packed,
        };
    }

    private async Task<IReadOnlyList<byte[]>> ReadPartAsync(string id, long part)
    {
        if (await PartBlob(id, part).ReadAsync() is not { } bytes)
        {
            return [];
        }

        var folded = JsonSerializer.Deserialize(bytes, ContractJson.Default.FoldedPart)!;
        Formats.Check("A stored part", folded.FormatVersion, Formats.Batch);
        return folded.Batches;
    }

    private async Task<Batch?> UnpackAsync(string id, long number, byte[]? inline, bool whole)
    {
        if ((inline is { Length: > 0 } ? inline : await BatchBlob(id, number, whole).ReadAsync()) is { } packed)
        {
            return Batch.Unpack(packed);
        }

        await PartBlob(id, number / PartSize).DeleteIfExistsAsync();
        await storage.Outcomes.DeleteEntityAsync(id, OutcomeRow.KeyOf(number));
        return null;
    }

    private async Task<OutcomeRow?> FindAsync(WorkMessage message) =>
        await storage.Outcomes.GetEntityIfExistsAsync<OutcomeRow>(message.Sweep, OutcomeRow.KeyOf(message.Number))
            is { HasValue: true } found
            ? found.Value
            : null;

    private AsyncPageable<OutcomeRow> Rows(string id, long from, long to, string[]? columns = null) =>
        storage.Outcomes.QueryAsync<OutcomeRow>(
            TableClient.CreateQueryFilter(
                $"PartitionKey eq {id} and RowKey ge {OutcomeRow.KeyOf(from)} and RowKey lt {OutcomeRow.KeyOf(to)}"
            ),
            select: columns
        );

    private BlobClient PartBlob(string id, long part) => storage.WorkOf(id).GetBlobClient($"parts/{OutcomeRow.KeyOf(part)}");

    /// <summary>A batch with failures has a name of its own, so that it can never replace a duplicate's success.</summary>
    private BlobClient BatchBlob(string id, long number, bool whole) =>
        storage.WorkOf(id).GetBlobClient($"batches/{OutcomeRow.KeyOf(number)}{(whole ? "" : ".partial")}");
}
