using System.Globalization;
using System.Net;
using Microsoft.Azure.Functions.Worker;
using Microsoft.Azure.Functions.Worker.Http;
using Microsoft.DurableTask.Client;
using SpikyFunctions.Contracts;
using SpikyFunctions.Functions.Orchestration;
using SpikyFunctions.Functions.Storage;
using SpikyFunctions.Sweeps.Specs;

namespace SpikyFunctions.Functions.Http;

/// <summary>The HTTP triggers. On Azure each needs a function key.</summary>
internal sealed class SweepRoutes(SweepControl control, SweepCatalogue catalogue, ResultStore results, BlockStore blocks)
{
    private const AuthorizationLevel Key = AuthorizationLevel.Function;

    /// <summary>An answer travels to the host as one message, so larger files are fetched from blob storage instead.</summary>
    private const int LargestAnswer = 8 << 20;

    private const string NoLength =
        "The request has no Content-Length header. The Functions host drops a body that is sent without one (in chunks), "
        + "so no spec has reached the app. Send the spec with its length, as curl --data-binary @FILE does.";

    [Function(nameof(Launch))]
    public async Task<HttpResponseData> Launch(
        [HttpTrigger(Key, "post", Route = "sweeps")] HttpRequestData request,
        [DurableClient] DurableTaskClient durable
    )
    {
        var body = await BinaryData.FromStreamAsync(request.Body);
        if (body.IsEmpty && !request.Headers.TryGetValues("Content-Length", out _))
        {
            return request.Problem(HttpStatusCode.LengthRequired, new InputException(NoLength));
        }

        var key =
            request.Headers.TryGetValues("Idempotency-Key", out var values) && string.Join(',', values) is { Length: > 0 } joined
                ? joined
                : null;
        if (
            await control.LaunchAsync(durable, SpecReader.Read(body, SpecSource.Network with { FindBlock = blocks.Find }), key)
            is not { } row
        )
        {
            return request.Problem(
                HttpStatusCode.UnprocessableEntity,
                InputException.Of("Idempotency-Key", key!, "has launched a different spec", "a new key")
            );
        }

        var response = Status(request, row.RowKey, row, HttpStatusCode.Accepted);
        response.Headers.Add("Location", $"{request.Url.GetLeftPart(UriPartial.Path).TrimEnd('/')}/{row.RowKey}");
        return response;
    }

    [Function(nameof(List))]
    public async Task<HttpResponseData> List([HttpTrigger(Key, "get", Route = "sweeps")] HttpRequestData request)
    {
        var (limitText, after) = (request.Query["limit"] ?? "100", request.Query["after"] ?? "");
        if (!int.TryParse(limitText, CultureInfo.InvariantCulture, out var limit) || limit is < 1 or > 1000)
        {
            throw InputException.NotAllowed("limit", limitText, "a whole number from 1 to 1000");
        }

        if (after.Length > 0 && !SweepId.IsValid(after))
        {
            throw InputException.NotAllowed("after", after, "the \"next\" of an earlier page");
        }

        var rows = await catalogue.ListAsync(after, limit + 1);
        var page = new SweepPage([.. rows.Take(limit).Select(row => row.ToStatus())], rows.Count > limit ? rows[limit - 1].RowKey : null);
        return request.Json(HttpStatusCode.OK, page, ContractJson.Default.SweepPage);
    }

    [Function(nameof(GetStatus))]
    public async Task<HttpResponseData> GetStatus(
        [HttpTrigger(Key, "get", Route = "sweeps/{id}")] HttpRequestData request,
        string id,
        [DurableClient] DurableTaskClient durable
    ) => Status(request, id, await control.StatusAsync(durable, id), HttpStatusCode.OK);

    [Function(nameof(Cancel))]
    public async Task<HttpResponseData> Cancel(
        [HttpTrigger(Key, "post", Route = "sweeps/{id}/cancel")] HttpRequestData request,
        string id,
        [DurableClient] DurableTaskClient durable
    ) => Status(request, id, await control.CancelAsync(durable, id), HttpStatusCode.Accepted);

    [Function(nameof(Retry))]
    public async Task<HttpResponseData> Retry(
        [HttpTrigger(Key, "post", Route = "sweeps/{id}/retry")] HttpRequestData request,
        string id,
        [DurableClient] DurableTaskClient durable
    ) => Status(request, id, await control.RetryAsync(durable, id), HttpStatusCode.Accepted);

    [Function(nameof(Delete))]
    public async Task<HttpResponseData> Delete(
        [HttpTrigger(Key, "delete", Route = "sweeps/{id}")] HttpRequestData request,
        string id,
        [DurableClient] DurableTaskClient durable
    ) => await control.DeleteAsync(durable, id) is null ? NoSuchSweep(request, id) : request.CreateResponse(HttpStatusCode.NoContent);

    /// <summary>Only a name that the sweep lists is looked up, so no name can reach another blob.</summary>
    [Function(nameof(Download))]
    public async Task<HttpResponseData> Download(
        [HttpTrigger(Key, "get", Route = "sweeps/{id}/files/{name}")] HttpRequestData request,
        string id,
        string name
    )
    {
        if ((await catalogue.FindAsync(id))?.ToStatus() is not { } status)
        {
            return NoSuchSweep(request, id);
        }

        if (!status.Files.Contains(name))
        {
            var allowed =
                status.Files.Count > 0
                    ? $"one of {string.Join(", ", status.Files)}"
                    : "a name from the status, which lists files once the sweep has ended";
            return request.Problem(HttpStatusCode.NotFound, InputException.Of("name", name, "is not a file of this sweep", allowed));
        }

        var blob = results.File(id, name);
        if ((await blob.GetPropertiesAsync()).Value.ContentLength <= LargestAnswer)
        {
            return request.Bytes(
                HttpStatusCode.OK,
                ResultFiles.ContentType(name),
                (await blob.DownloadContentAsync()).Value.Content.ToArray()
            );
        }

        var redirect = request.CreateResponse(HttpStatusCode.Redirect);
        redirect.Headers.Add("Location", (await results.LinkAsync(blob)).AbsoluteUri);
        return redirect;
    }

    private static HttpResponseData Status(HttpRequestData request, string id, SweepRow? row, HttpStatusCode status) =>
        row is null ? NoSuchSweep(request, id) : request.Json(status, row.ToStatus(), ContractJson.Default.SweepStatus);

    private static HttpResponseData NoSuchSweep(HttpRequestData request, string id) =>
        request.Problem(HttpStatusCode.NotFound, InputException.Of("id", id, "names no sweep", "an id from the list of sweeps"));
}
