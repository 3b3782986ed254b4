namespace SpikyFunctions.Contracts;

/// <summary>A launch's spec as it was typed, and the uploads that it has read, in that order.</summary>
internal sealed record SentSpec(int FormatVersion, string Text, IReadOnlyList<InputFile> Files);

/// <param name="Kind">The query's parameter that gave it: population, noise or bank.</param>
/// <param name="Name">What the spec calls it.</param>
/// <param name="Digest">That of its content.</param>
/// <param name="Bytes">Its length.</param>
internal sealed record InputFile(string Kind, string Name, string Digest, long Bytes);
