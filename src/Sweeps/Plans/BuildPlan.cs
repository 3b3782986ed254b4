using SpikyFunctions.Inputs.Banks;
using SpikyFunctions.Physics;
using SpikyFunctions.Physics.Banks.Building;
using SpikyFunctions.Physics.Banks.Listed;
using SpikyFunctions.Physics.Signals;
using SpikyFunctions.Sweeps.Banks;
using SpikyFunctions.Sweeps.Waveforms;
using SpikyFunctions.Sweeps.Work;

namespace SpikyFunctions.Sweeps.Plans;

/// <summary>What a spec with <c>build</c> asks for: the region, the templates that are kept, the table, and the check.</summary>
/// <param name="spec">The checked spec.</param>
/// <param name="blocks">The blocks that it names.</param>
/// <param name="planOf">Plans an ordinary sweep, given a name that tells it from this build's others.</param>
internal sealed class BuildPlan(SweepSpec spec, IReadOnlyDictionary<string, byte[]> blocks, Func<SweepSpec, string, SweepPlan> planOf)
{
    public BuildSpec Spec => spec.Build!;

    public BankRegion Region { get; } = RegionOf(spec);

    public TemplateSpace Space => field ??= SpaceOf(spec);

    /// <summary>The templates of the bank that it starts from.</summary>
    public BankTemplate[] Start => field ??= spec.Search.Bank is { } bank ? PackedTemplates.Unpack(bank.Blocks.Select(d => blocks[d])) : [];

    /// <summary>The review on fresh injections. Until the bank is built, one template stands in for it.</summary>
    public SweepPlan Check => field ??= Searching(planOf(CheckOf(spec) with { Configurations = Fresh() }, "check"), "stand-in", []);

    /// <summary>The search of the table's rows with the bank that it starts from, or a stand-in; null where there is no table.</summary>
    public SweepPlan? Table => field ??= spec.HasRows() ? Searching(planOf(AsReview(spec), "table"), "start", Start) : null;

    /// <summary>The name of that table.</summary>
    public string TableName => spec.FileNames?.Configurations ?? "the table";

    /// <summary>The places of the table's rows, by rising slowness.</summary>
    private int[] Sorted => field ??= Sort(Table!.Configurations, Space.Slowness);

    public static BankRegion RegionOf(SweepSpec spec)
    {
        var build = spec.Build!;
        static Extent Between(double[] ends) => new(ends[0], ends[1]);
        var spins = new LightSpin(spec.Search.LightSpin ?? 1) { Overall = build.MaxSpin };
        return new(Between(build.M1), Between(build.M2), Between(build.TotalMass ?? [0, 1e9]), build.MaxQ ?? 1e9, spins);
    }

    public static TemplateSpace SpaceOf(SweepSpec spec)
    {
        var (noise, fLow) = (NoiseCurves.Of(spec.Noise), spec.Noise.FLow);
        var choice = new TemplateChoice(spec.Search.TemplateModel ?? nameof(TaylorF2), new());
        return new(choice.In(fLow, noise.HighestFrequency), noise, fLow, spec.Build!.MinMatch);
    }

    /// <summary>The spec of the check, without its rows. Each of them names the model that its template would have.</summary>
    public static SweepSpec CheckOf(SweepSpec spec) =>
        AsReview(spec) with
        {
            Configurations = null,
            ConfigurationBlocks = null,
            Weighted = null,
            Signal = new(null, null) { Model = SignalSpec.FromFile },
            FileNames = new("fresh injections", null),
        };

    /// <summary>One of its plans with other templates, under a name for just those. Where there are none, one stands in.</summary>
    public SweepPlan Searching(SweepPlan plan, string name, BankTemplate[] templates) =>
        plan.With(name, new BuiltBankPlugin(spec, AsReview(spec).Search, templates.Length > 0 ? templates : [new(Region.Lightest, 0, 0)]));

    /// <summary>The places of the table's rows that a slice takes.</summary>
    public int[] RowsOf(int slice) => [.. Sorted.AsSpan(Spec.Slices[..slice].Sum(earlier => earlier.Size), Spec.Slices[slice].Size)];

    /// <summary>The random numbers of a slice, or for −1 those of the check. They have nothing in common with any other's.</summary>
    /// <remarks>Nor have they with an earlier build's whose bank or injections this one takes, or its check would not be fresh.</remarks>
    public ulong SeedOf(int slice)
    {
        var inputs = $"{spec.Search.Bank?.Blocks[^1]}{Table?.Configurations.Count}";
        var salt = inputs.Length == 0 ? 0 : Convert.ToUInt64(Digest.Of(inputs)[..16], 16);
        return new SplitMix64(~spec.Seed ^ salt).Bits(slice + 1);
    }

    /// <summary>Single precision keeps a processor's last digits out of the order.</summary>
    private static int[] Sort(Configurations rows, Slowness slowness) =>
        [.. Enumerable.Range(0, (int)rows.Count).OrderBy(row => (float)slowness.Of(AlignedBinary.Of(rows[row].Binary)))];

    private static SweepSpec AsReview(SweepSpec spec) =>
        spec with
        {
            Build = null,
            Search = spec.Search with { Bank = new(ResultFiles.BankHdf, [], null, null), LightSpin = 1 },
            Output = new(null, Sigma: true),
        };

    /// <summary>
    /// They are face on and overhead, where a signal is its own template. They are sorted, so that each piece of the check needs only a
    /// part of a large bank.
    /// </summary>
    private List<ConfigurationSpec> Fresh() =>
        [
            .. from binary in new RegionSampler(Region, default, Extent.All, SeedOf(-1)).Draw(Spec.Injections)
            orderby binary.ChirpMass
            select new ConfigurationSpec(binary.M1, binary.M2, Math.Abs(binary.Spin1z), binary.Spin1z < 0 ? -1 : 1, 1, 0, 1, 0, 0)
            {
                Spin2 = Math.Abs(binary.Spin2z),
                Kappa2 = binary.Spin2z < 0 ? -1 : 1,
                Phi12 = 0,
                Model = Space.Model.NameFor(binary),
            },
        ];
}
