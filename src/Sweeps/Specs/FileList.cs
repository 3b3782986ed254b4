using SpikyFunctions.Sweeps.Work;

namespace SpikyFunctions.Sweeps.Specs;

/// <summary>A place in a spec that names one file, or several.</summary>
internal static class FileList
{
    /// <summary>It leaves room for a number within the limit on names.</summary>
    private const int LongestName = 180;

    /// <summary>Each file's place, and a name that tells it from the others.</summary>
    public static (SpecNode Node, string Name)[] Read(SpecNode node, int most)
    {
        var allowed = $"the path of a file, or a list of up to {most}";
        var items = node.OneOrMany(allowed);
        return items.Length <= most
            ? [.. items.Zip(NamesOf(Array.ConvertAll(items, item => item.Text(4096) ?? throw item.Refuse(allowed))))]
            : throw InputException.Of(node.Path, $"{items.Length} files", "are too many", $"at most {most}");
    }

    /// <summary>The files' own names, each with as many of its folders as set it apart. None is that of all sets together.</summary>
    private static IEnumerable<string> NamesOf(string[] paths)
    {
        var steps = Array.ConvertAll(paths, path => path.Split(['/', '\\'], StringSplitOptions.RemoveEmptyEntries));
        var distinct = steps.DistinctBy(own => string.Join('/', own)).ToList();
        var taken = new HashSet<string> { InjectionSet.All };
        foreach (var own in steps)
        {
            bool IsShared(int depth) => distinct.Count(other => other.TakeLast(depth).SequenceEqual(own.TakeLast(depth))) > 1;
            var depth = Enumerable.Range(1, own.Length).FirstOrDefault(depth => !IsShared(depth), own.Length);
            var name = InputException.Printable(string.Join('/', own.TakeLast(depth)), LongestName);
            yield return Enumerable.Range(1, paths.Length + 1).Select(copy => copy == 1 ? name : $"{name} ({copy})").First(taken.Add);
        }
    }
}
