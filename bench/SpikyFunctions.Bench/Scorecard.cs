namespace SpikyFunctions.Bench;

/// <summary>Prints Markdown tables, and remembers whether every target was met.</summary>
internal sealed class Scorecard
{
    public bool AllMet { get; private set; } = true;

    public static void Header(params string[] cells) =>
        Console.WriteLine($"\n| {string.Join(" | ", cells)} |\n|{string.Concat(cells.Select(_ => "---|"))}");

    public static void Row(params string[] cells) => Console.WriteLine($"| {string.Join(" | ", cells)} |");

    /// <summary>The text of a cell, marked if its target is missed.</summary>
    public string Target(string text, bool met)
    {
        AllMet &= met;
        return met ? text : $"{text} (MISSED)";
    }
}
