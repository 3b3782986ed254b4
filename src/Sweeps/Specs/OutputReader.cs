namespace SpikyFunctions.Sweeps.Specs;

/// <summary>Reads <c>output</c>.</summary>
internal static class OutputReader
{
    /// <summary>Null for the usual files and no σ, so that asking for that makes no other sweep of it.</summary>
    public static OutputSpec? Read(SpecNode node, bool usuallySigma)
    {
        var allowed = $"a list of some of {string.Join(", ", ResultFiles.Optional.Select(name => $"\"{name}\""))}";
        var output = node.Object("files", "sigma");
        var (files, sigma) = (output["files"], output["sigma"]);
        var named = files.Items(allowed, most: 100).Select(item => item.Choice(ResultFiles.Optional) ?? throw item.Refuse(allowed));
        string[] chosen = [.. ResultFiles.Optional.Intersect(named)];
        var hasSigma = sigma.IsGiven ? sigma.Flag() : usuallySigma;
        var spec = new OutputSpec(
            files.IsGiven && !chosen.SequenceEqual(ResultFiles.Usual) ? chosen : null,
            hasSigma || usuallySigma ? hasSigma : null
        );
        return spec is (null, null) ? null : spec;
    }
}
