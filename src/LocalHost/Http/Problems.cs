using Microsoft.AspNetCore.Http;

namespace SpikyFunctions.LocalHost.Http;

internal static class Problems
{
    /// <summary>Answers with a problem document, as the app does for its own errors.</summary>
    public static Task ProblemAsync(this HttpContext context, int status, string detail) =>
        TypedResults.Problem(detail, statusCode: status).ExecuteAsync(context);
}
