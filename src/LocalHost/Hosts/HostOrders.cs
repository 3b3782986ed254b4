using System.Text.Json;

namespace SpikyFunctions.LocalHost.Hosts;

/// <summary>What a stack tells a host that it starts. It holds the storage key, so it goes by the environment.</summary>
internal sealed record HostOrders(
    int Number,
    int Threads,
    string AppDirectory,
    IReadOnlyDictionary<string, string> Settings,
    string HostPid,
    string WorkerPid
)
{
    public const string Variable = "SPIKY_HOST_ORDERS";

    public static HostOrders FromEnvironment() =>
        Environment.GetEnvironmentVariable(Variable) is { Length: > 0 } json
            ? JsonSerializer.Deserialize<HostOrders>(json)!
            : throw new LocalHostException("Only spiky serve starts a host. To add one to a running stack, use spiky add-host.")
            {
                IsBadInput = true,
            };
}

/// <summary>What a host tells its stack, as a line of JSON on its standard output. Its log goes to its standard error.</summary>
internal sealed record HostReport(Uri? Address = null, bool IsDraining = false, string? Notice = null, string? Fault = null);
