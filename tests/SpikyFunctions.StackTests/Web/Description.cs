using System.Net;
using System.Text.Json;
using System.Text.Json.Nodes;
using System.Web;
using Json.Schema;

namespace SpikyFunctions.StackTests.Web;

/// <summary>The OpenAPI document that the app serves, against which requests and their answers can be held.</summary>
internal sealed class Description(JsonNode document)
{
    private readonly HashSet<string> seen = [];

    public IEnumerable<(AppRoute Route, JsonNode Operation)> Operations =>
        from path in document["paths"]!.AsObject()
        from method in path.Value!.AsObject()
        let security = method.Value!["security"] ?? document["security"]!
        select (new AppRoute($"{method.Value!["operationId"]}", method.Key, path.Key, security.AsArray().Count > 0), method.Value!);

    /// <summary>The answers that are described but have not been seen, such as "Launch 422".</summary>
    public IEnumerable<string> Unseen =>
        Operations.SelectMany(item => item.Operation["responses"]!.AsObject().Select(answer => $"{item.Route.Function} {answer.Key}"))
            .Except(seen);

    public static async Task<Description> FetchAsync(Server server) =>
        new(await Server.JsonAsync(await server.SendAsync("GET", "openapi.json"), HttpStatusCode.OK));

    public IEnumerable<string> ParametersOf(JsonNode operation, string place) =>
        (operation["parameters"]?.AsArray() ?? [])
            .Select(Resolved)
            .Where(parameter => (string?)parameter["in"] == place)
            .Select(parameter => $"{parameter["name"]}");

    public bool FitsSpec(string json) => Fits(document["components"]!["schemas"]!["Spec"]!, json);

    /// <summary>Asserts that the request's query, and the answer's status, headers and body, are as described.</summary>
    public async Task HoldAsync(HttpResponseMessage response)
    {
        var (method, address) = (response.RequestMessage!.Method.Method, response.RequestMessage.RequestUri!);
        var (route, operation) = Operations.Single(item => item.Route == AppRoute.Of(method, address));
        Assert.Empty(HttpUtility.ParseQueryString(address.Query).AllKeys.Except(ParametersOf(operation, "query")));

        var (status, body) = ($"{(int)response.StatusCode}", await response.Content.ReadAsStringAsync());
        var label = $"{route.Function} {status}";
        Assert.True(operation["responses"]![status] is not null, $"{label} is not described: {body}");
        var answer = Resolved(operation["responses"]![status]);
        seen.Add(label);

        var headers = response.Headers.Concat(response.Content.Headers).Select(header => header.Key);
        Assert.Empty((answer["headers"]?.AsObject() ?? []).Select(header => header.Key).Except(headers));
        var content = answer["content"]?[response.Content.Headers.ContentType?.MediaType ?? ""];
        Assert.True(answer["content"] is null ? body.Length == 0 : content is not null, $"{label} has another kind of body.");
        Assert.True(content?["schema"] is not { } schema || Fits(schema, body), $"{label} does not fit its schema: {body}");
    }

    private JsonNode Resolved(JsonNode? node) =>
        (string?)node!["$ref"] is { } pointer ? pointer.Split('/')[1..].Aggregate(document, (parent, name) => parent[name]!) : node;

    /// <summary>The document lets later releases add fields. Here each must be described already.</summary>
    private bool Fits(JsonNode schema, string json)
    {
        var definitions = document["components"]!["schemas"]!.DeepClone().AsObject();
        foreach (var definition in definitions.Select(pair => pair.Value!).Where(definition => definition["properties"] is not null))
        {
            definition["additionalProperties"] = false;
        }

        var whole = new JsonObject { ["$defs"] = definitions, ["allOf"] = new JsonArray(schema.DeepClone()) };
        return JsonSchema
            .FromText(whole.ToJsonString().Replace("#/components/schemas/", "#/$defs/"))
            .Evaluate(JsonElement.Parse(json), new() { RequireFormatValidation = true })
            .IsValid;
    }
}
