namespace SpikyFunctions.Sweeps.Work;

/// <summary>Consecutive configurations that came from one file.</summary>
internal sealed record InjectionSet(string Name, long First, long Count)
{
    /// <summary>The name for all sets together, which no set has.</summary>
    public const string All = "all";

    /// <summary>Those of a spec with so many configurations. There is always at least one.</summary>
    public static InjectionSet[] Of(SweepSpec spec, long configurations)
    {
        var first = 0L;
        return spec.Sets is { } sets
            ? [.. sets.Select(set => new InjectionSet(set.Name, (first += set.Rows) - set.Rows, set.Rows))]
            : [new(spec.FileNames?.Configurations is { } name and not All ? name : "injections", 0, configurations)];
    }
}
