namespace SpikyFunctions.Contracts;

/// <summary>What a file was read as.</summary>
/// <param name="Kind">"population", "bank" or "noise".</param>
/// <param name="Rows">All of the file's rows, usable or not.</param>
/// <param name="Columns">For each of our names, the file's.</param>
/// <param name="First">The first usable row in our terms. Masses are in the detector's frame, with m1 ≥ m2.</param>
/// <param name="Notices">All that was assumed or warned of.</param>
internal sealed record Inspection(
    string Kind,
    int Rows,
    IReadOnlyDictionary<string, string> Columns,
    IReadOnlyDictionary<string, double> First,
    IReadOnlyList<string> Notices
);
