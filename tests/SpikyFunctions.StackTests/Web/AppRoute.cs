using System.Text.Json.Nodes;
using System.Text.RegularExpressions;

namespace SpikyFunctions.StackTests.Web;

/// <summary>A route, as the built app's metadata declares it to the Functions host.</summary>
internal sealed partial record AppRoute(string Function, string Method, string Path, bool NeedsKey)
{
    public static IReadOnlyList<AppRoute> All { get; } =
    [
        .. from function in JsonNode.Parse(File.ReadAllText(Metadata))!.AsArray()
        from binding in function!["bindings"]!.AsArray()
        where (string?)binding!["type"] == "httpTrigger"
        from method in binding!["methods"]!.AsArray().GetValues<string>()
        select new AppRoute($"{function!["name"]}", method, $"/{binding!["route"]}", (string?)binding["authLevel"] != "Anonymous"),
    ];

    private static string Metadata => System.IO.Path.GetFullPath("../app/functions.metadata", Repository.Spiky);

    public IEnumerable<string> Parameters => Parameter().Matches(Path).Select(match => match.Value[1..^1]);

    public static AppRoute? Of(string method, Uri address) =>
        All.SingleOrDefault(route =>
            route.Method.Equals(method, StringComparison.OrdinalIgnoreCase)
            && Regex.IsMatch(address.AbsolutePath, $"^/api{Parameter().Replace(route.Path, "[^/]+")}/?$")
        );

    [GeneratedRegex(@"\{\w+\}")]
    private static partial Regex Parameter();
}
