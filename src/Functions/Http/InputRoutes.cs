using System.Net;
using System.Text;
using System.Text.Json;
using Microsoft.Azure.Functions.Worker;
using Microsoft.Azure.Functions.Worker.Http;
using SpikyFunctions.Functions.Storage;

namespace SpikyFunctions.Functions.Http;

/// <summary>The HTTP triggers for what a sweep was launched with.</summary>
internal sealed class InputRoutes(SweepCatalogue catalogue, InputStore inputs, OldSweeps old)
{
    [Function(nameof(GetSpec))]
    public async Task<HttpResponseData> GetSpec(
        [HttpTrigger(AuthorizationLevel.Function, "get", Route = "sweeps/{id}/spec")] HttpRequestData request,
        string id
    )
    {
        var row = await catalogue.FindAsync(id) ?? throw RefusalException.NoSuchSweep(id);
        var text = await inputs.FindSpecAsync(id) is { } sent ? Encoding.UTF8.GetBytes(sent.Text)
            : await old.SpecOfAsync(row) is { } spec ? JsonSerializer.SerializeToUtf8Bytes(spec, ContractJson.Default.SweepSpec)
            : throw new InvalidDataException("The sweep's spec is missing from storage.");
        return request.Bytes(HttpStatusCode.OK, "application/json; charset=utf-8", text);
    }

    [Function(nameof(GetInputs))]
    public async Task<HttpResponseData> GetInputs(
        [HttpTrigger(AuthorizationLevel.Function, "get", Route = "sweeps/{id}/inputs")] HttpRequestData request,
        string id
    ) =>
        await catalogue.FindAsync(id) is null
            ? throw RefusalException.NoSuchSweep(id)
            : request.Json(HttpStatusCode.OK, (await inputs.FindSpecAsync(id))?.Files ?? [], WebJson.Default.IReadOnlyListInputFile);
}
