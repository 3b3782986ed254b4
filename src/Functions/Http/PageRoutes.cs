using System.Net;
using System.Text;
using Microsoft.Azure.Functions.Worker;
using Microsoft.Azure.Functions.Worker.Http;
using SpikyFunctions.Functions.Web;
using SpikyFunctions.Sweeps.Specs;

namespace SpikyFunctions.Functions.Http;

/// <summary>The HTTP triggers that need no key. They serve what was built into the app, and never touch storage.</summary>
internal static class PageRoutes
{
    private const AuthorizationLevel Open = AuthorizationLevel.Anonymous;

    private static readonly Asset Home = new("index.html", Embedded.Read("index.html"));
    private static readonly Asset Description = new("openapi.json", OpenApi.Json());
    private static readonly Dictionary<string, Asset> Assets = Embedded
        .In("assets")
        .Append(new("examples.json", Examples.Json()))
        .Append(new("spec.schema.json", Encoding.UTF8.GetBytes(SpecSchema.Text)))
        .ToDictionary(file => file.Key, file => new Asset(file.Key, file.Value));

    /// <summary>The page names everything relative to its own address, which a slash at the end would shift.</summary>
    [Function(nameof(Page))]
    public static HttpResponseData Page([HttpTrigger(Open, "get", Route = "ui")] HttpRequestData request) =>
        request.Url.AbsolutePath.EndsWith('/')
            ? request.CreateResponse(HttpStatusCode.Redirect).With("Location", "../ui")
            : Home.Answer(request);

    [Function(nameof(PageAsset))]
    public static HttpResponseData PageAsset([HttpTrigger(Open, "get", Route = "ui/{name}")] HttpRequestData request, string name) =>
        Assets.GetValueOrDefault(name)?.Answer(request)
        ?? request.Problem(HttpStatusCode.NotFound, InputException.Of("name", name, "is no part of the page", "a name that it uses"));

    [Function(nameof(Describe))]
    public static HttpResponseData Describe([HttpTrigger(Open, "get", Route = "openapi.json")] HttpRequestData request) =>
        Description.Answer(request);
}
