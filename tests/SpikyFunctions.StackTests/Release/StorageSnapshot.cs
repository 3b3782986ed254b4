using System.Text.Json;
using System.Text.Json.Nodes;
using Azure.Data.Tables;
using Azure.Storage.Blobs;
using Azure.Storage.Blobs.Specialized;
using Azure.Storage.Queues;

namespace SpikyFunctions.StackTests.Release;

/// <summary>
/// What a release left in storage: a file for each blob, and a line for each row and message. It is put back through plain clients, so
/// messages begin a new life, and no version of Azurite's own files is depended on.
/// </summary>
/// <param name="root">Holds the folders blobs, tables and queues, and may hold uncommitted.</param>
/// <param name="day">The date of the capture. It is moved years back, so that the sweep is long overdue whatever the clock says.</param>
/// <param name="connection">The storage to fill.</param>
internal sealed class StorageSnapshot(string root, string day, string connection)
{
    public async Task RestoreBlobsAsync()
    {
        // The release had made the container of results too. Git keeps no empty folder.
        await new BlobContainerClient(connection, "sweeps").CreateIfNotExistsAsync();
        foreach (var folder in Directory.GetDirectories(Path.Combine(root, "blobs")))
        {
            var container = new BlobContainerClient(connection, Path.GetFileName(folder));
            await container.CreateIfNotExistsAsync();
            foreach (var path in Directory.GetFiles(folder, "*", SearchOption.AllDirectories))
            {
                await container.GetBlobClient(Path.GetRelativePath(folder, path).Replace('\\', '/')).UploadAsync(path);
            }
        }
    }

    /// <summary>Stages the blocks of the result files. A folder is a blob, and a file is a block, with its id in hexadecimal.</summary>
    public async Task RestoreUncommittedBlocksAsync()
    {
        var folder = Path.Combine(root, "uncommitted");
        foreach (var path in Directory.GetFiles(folder, "*", SearchOption.AllDirectories))
        {
            var blob = new BlockBlobClient(connection, "sweeps", Path.GetRelativePath(folder, $"{path}/..").Replace('\\', '/'));
            await using var block = File.OpenRead(path);
            await blob.StageBlockAsync(Convert.ToBase64String(Convert.FromHexString(Path.GetFileName(path))), block);
        }
    }

    public async Task RestoreTablesAsync()
    {
        foreach (var path in Directory.GetFiles(Path.Combine(root, "tables")))
        {
            var table = new TableClient(connection, Path.GetFileNameWithoutExtension(path));
            await table.CreateIfNotExistsAsync();
            foreach (var line in Lines(path))
            {
                await table.AddEntityAsync(Entity(JsonNode.Parse(line)!.AsObject()));
            }
        }
    }

    /// <summary>Sends the messages of the queues whose names match, and returns how many there were.</summary>
    public async Task<int> RestoreQueuesAsync(string pattern)
    {
        var count = 0;
        foreach (var path in Directory.GetFiles(Path.Combine(root, "queues"), $"{pattern}.jsonl"))
        {
            var queue = new QueueClient(connection, Path.GetFileNameWithoutExtension(path));
            await queue.CreateIfNotExistsAsync();
            foreach (var line in Lines(path))
            {
                await queue.SendMessageAsync(line);
                count++;
            }
        }

        return count;
    }

    private static TableEntity Entity(JsonObject row) =>
        new(
            row.Where(field => !field.Key.Contains('@'))
                .ToDictionary(field => field.Key, field => Value(field.Value!, (string?)row[$"{field.Key}@odata.type"]))
        );

    private static object Value(JsonNode value, string? type) =>
        (type, value.GetValueKind()) switch
        {
            ("Edm.Int64", _) => value.Deserialize<long>(JsonSerializerOptions.Web),
            ("Edm.DateTime", _) => (DateTimeOffset)value,
            ("Edm.Binary", _) => Convert.FromBase64String((string)value!),
            (null, JsonValueKind.String) => (string)value!,
            (null, JsonValueKind.Number) => (int)value,
            (null, JsonValueKind.True or JsonValueKind.False) => (bool)value,
            _ => throw new InvalidDataException($"{value.GetPath()} has the unknown type {type}."),
        };

    private IEnumerable<string> Lines(string path) => File.ReadLines(path).Select(line => line.Replace($"{day}T", "2020-01-01T"));
}
