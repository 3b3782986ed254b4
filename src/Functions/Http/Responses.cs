using System.Net;
using System.Text.Json;
using System.Text.Json.Serialization.Metadata;
using Microsoft.Azure.Functions.Worker.Http;

namespace SpikyFunctions.Functions.Http;

/// <summary>The kinds of answer that the routes give.</summary>
internal static class Responses
{
    public static HttpResponseData Bytes(this HttpRequestData request, HttpStatusCode status, string contentType, byte[] body)
    {
        var response = request.CreateResponse(status);
        response.Headers.Add("Content-Type", contentType);
        response.Headers.Add("X-Content-Type-Options", "nosniff");
        response.Body = new MemoryStream(body);
        return response;
    }

    public static HttpResponseData With(this HttpResponseData response, string header, string value)
    {
        response.Headers.TryAddWithoutValidation(header, value);
        return response;
    }

    public static HttpResponseData Json<T>(this HttpRequestData request, HttpStatusCode status, T value, JsonTypeInfo<T> type) =>
        request.Bytes(status, "application/json; charset=utf-8", JsonSerializer.SerializeToUtf8Bytes(value, type));

    public static HttpResponseData Problem(this HttpRequestData request, HttpStatusCode status, InputException fault)
    {
        using var phrase = new HttpResponseMessage(status);
        var problem = new Problem(phrase.ReasonPhrase!, (int)status, fault.Message)
        {
            Field = fault.Field,
            Value = fault.Value,
            Allowed = fault.Allowed,
        };
        return request.Bytes(
            status,
            "application/problem+json",
            JsonSerializer.SerializeToUtf8Bytes(problem, ContractJson.Default.Problem)
        );
    }
}
