using Fastenshtein;

namespace SpikyFunctions.Inputs;

internal static class Spelling
{
    /// <summary>" Did you mean …?" where one of the words is close to what was typed; else nothing.</summary>
    public static string Suggest(string typed, IEnumerable<string> words)
    {
        static string Bare(string word) => string.Concat(word.Where(char.IsLetterOrDigit).Take(40)).ToLowerInvariant();
        var (distance, nearest) = words
            .Select(word => (Levenshtein.Distance(Bare(typed), Bare(word.Split('.')[^1])), word))
            .MinBy(pair => pair.Item1);
        return distance <= Math.Min(1 + typed.Length / 4, 3) && distance < typed.Length ? $" Did you mean \"{nearest}\"?" : "";
    }
}
