using System.Net;
using Azure;
using Azure.Data.Tables;
using Azure.Storage.Blobs.Models;

namespace SpikyFunctions.StackTests.Web;

/// <summary>Puts files and rows into a running server.</summary>
internal static class ServerFiles
{
    public static Task<HttpResponseMessage> SendBytesAsync(this Server server, string method, string path, byte[] body) =>
        server.Http.SendAsync(
            new(new HttpMethod(method), $"{server.Url}/api/{path}")
            {
                Content = new ByteArrayContent(body) { Headers = { ContentType = new("application/octet-stream") } },
            }
        );

    /// <summary>Uploads a file, and returns its digest.</summary>
    public static async Task<string> UploadAsync(this Server server, byte[] file) =>
        (string)(await Server.JsonAsync(await server.SendBytesAsync("POST", "files", file), HttpStatusCode.OK))["digest"]!;

    /// <summary>Changes a sweep's row in the catalogue. Null removes a property.</summary>
    public static async Task ChangeRowAsync(this Server server, string id, params (string Name, object? Value)[] changes)
    {
        var table = new TableClient(server.ConnectionString, "sweeps");
        var row = (await table.GetEntityAsync<TableEntity>("sweep", id)).Value;
        foreach (var (name, value) in changes)
        {
            row[name] = value;
        }

        await table.UpdateEntityAsync(row, ETag.All, TableUpdateMode.Replace);
    }

    /// <summary>Has a result file end with more spaces than one answer holds, and then with a text. Returns all of it.</summary>
    public static async Task<byte[]> EnlargeAsync(this Server server, string id, string name, string ending)
    {
        var blob = server.Results.GetBlobClient($"{id}/{name}");
        var content = BinaryData.FromString($"{(await blob.DownloadContentAsync()).Value.Content}{new string(' ', 8 << 20)}{ending}");
        await blob.UploadAsync(content, new BlobUploadOptions { HttpHeaders = new() { ContentType = "text/html" } });
        return content.ToArray();
    }
}
