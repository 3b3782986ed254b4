using System.Text.Json;
using SpikyFunctions.LocalHost.Worker.Protocol;

namespace SpikyFunctions.LocalHost.Jobs;

/// <summary>One binding of a function, as the app's metadata gives it.</summary>
internal sealed record Binding(string Name, string Type, string Direction, string? QueueName, string? Route, string[]? Methods);

/// <summary>A function of the app, with its trigger first among its inputs.</summary>
internal sealed record AppFunction(string Id, string Name, IReadOnlyList<Binding> Inputs)
{
    public Binding Trigger => Inputs[0];

    public bool IsHttp => Trigger.Type == "httpTrigger";

    public static AppFunction From(FunctionMetadata metadata) =>
        new(
            metadata.Id,
            metadata.Name,
            [
                .. metadata
                    .RawBindings.Select(json => JsonSerializer.Deserialize<Binding>(json, JsonSerializerOptions.Web)!)
                    .Where(binding => binding.Direction == "In")
                    .OrderByDescending(binding => binding.Type.EndsWith("Trigger", StringComparison.Ordinal)),
            ]
        );
}
