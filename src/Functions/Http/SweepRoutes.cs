using System.Globalization;
using System.Net;
using Microsoft.Azure.Functions.Worker;
using Microsoft.Azure.Functions.Worker.Http;
using Microsoft.DurableTask.Client;
using SpikyFunctions.Functions.Orchestration;
using SpikyFunctions.Functions.Storage;

namespace SpikyFunctions.Functions.Http;

/// <summary>The HTTP triggers that launch and control sweeps. On Azure each needs a function key.</summary>
internal sealed class SweepRoutes(SweepControl control, BlockStore blocks, InputStore inputs)
{
    private const AuthorizationLevel Key = AuthorizationLevel.Function;

    [Function(nameof(Launch))]
    public async Task<HttpResponseData> Launch(
        [HttpTrigger(Key, "post", Route = "sweeps")] HttpRequestData request,
        [DurableClient] DurableTaskClient durable
    )
    {
        using var files = new UploadedFiles(request.Query, blocks, inputs);
        var submission = await files.ReadSubmissionAsync(await request.ReadBodyAsync());
        var key = request.Header("Idempotency-Key");
        if (await control.LaunchAsync(durable, submission, key) is not { } row)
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
    public async Task<HttpResponseData> List(
        [HttpTrigger(Key, "get", Route = "sweeps")] HttpRequestData request,
        [DurableClient] DurableTaskClient durable
    )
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

        var rows = await control.ListAsync(durable, after, limit + 1);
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
    ) =>
        await control.DeleteAsync(durable, id) is null
            ? throw RefusalException.NoSuchSweep(id)
            : request.CreateResponse(HttpStatusCode.NoContent);

    private static HttpResponseData Status(HttpRequestData request, string id, SweepRow? row, HttpStatusCode status) =>
        request.Json(status, (row ?? throw RefusalException.NoSuchSweep(id)).ToStatus(), ContractJson.Default.SweepStatus);
}
