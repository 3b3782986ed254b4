namespace SpikyFunctions.Lal;

/// <summary>The words that injection files put after a model's name, for the post-Newtonian order of its phase.</summary>
internal static class PhaseOrders
{
    /// <summary>Stands for all the terms that a model has.</summary>
    public const int Highest = -1;

    /// <summary>Twice the order of the last term that any model has, 3.5PN. To ask for it is to ask for all.</summary>
    public const int Last = 7;

    /// <summary>By twice the order. The last two ask for every term that is known.</summary>
    private static readonly string[] Suffixes =
        ["newtonian", "oneHalfPN", "onePN", "onePointFivePN", "twoPN", "twoPointFivePN", "threePN", "threePointFivePN", "pseudoFourPN"];

    /// <summary>A name without its suffix, and twice the order that the suffix stands for.</summary>
    public static (string Bare, int Order) Split(string name) =>
        Array.FindIndex(Suffixes, suffix => name.EndsWith(suffix, StringComparison.OrdinalIgnoreCase)) is >= 0 and var order
            ? (name[..^Suffixes[order].Length], order < Last ? order : Highest)
            : (name, Highest);

    public static string SuffixOf(int order) => order == Highest ? "" : Suffixes[order];
}
