using System.Text.Json;

namespace SpikyFunctions.Contracts;

/// <summary>A queue message: compute a batch of a sweep or, on the queue of parts, write a part. The spec stays in blob storage.</summary>
/// <param name="FormatVersion">See <see cref="Formats.Message"/>.</param>
/// <param name="Sweep">The sweep's id.</param>
/// <param name="Round">How often the sweep had been retried when this was sent.</param>
/// <param name="Number">The batch or part, counted from 0.</param>
internal sealed record WorkMessage(int FormatVersion, string Sweep, int Round, long Number)
{
    /// <exception cref="InvalidDataException">The text is no message that this release knows.</exception>
    public static WorkMessage Parse(string text)
    {
        try
        {
            var message = JsonSerializer.Deserialize(text, ContractJson.Default.WorkMessage) is { Sweep: not null } parsed
                ? parsed
                : throw new JsonException("No sweep is named.");
            Formats.Check("The message", message.FormatVersion, Formats.Message);
            return message;
        }
        catch (JsonException e)
        {
            throw new InvalidDataException("The queue holds a message that is not a sweep's.", e);
        }
    }

    public string ToJson() => JsonSerializer.Serialize(this, ContractJson.Default.WorkMessage);
}
