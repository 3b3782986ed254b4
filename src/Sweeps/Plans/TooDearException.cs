namespace SpikyFunctions.Sweeps.Plans;

/// <summary>One row of a population asks more than a worker has. The message is a clause for users.</summary>
internal sealed class TooDearException(string reason) : Exception(reason);
