using System.Text.RegularExpressions;

namespace SpikyFunctions.Tests;

/// <summary>In each project, a top folder uses only those before it. The diagram of the architecture shows the same order.</summary>
public class FolderOrderTests
{
    /// <summary>Lowest first. "." stands for the files at the project's root, other than those that are named.</summary>
    private static readonly Dictionary<string, string> Orders = new()
    {
        ["Contracts"] = ".",
        ["Physics"] = ". Numerics Noise Signals Templates Waveforms Search Banks Rivals Fitting",
        ["Lal"] = "Native Calls .",
        ["Inputs"] = ". Files Tables Noise Populations Banks Inspecting",
        ["Sweeps"] = "Work Waveforms Tables Reports Plugins Signals Banks Rivals Plans Notices Studies . Specs Results Running Paper",
        ["Functions"] = ". Storage Work Publishing Orchestration Web Http Program.cs",
        ["LocalHost"] = ". Azurite Worker Jobs Http Hosts Stack",
        ["Cli"] = "Output Client Commands .",
    };

    public static TheoryData<string> Projects =>
        [.. Directory.GetDirectories(Repository.PathOf("src")).Select(path => Path.GetFileName(path))];

    [Theory]
    [MemberData(nameof(Projects))]
    public void A_folder_uses_only_those_below_it(string project) => Assert.Empty(UpwardUses(project, Orders[project].Split(' ')));

    [Theory]
    [InlineData("Physics", "Signals", "Templates", "Chirp.cs uses ChirpPhase")]
    [InlineData("Functions", "Web", "Http", "PageRoutes.cs uses Embedded")]
    public void Two_folders_in_the_wrong_order_are_noticed(string project, string lower, string upper, string use)
    {
        var swapped = Orders[project].Split(' ').Select(folder => folder == lower ? upper : folder == upper ? lower : folder);
        Assert.Contains(use, UpwardUses(project, [.. swapped]));
    }

    [Fact]
    public void Inputs_know_no_spec_and_no_sweep() =>
        Assert.DoesNotContain(SourcesOf("Inputs"), file => Regex.IsMatch(file.Code, @"\b(Sweep\w*|(Search|Signal|Noise|Bank)Spec)\b"));

    [Theory]
    [MemberData(nameof(Projects))]
    public void The_diagram_has_the_same_order(string project)
    {
        var folders = Orders[project].Split(' ').Where(name => !name.Contains('.')).Reverse();
        var line = string.Join(@"(\W|<br>|\(.*?\))+", folders.Prepend($"<b>{project}</b>"));
        Assert.Matches(line, File.ReadAllText(Repository.PathOf("docs/developing/architecture.md")));
    }

    /// <summary>A file uses a folder if it imports the folder's namespace, or names one of its types that it can see.</summary>
    private static List<string> UpwardUses(string project, string[] order)
    {
        int LevelOf(string path) =>
            Array.IndexOf(order, path.Split('/')[0]) is >= 0 and var level ? level
            : path.Contains('/') ? throw new InvalidOperationException($"{path} is in a folder that has no place in the order.")
            : Array.IndexOf(order, ".");

        var files = SourcesOf(project);
        var types = (
            from file in files
            from type in All(file.Code, @"(?m)^(?:public|internal) (?:\w+ )*(?:class|struct|record|interface|enum) (\w+)")
            select (Name: type, file.Namespace, Level: LevelOf(file.Path))
        ).ToList();
        return
        [
            .. from file in files
            let imports = All(file.Code, @"(?m)^using (?:static )?([\w.]+);")
            let names = All(file.Code, @"(?<![\w.])([A-Z][\w.]*)").SelectMany(name => new[] { name, name.Split('.')[0] }).ToHashSet()
            let level = LevelOf(file.Path)
            let named = types.Where(type => type.Level > level
                && (imports.Contains(type.Namespace) || $"{file.Namespace}.".StartsWith($"{type.Namespace}.", StringComparison.Ordinal)
                    ? names.Contains(type.Name)
                    : file.Code.Contains($"{type.Namespace.Split('.')[^1]}.{type.Name}.", StringComparison.Ordinal)))
            let imported = imports.Where(name => name.Split('.') is [_, var own, var top, ..] && own == project && LevelOf(top) > level)
            from use in named.Select(type => type.Name).Concat(imported)
            select $"{Path.GetFileName(file.Path)} uses {use}",
        ];
    }

    private static List<(string Path, string Namespace, string Code)> SourcesOf(string project) =>
        [
            .. from file in Directory.GetFiles(Repository.PathOf("src", project), "*.cs", SearchOption.AllDirectories)
            let path = Path.GetRelativePath(Repository.PathOf("src", project), file).Replace('\\', '/')
            where path.Split('/')[0] is not ("bin" or "obj")
            let code = Regex.Replace(File.ReadAllText(file), @"(?m)^\s*//.*$|""[^""{}\n]*""|}[^""{}\n]*""", " ")
            select (path, All(code, @"(?m)^namespace ([\w.]+);").SingleOrDefault(""), code),
        ];

    private static string[] All(string text, string pattern) => [.. Regex.Matches(text, pattern).Select(match => match.Groups[1].Value)];
}
