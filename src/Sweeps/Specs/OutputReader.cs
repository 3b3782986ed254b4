namespace SpikyFunctions.Sweeps.Specs;

/// <summary>Reads <c>output</c>.</summary>
internal static class OutputReader
{
    /// <summary>Null for the usual files, so that naming them makes no other sweep of it.</summary>
    public static OutputSpec? Read(SpecNode node)
    {
        var allowed = $"a list of some of {string.Join(", ", ResultFiles.Optional.Select(name => $"\"{name}\""))}";
        var files = node.Object("files")["files"];
        var named = files.Items(allowed, most: 100).Select(item => item.Choice(ResultFiles.Optional) ?? throw item.Refuse(allowed));
        string[] chosen = [.. ResultFiles.Optional.Intersect(named)];
        return files.IsGiven && !chosen.SequenceEqual(ResultFiles.Usual) ? new OutputSpec(chosen) : null;
    }
}
