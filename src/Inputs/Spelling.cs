using Fastenshtein;

namespace SpikyFunctions.Inputs;

internal static class Spelling
{
    /// <summary>" Did you mean …?" where one of the words is close to what was typed; else nothing.</summary>
    public static string Suggest(string typed, IEnumerable<string> words)
    {
        var (distance, nearest) = words
            .Select(word => (Levenshtein.Distance(Bare(typed), Bare(word.Split('.')[^1])), word))
            .MinBy(pair => pair.Item1);
        return distance <= Math.Min(1 + typed.Length / 4, 3) && distance < typed.Length ? $" Did you mean \"{nearest}\"?" : "";
    }

    /// <summary>The few words that are most like what was typed. Those that hold all of it come first.</summary>
    public static IEnumerable<string> Nearest(string typed, IEnumerable<string> words) =>
        words.OrderBy(word => !Bare(word).Contains(Bare(typed), StringComparison.Ordinal))
            .ThenBy(word => Levenshtein.Distance(Bare(typed), Bare(word)))
            .Take(4);

    /// <summary>A word without its case and its punctuation.</summary>
    public static string Bare(string word) => string.Concat(word.Where(char.IsLetterOrDigit).Take(40)).ToLowerInvariant();
}
