using SpikyFunctions.Sweeps;

namespace SpikyFunctions.Functions.Orchestration;

/// <summary>What a request asks to have run: the checked sweep, its spec as it was typed, and how to get a file by its digest.</summary>
internal sealed record Submission(Sweep Sweep, SentSpec Spec, Func<string, byte[]?> FindFile);
