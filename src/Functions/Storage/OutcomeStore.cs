using System.Globalization;
using System.Text.Json;
using Azure;
using Azure.Data.Tables;
using Azure.Storage.Blobs;
using SpikyFunctions.Physics;

namespace SpikyFunctions.Functions.Storage;

/// <summary>
/// The results of a running sweep, which are the only truth about its progress. Workers write a row for each message.
/// Once a whole run of consecutive messages has succeeded it is folded into one blob, a fold, so the table stays small.
/// </summary>
internal sealed class OutcomeStore(StorageAccount storage)
{
    /// <summary>The messages in a fold. This belongs to the stored format.</summary>
    public const int FoldSize = 250;

    // A table property takes 64 KiB, and a transaction 100 rows.
    private const int LargestInRow = 32 << 10;
    private const int RowsPerTransaction = 100;

    // Fetches overlap to hide storage's latency, but only a few, so that large batches fit in memory.
    private const int FetchesAtOnce = 4;

    private const string FoldPrefix = "parts/";

    private static readonly string[] WithoutBatch =
    [
        nameof(OutcomeRow.PartitionKey),
        nameof(OutcomeRow.RowKey),
        nameof(OutcomeRow.Timestamp),
        nameof(OutcomeRow.Completed),
        nameof(OutcomeRow.Failed),
        nameof(OutcomeRow.GivenUpInRound),
    ];

    // The latest whole batches that this instance has put into blobs. Where it also writes their part, it need not fetch them.
    private readonly BoundedCache<(string Sweep, long Number), byte[]> recent = new(capacity: 32 << 20);

    private readonly RowGroups successes = new(storage.Outcomes);

    public async Task SaveSuccessAsync(WorkMessage message, Batch batch, bool moreAreComing) =>
        await successes.UpsertAsync(await RowForAsync(message, batch), moreAreComing);

    /// <summary>Notes a failure, unless another copy of the message has succeeded or has been given up meanwhile.</summary>
    public Task SaveFailureAsync(WorkMessage message, Batch batch) => WriteUnlessFinalAsync(message, _ => RowForAsync(message, batch));

    /// <summary>Makes a message's last failure final; where it left none, <paramref name="unexplained"/> stands for it.</summary>
    public Task GiveUpAsync(WorkMessage message, Batch unexplained) =>
        WriteUnlessFinalAsync(
            message,
            async earlier => (earlier ?? await RowForAsync(message, unexplained)) with { GivenUpInRound = message.Round }
        );

    /// <summary>The rows of messages from <paramref name="from"/> to just before <paramref name="to"/>, without their batches.</summary>
    public async Task<List<OutcomeRow>> CountsAsync(string id, long from, long to) => await Rows(id, from, to, WithoutBatch).ToListAsync();

    /// <summary>Whether a copy of the message has stored a whole result. The row is asked first, since folding deletes it last.</summary>
    public async Task<bool> HasSucceededAsync(WorkMessage message) =>
        await FindAsync(message) is { Failed: 0 } || await IsFoldedAsync(message.Sweep, message.Number / FoldSize);

    public async Task<bool> IsFoldedAsync(string id, long fold) => await FoldBlob(id, fold).ExistsAsync();

    /// <summary>Moves a fold's rows into one blob. Does nothing where they are no longer all there: another call has done it.</summary>
    public async Task FoldAsync(string id, long fold, int messages)
    {
        var rows = await Rows(id, fold * FoldSize, fold * FoldSize + messages).ToListAsync();
        if (rows.Count == messages)
        {
            var folded = new Fold(Formats.Batch, [.. rows.Select(row => row.Batch ?? [])]);
            await FoldBlob(id, fold)
                .UploadAsync(new BinaryData(JsonSerializer.SerializeToUtf8Bytes(folded, ContractJson.Default.Fold)), overwrite: true);
            await DeleteAsync(rows);
        }
    }

