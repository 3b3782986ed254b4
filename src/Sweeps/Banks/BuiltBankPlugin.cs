using SpikyFunctions.Physics.Banks.Listed;
using SpikyFunctions.Physics.Signals;

namespace SpikyFunctions.Sweeps.Banks;

/// <summary>Templates that a build has at hand, and that are in no block.</summary>
/// <param name="spec">The spec of the build.</param>
/// <param name="search">A search with a bank, which gives their model and their name.</param>
/// <param name="templates">They, of which there is at least one.</param>
internal sealed class BuiltBankPlugin(SweepSpec spec, SearchSpec search, BankTemplate[] templates)
    : ListedBankPlugin(search, new Dictionary<string, byte[]>(), search.TemplateModel ?? nameof(TaylorF2))
{
    private readonly BuildSpec build = spec.Build!;

    public double MinimalMatch => build.MinMatch;

    public override IEnumerable<(string, string)> Settings =>
        [
            ("templates", $"{Model}, to a minimal match of {MinimalMatch}"),
            ("region", RegionOf(spec)),
            ("started from", spec.Search.Bank?.Name ?? "no bank"),
            ("proposals", spec.HasRows() ? $"the rows of {spec.FileNames?.Configurations ?? "a table"}" : "drawn from the region"),
        ];

    /// <summary>A build's region in words.</summary>
    public static string RegionOf(SweepSpec spec)
    {
        var build = spec.Build!;
        static string Range(double[] ends) => ends[0] == ends[1] ? $"of {ends[0]:G6}" : $"from {ends[0]:G6} to {ends[1]:G6}";
        var hasLight = build.M2[0] < LightSpin.Mass && spec.Search.LightSpin < build.MaxSpin;
        return $"m1 {Range(build.M1)}, m2 {Range(build.M2)}"
            + (build.TotalMass is { } total ? $", a total mass {Range(total)}" : "")
            + (build.MaxQ is { } ratio ? $", m1/m2 up to {ratio:G6}" : "")
            + $" and spins up to {build.MaxSpin:G6}"
            + (hasLight ? $" ({spec.Search.LightSpin} below {LightSpin.Mass} solar masses)" : "");
    }

    protected override Prepared Prepare() => new(templates, [.. Enumerable.Range(0, templates.Length)], new(templates, Window));
}
