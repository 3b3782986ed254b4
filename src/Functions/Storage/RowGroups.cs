using Azure.Data.Tables;

namespace SpikyFunctions.Functions.Storage;

/// <summary>Writes rows that come in quick succession in one transaction, which costs storage little more than one of them would.</summary>
internal sealed class RowGroups(TableClient table)
{
    // Few enough for a transaction's 4 MiB, and for the host to hand over more messages meanwhile.
    private const int MostRows = 12;

    private static readonly TimeSpan LongestWait = TimeSpan.FromSeconds(1);

    private readonly Dictionary<string, Group> open = [];

    /// <summary>Adds or replaces a row, and returns once it is stored. Only if more are coming does it wait for them.</summary>
    public Task UpsertAsync(ITableEntity row, bool moreAreComing)
    {
        lock (open)
        {
            var isFirst = !open.TryGetValue(row.PartitionKey, out var group);
            open[row.PartitionKey] = group ??= new Group();
            group.Rows[row.RowKey] = row;
            group.Stored = isFirst ? StoreAsync(row.PartitionKey, group) : group.Stored;
            if (!moreAreComing || group.Rows.Count == MostRows)
            {
                open.Remove(row.PartitionKey);
                group.Closed.SetResult();
            }

            return group.Stored;
        }
    }

    private async Task StoreAsync(string partition, Group group)
    {
        await group.Closed.Task.WaitAsync(LongestWait).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        lock (open)
        {
            _ = open.GetValueOrDefault(partition) == group && open.Remove(partition);
        }

        await (
            group.Rows.Count == 1
                ? table.UpsertEntityAsync(group.Rows.Values.Single(), TableUpdateMode.Replace)
                : (Task)table.SubmitTransactionAsync(
                    group.Rows.Values.Select(row => new TableTransactionAction(TableTransactionActionType.UpsertReplace, row))
                )
        );
    }

    private sealed class Group
    {
        public Dictionary<string, ITableEntity> Rows { get; } = [];

        public TaskCompletionSource Closed { get; } = new(TaskCreationOptions.RunContinuationsAsynchronously);

        public Task Stored { get; set; } = Task.CompletedTask;
    }
}
