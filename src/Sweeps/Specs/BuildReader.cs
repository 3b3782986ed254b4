using SpikyFunctions.Inputs;
using SpikyFunctions.Physics.Banks.Building;
using SpikyFunctions.Physics.Signals;
using SpikyFunctions.Sweeps.Banks;
using SpikyFunctions.Sweeps.Plans;
using SpikyFunctions.Sweeps.Studies.Building;
using SpikyFunctions.Sweeps.Tables;
using SpikyFunctions.Sweeps.Work;

namespace SpikyFunctions.Sweeps.Specs;

/// <summary>Reads <c>build</c>, and holds the rest of the spec to what a build can use.</summary>
internal static class BuildReader
{
    private const double UsualLightSpin = 0.05;

    /// <summary>A piece of a table should take about this many seconds. Each seam between two costs templates.</summary>
    private const double PieceSeconds = 60;

    /// <summary>The spec, which has been read as if for a review, as that of a build.</summary>
    public static SweepSpec AddTo(SweepSpec read, SpecObject root, SpecSource source)
    {
        var search = SearchReader.Open(root["search"]);
        RefuseOthers(read, root, search);
        var lightSpin = search["lightSpin"].OptionalNumber(Interval.Spin) ?? UsualLightSpin;
        var spec = read with
        {
            Signal = read.HasRows() ? read.Signal : new(null, null) { Model = SignalSpec.FromFile },
            Search = read.Search with { Chirps = null, Steps = 1, LightSpin = lightSpin },
            Output = null,
            ConfigurationsPerMessage = 1,
        };
        var rows = read.HasRows() ? Configurations.Of(read, source.Blocks) : null;
        spec = spec with { Build = Read(root["build"], rows?.Counts.Select(count => count.Binary)) };
        var region = BuildPlan.RegionOf(spec);
        if (region.IsEmpty)
        {
            throw InputException.Of(
                "build",
                "the region",
                $"is empty, so it would have 0 templates. It has {BuiltBankPlugin.RegionOf(spec)}",
                "limits that leave some binary whose m2 is at most its m1"
            );
        }

        var space = BuildPlan.SpaceOf(spec);
        if (!new Audibility(space.Noise, space.FLow).Hears(0, space.Model.EndOf(region.Lightest)))
        {
            throw InputException.Of(
                "noise.fLow",
                $"{space.FLow}",
                $"leaves no band for the region, whose lightest template ends at {space.Model.EndOf(region.Lightest):G4} Hz, "
                    + $"in noise that ends at {space.Noise.HighestFrequency:G4} Hz",
                "a lower fLow, lighter binaries, or templates with a merger"
            );
        }

        var slices = rows is null ? Survey(spec, region, space) : Deal(spec, (int)rows.Count, source);
        return spec with { Build = spec.Build with { Slices = slices } };
    }

    /// <summary>A table's binaries, if there are any, give the limits that are left out.</summary>
    private static BuildSpec Read(SpecNode node, IEnumerable<Binary>? table)
    {
        // A checked spec has slices. They are worked out afresh, since the rest may have been changed.
        var build = node.Object("m1", "m2", "totalMass", "maxQ", "maxSpin", "minMatch", "injections", "slices");
        double[] Masses(string field, Func<Binary, double> of) =>
            build[field].IsGiven || table is null ? ReadRange(build[field], Interval.Mass) : [table.Min(of), table.Max(of)];
        return new(
            Masses("m1", binary => binary.M1),
            Masses("m2", binary => binary.M2),
            build["maxSpin"].IsGiven || table is null
                ? build["maxSpin"].Number(Interval.Spin)
                : table.Max(binary => Math.Max(binary.Spin, binary.Second?.Spin ?? 0)),
            build["minMatch"].OptionalNumber(new(0.5, 0.999)) ?? Coverage.Goal,
            build["injections"].Count(100, Limits.CheckInjections) ?? 2000
        )
        {
            TotalMass = build["totalMass"].IsGiven ? ReadRange(build["totalMass"], Interval.Mass with { Min = 0, Max = 2000 }) : null,
            MaxQ = build["maxQ"].OptionalNumber(new(1, 10_000, "the heavier mass over the lighter")),
        };
    }

    /// <summary>Two numbers as a list or as "A:B", or one for both.</summary>
    private static double[] ReadRange(SpecNode node, Interval interval)
    {
        var allowed = $"a range such as \"5:80\" or [5, 80], the lower end first, of which each is {interval.Description}";
        var ends = node.IsText
            ? Array.ConvertAll(node.Text(100)!.Split(':'), text => Interval.Parse(text) ?? double.NaN)
            : Array.ConvertAll(node.OneOrMany(allowed), item => item.Number(interval));
        return ends.Length <= 2 && interval.Min <= ends[0] && ends[0] <= ends[^1] && ends[^1] <= interval.Max
            ? [ends[0], ends[^1]]
            : throw node.Refuse(allowed);
    }

    /// <summary>A checked spec has some of these at their usual values, which is no fault.</summary>
    private static void RefuseOthers(SweepSpec read, SpecObject root, SpecObject search)
    {
        var bank = read.Search.Bank;
        (SpecNode Field, bool IsUsual)[] fields =
        [
            .. "binaries orientations sets detection output".Split(' ').Select(name => (root[name], false)),
            .. "chirps compare quadraturePoints grids placement ownChirp".Split(' ').Select(name => (search[name], false)),
            (search["steps"], read.Search.Steps == 1),
            (search["amplitude"], !read.Search.Amplitude),
            (search["refine"], !read.Search.Refine),
        ];
        Array.ForEach([.. fields.Where(field => !field.IsUsual)], field => field.Field.RefuseIfGiven("build"));
        if (bank is { Others: not null } or { Window: not null } or { ChirpMassWindow: not null })
        {
            throw search["bank"].Refuse("with build, one bank to start from, and no window");
        }

        if (!read.HasRows() && read.Signal is not { Model: SignalSpec.FromFile, FRef: null })
        {
            root["signal"].RefuseIfGiven("a build that covers no table", "a table as configurations (or --cover)");
        }
    }

    private static SliceSpec[] Survey(SweepSpec spec, BankRegion region, TemplateSpace space)
    {
        var slices = new RegionSurvey(region, space).Slices();
        if (slices.Sum(slice => slice.Templates) is > Limits.BuiltTemplates and var estimate)
        {
            throw InputException.Of(
                "build",
                "the region",
                $"needs about {Forecasts.Rounded(estimate):N0} templates from {spec.Noise.FLow} Hz",
                $"one of at most {Limits.BuiltTemplates:N0}: narrow the masses or the spins, or raise fLow, or lower the minimal match"
            );
        }

        // Rounding keeps a processor's last digits out of the fingerprint.
        return
        [
            .. slices.Select(slice => new SliceSpec(
                (int)Math.Ceiling(slice.Templates),
                Math.Round(slice.Missed, 4),
                double.IsFinite(slice.Range.Max) ? Math.Round(slice.Range.Max, 6) : null
            )),
        ];
    }

    private static SliceSpec[] Deal(SweepSpec spec, int rows, SpecSource source)
    {
        var seconds = TableCover.SecondsPerRow(new Sweep(spec, source.Blocks).Build!.Plan);
        var count = (int)Math.Ceiling(rows / Math.Max(Math.Clamp(PieceSeconds / seconds, 10, 20_000), rows / 10_000.0));
        return [.. Enumerable.Range(0, count).Select(slice => new SliceSpec((rows + slice) / count, 0, null))];
    }
}