    /// <summary>
    /// The final outcomes of the messages from <paramref name="from"/> to just before <paramref name="to"/>, in order. A message whose
    /// blob has gone missing is left out, and then counts as not done.
    /// </summary>
    public async IAsyncEnumerable<Batch> ReadAsync(string id, int round, long from, long to)
    {
        for (var fold = from / FoldSize; fold * FoldSize < to; fold++)
        {
            var stored = await ListAsync(id, round, Math.Max(from, fold * FoldSize), Math.Min(to, (fold + 1) * FoldSize));
            foreach (var some in stored.Chunk(FetchesAtOnce))
            {
                var batches = await Task.WhenAll(some.Select(item => UnpackAsync(id, item.Number, item.Inline, item.IsWhole)));
                foreach (var batch in batches.OfType<Batch>())
                {
                    yield return batch;
                }
            }
        }
    }

    /// <summary>A message before which all outcomes lie.</summary>
    public async Task<long> EndAsync(string id)
    {
        var rows = await CountsAsync(id, 0, int.MaxValue);
        var fold = await storage.WorkOf(id).NamesAsync(FoldPrefix).LastOrDefaultAsync();
        var folded = fold is null ? 0 : (long.Parse(fold[FoldPrefix.Length..], CultureInfo.InvariantCulture) + 1) * FoldSize;
        return Math.Max(folded, rows.Count == 0 ? 0 : rows[^1].Number() + 1);
    }

    /// <summary>Removes all of a sweep's intermediate data, its stored spec too.</summary>
    public async Task DeleteAllAsync(string id)
    {
        await DeleteAsync(await CountsAsync(id, 0, int.MaxValue));
        await storage.WorkOf(id).DeleteIfExistsAsync();
    }

    /// <summary>Writes the row that <paramref name="next"/> makes of the present one, again if another copy gets there first.</summary>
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
            if (batch.Failed == 0)
            {
                recent.GetOrAdd((message.Sweep, message.Number), packed.Length, () => packed);
            }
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

    /// <summary>The final outcomes of some messages of one fold.</summary>
    private async Task<List<(long Number, byte[]? Inline, bool IsWhole)>> ListAsync(string id, int round, long from, long to)
    {
        // The rows are read first, since folding writes its blob before it deletes them. Late duplicates may leave rows beside that blob.
        var rows = await Rows(id, from, to).Where(row => row.IsFinal(round)).ToListAsync();
        var folded = rows.Count(row => row.Failed == 0) == to - from ? [] : await ReadFoldAsync(id, from / FoldSize);
        return folded.Count > 0
            ? [.. Enumerable.Sequence(from, to - 1, 1).Select(number => (number, folded[(int)(number % FoldSize)], true))]
            : rows.ConvertAll(row => (row.Number(), row.Batch, row.Failed == 0));
    }

    private async Task<IReadOnlyList<byte[]>> ReadFoldAsync(string id, long fold)
    {
        if (await FoldBlob(id, fold).ReadAsync() is not { } bytes)
        {
            return [];
        }

        var folded = JsonSerializer.Deserialize(bytes, ContractJson.Default.Fold)!;
        Formats.Check("A stored fold", folded.FormatVersion, Formats.Batch);
        return folded.Batches;
    }

    private async Task<Batch?> UnpackAsync(string id, long number, byte[]? inline, bool whole)
    {
        var atHand = inline is { Length: > 0 } ? inline : recent.Find((id, number));
        if ((atHand ?? await BatchBlob(id, number, whole).ReadAsync()) is { } packed)
        {
            return Batch.Unpack(packed);
        }

        await FoldBlob(id, number / FoldSize).DeleteIfExistsAsync();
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

    private BlobClient FoldBlob(string id, long fold) => storage.WorkOf(id).GetBlobClient(FoldPrefix + OutcomeRow.KeyOf(fold));

    /// <summary>A batch with failures has a name of its own, so that it can never replace a duplicate's success.</summary>
    private BlobClient BatchBlob(string id, long number, bool whole) =>
        storage.WorkOf(id).GetBlobClient($"batches/{OutcomeRow.KeyOf(number)}{(whole ? "" : ".partial")}");
}
