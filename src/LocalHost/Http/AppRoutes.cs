using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;
using Microsoft.AspNetCore.Routing.Template;
using Microsoft.Azure.WebJobs.Host;
using Microsoft.Extensions.Logging;
using SpikyFunctions.LocalHost.Jobs;

namespace SpikyFunctions.LocalHost.Http;

/// <summary>Has the function whose route matches a request answer it. Whatever fails, the answer says why.</summary>
internal sealed class AppRoutes(RunningApp app, ILogger logger)
{
    public Task ServeAsync(HttpContext context)
    {
        var request = context.Request;
        var onPath = app.Functions.Where(function => Matches(function, request, [])).ToList();
        if (onPath.Count == 0)
        {
            return context.ProblemAsync(
                StatusCodes.Status404NotFound,
                $"There is no route {request.Path}. The routes begin with /api/sweeps."
            );
        }

        if (onPath.Find(function => function.Trigger.Methods!.Contains(request.Method, StringComparer.OrdinalIgnoreCase)) is { } function)
        {
            Matches(function, request, request.RouteValues);
            return CallAsync(function, context);
        }

        context.Response.Headers.Allow = string.Join(", ", onPath.SelectMany(other => other.Trigger.Methods!)).ToUpperInvariant();
        return context.ProblemAsync(
            StatusCodes.Status405MethodNotAllowed,
            $"{request.Method} is not allowed here; give {context.Response.Headers.Allow}."
        );
    }

    private static bool Matches(AppFunction function, HttpRequest request, RouteValueDictionary values) =>
        function.IsHttp && new TemplateMatcher(TemplateParser.Parse($"api/{function.Trigger.Route}"), []).TryMatch(request.Path, values);

    private async Task CallAsync(AppFunction function, HttpContext context)
    {
        try
        {
            await app.CallAsync(function, context);
        }
        catch (Exception e)
        {
            // The SDK logs how a function failed. Anything else comes from the host itself.
            if (e is not (FunctionInvocationException or FunctionTimeoutException or OperationCanceledException))
            {
                logger.CallFailed(e, function.Name);
            }

            if (!context.Response.HasStarted)
            {
                var (status, detail) = Explain(e);
                context.Response.Clear();
                await context.ProblemAsync(status, detail);
            }
        }
    }

    private static (int Status, string Detail) Explain(Exception failure) =>
        failure switch
        {
            FunctionTimeoutException e => (
                StatusCodes.Status503ServiceUnavailable,
                $"The app gave no answer within {e.Timeout}. Try again."
            ),
            { InnerException: BadHttpRequestException bad } => (bad.StatusCode, bad.Message),
            _ => (StatusCodes.Status503ServiceUnavailable, "The worker stopped before it answered. Try again."),
        };
}
