namespace SpikyFunctions.Sweeps;

/// <summary>A default that changes results, and came after a release which ran the same specs without its field.</summary>
/// <param name="Field">Its path in a spec.</param>
/// <param name="Before">What a spec without it does.</param>
/// <param name="Remove">Takes it out of a checked spec.</param>
internal sealed record LateDefault(string Field, string Before, Func<SweepSpec, SweepSpec> Remove);

/// <summary>What some release makes of a user's spec, and the defaults of today that it lacks.</summary>
internal sealed class Reading(Func<Sweep> build, IReadOnlyList<LateDefault> lacks)
{
    /// <summary>It is built only when it is asked for, since that goes through every row of a table.</summary>
    public Sweep Sweep => field ??= build();

    public IReadOnlyList<LateDefault> Lacks => lacks;

    /// <summary>How it differs from today's reading, and how to get that instead; null where it does not differ.</summary>
    public string? Notice =>
        Lacks.Count == 0
            ? null
            : $"An earlier release began this sweep, so it goes on with {Difference}. "
                + $"For today's default, give {string.Join(" and ", Lacks.Select(late => late.Field))} in the spec, or another --out.";

    public string Difference => string.Join(" and ", Lacks.Select(late => late.Before));
}

/// <summary>Finds the sweeps that earlier releases made of a spec, so that their work is recognised, and finished as begun.</summary>
/// <remarks>
/// A field that is null is no part of a <see cref="Sweep.Fingerprint"/>, and means what was done before the field existed. So a new field
/// changes no fingerprint, unless the reader fills it in by default. Then it needs a line here, and the tests of the releases fail without.
/// </remarks>
internal static class LateDefaults
{
    /// <summary>The newest comes first.</summary>
    public static readonly LateDefault[] All =
    [
        new("output.sigma", "no column sigma", WithoutSigma),
        new("search.placement", "2PN chirps on a lattice", spec => spec with { Search = spec.Search with { Placement = null } }),
    ];

    /// <summary>Today's reading, and then one more as each default is taken back. Where that changes nothing, a reading repeats.</summary>
    public static IReadOnlyList<Reading> ReadingsOf(Sweep sweep)
    {
        List<Reading> readings = [new(() => sweep, [])];
        var later = sweep.Spec;
        foreach (var late in All)
        {
            var spec = sweep.Chosen.Contains(late) ? later : late.Remove(later);
            readings.Add(spec == later ? readings[^1] : new(() => new Sweep(spec, sweep.Blocks), [.. readings[^1].Lacks, late]));
            later = spec;
        }

        return readings;
    }

    /// <summary>No release without that column had the named models.</summary>
    private static SweepSpec WithoutSigma(SweepSpec spec) =>
        spec.Output?.Sigma is null || Catalogue.HasNamedModel(spec.Signal, spec.Search)
            ? spec
            : spec with { Output = spec.Output.Files is { } files ? new(files) : null };
}
