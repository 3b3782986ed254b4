namespace SpikyFunctions.Physics.Noise;

/// <summary>What a search reaches in one stretch of noise.</summary>
/// <param name="Statistic">The value that is held against a threshold.</param>
/// <param name="Height">The overlap of the hill that the search chose, before any later step.</param>
/// <param name="Follow">Searches similar data on that hill alone, which is far quicker; null where the search cannot.</param>
internal sealed record Finding(double Statistic, double Height = 0, Func<Complex[], Finding>? Follow = null);
