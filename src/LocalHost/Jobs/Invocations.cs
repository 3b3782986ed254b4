using System.Diagnostics;
using System.Globalization;
using Google.Protobuf;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.Extensions;
using Newtonsoft.Json.Linq;
using SpikyFunctions.LocalHost.Worker;
using SpikyFunctions.LocalHost.Worker.Protocol;

namespace SpikyFunctions.LocalHost.Jobs;

/// <summary>Translates between what a trigger hands over and what the worker's protocol carries.</summary>
internal static class Invocations
{
    public static async Task<object?> RunAsync(
        WorkerSupervisor worker,
        AppFunction function,
        object?[] arguments,
        CancellationToken cancellation
    )
    {
        var invocation = new Invocation
        {
            Id = Guid.NewGuid().ToString(),
            FunctionId = function.Id,

            // A trace that is not sampled, as most are on a busy app.
            TraceContext = new() { Parent = $"00-{ActivityTraceId.CreateRandom()}-{ActivitySpanId.CreateRandom()}-00" },
        };
        foreach (var (input, argument) in function.Inputs.Zip(arguments))
        {
            var value = argument switch
            {
                HttpContext http => await RequestAsync(http.Request, invocation),
                string text => new Value { Text = text },
                _ => new Value(),
            };
            invocation.Arguments.Add(new Argument { Name = input.Name, Value = value });
        }

        var result = await worker.InvokeAsync(invocation, cancellation);
        if (arguments[0] is HttpContext context)
        {
            await RespondAsync(context.Response, result!.Http);
        }

        return result?.KindCase switch
        {
            Value.KindOneofCase.Text => (object)result.Text,
            Value.KindOneofCase.Json => JToken.Parse(result.Json),
            _ => null,
        };
    }

    private static async Task<Value> RequestAsync(HttpRequest request, Invocation invocation)
    {
        var message = new HttpMessage
        {
            Method = request.Method,
            Url = request.GetEncodedUrl(),
            Body = PassesBody(request) ? new() { Bytes = await ByteString.FromStreamAsync(request.Body) } : null,
        };
        message.RequestHeaders.Add(
            request.Headers.ToDictionary(header => header.Key, header => new Value { Text = header.Value.ToString() })
        );
        invocation.TriggerMetadata.Add(request.RouteValues.ToDictionary(pair => pair.Key, pair => new Value { Text = $"{pair.Value}" }));
        return new Value { Http = message };
    }

    /// <summary>
    /// Microsoft's host drops a body whose length was not announced. Local programs rely on this host taking one, so it warns
    /// them instead, unless it is asked to be as strict.
    /// </summary>
    private static bool PassesBody(HttpRequest request)
    {
        if (request.Headers.TransferEncoding.Count == 0)
        {
            return true;
        }

        request.HttpContext.Response.Headers.Warning = "299 - \"Azure drops a body that is sent without Content-Length.\"";
        return !string.Equals(Environment.GetEnvironmentVariable("SPIKY_DROP_CHUNKED"), "true", StringComparison.OrdinalIgnoreCase);
    }

    private static async Task RespondAsync(HttpResponse response, HttpMessage message)
    {
        response.StatusCode = int.Parse(message.Status, CultureInfo.InvariantCulture);
        foreach (var (name, value) in message.ResponseHeaders)
        {
            response.Headers[name] = value;
        }

        if (message.Body?.Bytes is { IsEmpty: false } body)
        {
            response.ContentLength = body.Length;
            await response.Body.WriteAsync(body.Memory);
        }
    }
}
