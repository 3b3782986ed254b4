using SpikyFunctions.Physics.Banks.Building;
using SpikyFunctions.Physics.Banks.Listed;
using SpikyFunctions.Physics.Signals;
using SpikyFunctions.Sweeps.Plans;
using SpikyFunctions.Sweeps.Studies.FittingFactor;
using SpikyFunctions.Sweeps.Tables;

namespace SpikyFunctions.Sweeps.Studies.Building;

/// <summary>Builds a bank slice by slice, and then reviews it on fresh injections.</summary>
/// <remarks>
/// Unlike other studies' pieces, its later ones need the records of earlier ones. An engine keeps to the stages of its
/// <see cref="Order"/>, and hands it those records through <see cref="Learn"/>. Each piece has a message of its own.
/// </remarks>
internal sealed class BuildStudy : IStudy
{
    private readonly PlacedSlices placed;
    private readonly Lock gate = new();
    private (bool IsKnown, FittingFactorStudy? Study) check;

    public BuildStudy(BuildPlan plan)
    {
        (Plan, Order) = (plan, new(plan.Spec.Slices.Length, plan.Spec.Injections));
        placed = new(Order);
    }

    public BuildPlan Plan { get; }

    public BuildOrder Order { get; }

    public long Count => Order.Count;

    public long UnbatchedCount => Count;

    /// <summary>About how many templates the region needs; null where a table is covered.</summary>
    public long? Estimate => Plan.Table is null ? Plan.Spec.Slices.Sum(slice => (long)slice.Size) : null;

    /// <summary>The runs of pieces whose records it has yet to learn for this one.</summary>
    public List<(long First, long End)> Lacking(long piece) =>
        [
            .. Order.NeedsOf(piece).Where(placed.Lacks).Index()
                .GroupBy(need => need.Item - need.Index, need => need.Item, (_, run) => (run.Min(), run.Max() + 1)),
        ];

    public void Learn(Batch batch)
    {
        foreach (var (piece, line) in batch.Outcomes().Where(outcome => outcome.Line is not null))
        {
            placed.Add(piece, line!.Value.Span);
        }
    }

    public StudyCost CostOf(IReadOnlyList<CostGroup> groups)
    {
        var (injections, sizes) = (Plan.Check.Configurations, Plan.Spec.Slices.Select(slice => slice.Size));
        var waveform = Plan.Space.Model.SecondsFor(AlignedBinary.Of(injections[0].Binary));
        var each = Plan.Table is null ? SliceBuilder.Seconds + SliceBuilder.Waveforms * waveform : TableCover.SecondsPerRow(Plan);

        // The check makes most templates once more.
        var checking = groups.Sum(group => group.TotalSeconds) + ((Estimate ?? 0) + Plan.Start.Length) * (1e-5 + waveform);
        var longest = Math.Max(each * sizes.Max(), checking / (Count - Order.Slices));
        return new(each * sizes.Sum() + checking, 0, longest);
    }

    public byte[] Run(long number, CancellationToken cancellation)
    {
        // A slice leaves a few hundred megabytes behind. The runtime would let those of several pile up.
        GC.Collect();
        if (number >= Order.Slices)
        {
            var lines = Check() is { } study ? Order.InjectionsOf(number).Select(injection => study.Run(injection, cancellation)) : [];
            return [.. lines.SelectMany((line, k) => k == 0 ? line : [(byte)'\t', .. line])];
        }

        var (slice, slices) = (Order.SliceOf(number), Plan.Spec.Slices);
        BankTemplate[] neighbours = [.. placed.TemplatesOf(Order.NeedsOf(number))];
        if (Plan.Table is not null)
        {
            return PlacedSlices.LineOf(new TableCover(Plan, slice, cancellation).Cover(neighbours));
        }

        var range = new Extent(slice > 0 ? slices[slice - 1].End!.Value : Extent.All.Min, slices[slice].End ?? Extent.All.Max);
        var builder = new SliceBuilder(Plan.Space, Plan.Start.Concat(neighbours), cancellation);
        var templates = builder.Cover(Plan.Region, new(range, slices[slice].Size, slices[slice].Missed), Plan.SeedOf(slice));
        return PlacedSlices.LineOf(PlacedSlices.RecordOf(templates));
    }

    /// <summary>A piece has many binaries, so the region's lightest masses stand for it.</summary>
    public (BinaryRecord Binary, long Index) Identify(long number) => (new(Plan.Spec.M1[0], Plan.Spec.M2[0], 0, 1), number);

    public IStudyRecords OpenRecords(IResultFolder folder, bool isStart) =>
        new Passing(Order, new ConfigurationRecords(Plan.Check, folder, isStart));

    public IStudyTables OpenTables(IResultFolder folder, bool isStart) => new BuildTables(Plan, Order, folder);

    /// <summary>The review of the whole bank; null where that has no template.</summary>
    private FittingFactorStudy? Check()
    {
        lock (gate)
        {
            if (!check.IsKnown)
            {
                BankTemplate[] bank = [.. Plan.Start, .. placed.Templates];
                check = (true, bank.Length == 0 ? null : new(Plan.Searching(Plan.Check, "built", bank)));
            }

            return check.Study;
        }
    }

    /// <summary>A slice's scores are its whole record. Those of a piece of the check are a review's, for each of its injections.</summary>
    private sealed class Passing(BuildOrder order, ConfigurationRecords review) : IStudyRecords
    {
        public void Add(long number, ReadOnlySpan<byte> line, BinaryWriter scores)
        {
            if (number < order.Slices)
            {
                scores.WriteCounted(line);
            }
            else if (!line.IsEmpty)
            {
                foreach (var range in line.Split((byte)'\t'))
                {
                    review.Add(number, line[range], scores);
                }
            }
        }

        public void Dispose() => review.Dispose();
    }
}
