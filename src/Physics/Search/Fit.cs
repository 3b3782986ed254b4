namespace SpikyFunctions.Physics.Search;

/// <summary>What one step of the search added to the template, and the overlap reached with it.</summary>
/// <typeparam name="T">The kind of correction.</typeparam>
/// <param name="Template">The correction's parameters.</param>
/// <param name="FF">The signal's overlap with the template of all steps up to this one.</param>
public readonly record struct Fit<T>(T Template, double FF)
{
    /// <summary>A signal's overlap exceeds 1 only by rounding.</summary>
    internal Fit<T> AtMostOne() => this with { FF = Math.Min(FF, 1) };
}
