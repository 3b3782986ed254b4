using System.Net;
using Azure;
using Microsoft.Azure.Functions.Worker;
using Microsoft.Azure.Functions.Worker.Middleware;
using Microsoft.Extensions.Logging;
using SpikyFunctions.Functions.Storage;

namespace SpikyFunctions.Functions.Http;

/// <summary>Runs before every route: prepares storage, and turns any exception into a problem document without a stack trace.</summary>
internal sealed class ProblemMiddleware(StorageAccount storage, ILogger<ProblemMiddleware> logger) : IFunctionsWorkerMiddleware
{
    public async Task Invoke(FunctionContext context, FunctionExecutionDelegate next)
    {
        try
        {
            // The page needs no storage, so it can still load, and say what is wrong.
            if (!context.FunctionDefinition.EntryPoint.StartsWith($"{typeof(PageRoutes)}.", StringComparison.Ordinal))
            {
                await storage.EnsureCreatedAsync();
            }

            await next(context);
        }
        catch (Exception e)
        {
            // The worker wraps what a function throws.
            var cause = e is AggregateException { InnerExceptions: [var only] } ? only : e;
            if (cause is not (InputException or RefusalException))
            {
                logger.RequestFailed(cause, context.FunctionDefinition.Name, context.BindingContext.BindingData.GetValueOrDefault("id"));
            }

            var (status, fault) = Explain(cause);
            context.GetInvocationResult().Value = (await context.GetHttpRequestDataAsync())!.Problem(status, fault);
        }
    }

    private static (HttpStatusCode Status, InputException Fault) Explain(Exception cause) =>
        cause switch
        {
            InputException input => (HttpStatusCode.BadRequest, input),
            RefusalException refusal => (refusal.Status, refusal.Fault),
            RequestFailedException or AggregateException => (
                HttpStatusCode.ServiceUnavailable,
                new("The app cannot use its storage account just now. Try again; the app's log has the cause.")
            ),
            OutOfMemoryException => (
                HttpStatusCode.RequestEntityTooLarge,
                new(
                    "The app has too little memory for this request. Send a large table with spiky submit, which reads it on your "
                        + "machine, or take a sample of it with configurations.rows."
                )
            ),
            InvalidDataException => (HttpStatusCode.InternalServerError, new(cause.Message)),
            _ => (HttpStatusCode.InternalServerError, new("The request failed. The app's log has the cause.")),
        };
}
