using System.Globalization;

namespace SpikyFunctions.LocalHost.Worker;

/// <summary>Has the worker send what it would send to Application Insights to a port of this machine, and nothing anywhere else.</summary>
internal static class LocalTelemetry
{
    private const string Variable = "SPIKY_TELEMETRY_PORT";

    /// <summary>What the worker's environment needs for that; nothing unless a port is named.</summary>
    public static Dictionary<string, string> Settings()
    {
        if (Environment.GetEnvironmentVariable(Variable) is not { Length: > 0 } text)
        {
            return [];
        }

        var listener =
            ushort.TryParse(text, CultureInfo.InvariantCulture, out var port) && port > 0
                ? $"http://127.0.0.1:{port}/"
                : throw new LocalHostException($"{Variable} is \"{text}\"; give a port from 1 to 65535.");
        return new()
        {
            ["APPLICATIONINSIGHTS_CONNECTION_STRING"] =
                $"InstrumentationKey={Guid.Empty};IngestionEndpoint={listener};LiveEndpoint={listener}",
            ["OTEL_BLRP_SCHEDULE_DELAY"] = "500",

            // The exporter's own usage statistics would go to Microsoft, after a look at the cloud's metadata address.
            ["APPLICATIONINSIGHTS_STATSBEAT_DISABLED"] = "true",
            ["APPLICATIONINSIGHTS_SDKSTATS_DISABLED"] = "true",
            ["APPLICATIONINSIGHTS_SDKSTATS_DISABLED_ALL"] = "true",

            // Should a later exporter ask any other address all the same, that request ends at the listener too.
            ["http_proxy"] = listener,
            ["https_proxy"] = listener,
            ["no_proxy"] = "127.0.0.1",
        };
    }
}
