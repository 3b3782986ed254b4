namespace SpikyFunctions.Functions.Publishing;

// These records stand in the histories of running orchestrations. Add optional fields; never rename or remove one.

/// <summary>One orchestration's claim on a sweep.</summary>
internal sealed record Claim(string Sweep, string Owner, int Round);

/// <summary>Write the tables, if at least <paramref name="Expected"/> configurations have an outcome.</summary>
internal sealed record PublishRequest(Claim Claim, long Expected, string? Detail);
