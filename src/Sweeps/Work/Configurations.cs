using System.Runtime.InteropServices;
using SpikyFunctions.Inputs.Populations;
using SpikyFunctions.Physics.Signals;

namespace SpikyFunctions.Sweeps.Work;

/// <summary>One binary with one orientation.</summary>
/// <param name="BinaryNumber">The binary's place in the sweep, which is its row of the summary.</param>
/// <param name="Binary">The binary.</param>
/// <param name="Index">The orientation's number in the seed's stream, which in a population is the row's.</param>
/// <param name="Orientation">The orientation.</param>
internal readonly record struct Configuration(int BinaryNumber, Binary Binary, long Index, Orientation Orientation)
{
    /// <summary>How much it counts, in a population that has weights.</summary>
    public double? Weight { get; init; }

    /// <summary>The place of its set among the sweep's.</summary>
    public int Set { get; init; }
}

/// <summary>A spec's configurations, numbered from 0 in its order. Any of them can be made alone, anywhere.</summary>
internal abstract class Configurations
{
    /// <summary>Each row of the summary, and how many configurations it has.</summary>
    public abstract IReadOnlyList<(Binary Binary, long Count)> Counts { get; }

    public abstract long Count { get; }

    /// <summary>The rows of a population; null for a list of binaries.</summary>
    public IReadOnlyList<ConfigurationSpec>? Rows { get; private init; }

    public IReadOnlyList<InjectionSet> Sets { get; private set; } = [];

    /// <summary>The rows of the user's files that could not be used.</summary>
    public IEnumerable<SkippedRecord> Unread => (Rows as PackedRows)?.Skipped ?? [];

    /// <summary>Whether they come from the user's own table.</summary>
    public bool ArePopulation => Rows is not null;

    public bool AreWeighted => Rows is [{ Weight: not null }, ..];

    public abstract Configuration this[long number] { get; }

    /// <summary>The binaries of a set, each with a number of its configurations. A binary may recur.</summary>
    public virtual IEnumerable<(Binary Binary, long Count)> CountsIn(InjectionSet set) => Counts;

    /// <summary>The name of a configuration's set, as records have it: only where there are several.</summary>
    public string? SetOf(Configuration configuration) => Sets.Count > 1 ? Sets[configuration.Set].Name : null;

    /// <summary>A configuration's orientation, with other random angles in place of those that the spec leaves to chance.</summary>
    public virtual Orientation Redrawn(long number, Orientation drawn) => drawn;

    /// <param name="spec">The checked spec.</param>
    /// <param name="blocks">The blocks that it names, by their digests.</param>
    public static Configurations Of(SweepSpec spec, IReadOnlyDictionary<string, byte[]> blocks)
    {
        var rows = spec.ConfigurationBlocks is { } digests ? new PackedRows(digests.Select(digest => blocks[digest])) : spec.Configurations;
        Configurations all = rows is null
            ? new Lattice(spec.Binaries!, spec.Orientations!.Value, spec.Seed)
            : new Table(rows, spec.Seed) { Rows = rows };
        all.Sets = InjectionSet.Of(spec, all.Count);
        return all;
    }

    private static IEnumerable<SecondSpin?> SecondSpins(BinaryGroup set) =>
        set.Spin2 is null
            ? [null]
            : from spin in set.Spin2
              from kappa in set.Kappa2!
              from phi in set.Phi12!
              select (SecondSpin?)new SecondSpin(spin, kappa, phi);

    private static IEnumerable<BinaryExtras?> ExtrasOf(BinaryGroup set) =>
        from lambda1 in set.Lambda1 ?? [0]
        from lambda2 in set.Lambda2 ?? [0]
        from eccentricity in set.Eccentricity ?? [0]
        select BinaryExtras.Of(new(lambda1, lambda2), eccentricity, model: null);

    /// <summary>Every binary with the same random orientations.</summary>
    private sealed class Lattice(IReadOnlyList<BinaryGroup> groups, long orientations, ulong seed) : Configurations
    {
        public override IReadOnlyList<(Binary Binary, long Count)> Counts { get; } =
        [
            .. from set in groups
            from m1 in set.M1
            from m2 in set.M2
            from spin in set.Spin
            from kappa in set.Kappa
            from second in SecondSpins(set)
            from extras in ExtrasOf(set)
            select (new Binary(m1, m2, spin, kappa) { Second = second, Extras = extras }, orientations),
        ];

        public override long Count => Counts.Count * orientations;

        public override Configuration this[long number]
        {
            get
            {
                var (binary, index) = Math.DivRem(number, orientations);
                return new Configuration((int)binary, Counts[(int)binary].Binary, index, Orientation.Drawn(seed, index));
            }
        }
    }

    /// <summary>The rows of a table. An angle that a row leaves out is drawn from the seed.</summary>
    private sealed class Table : Configurations
    {
        private readonly IReadOnlyList<ConfigurationSpec> rows;
        private readonly ulong seed;

        // For each row, its binary's number. Binaries are numbered as they first appear.
        private readonly int[] numbers;
        private long[]? starts;

        public Table(IReadOnlyList<ConfigurationSpec> rows, ulong seed)
        {
            this.rows = rows;
            this.seed = seed;
            numbers = new int[rows.Count];
            var seen = new Dictionary<Binary, int>();
            var counts = new List<(Binary Binary, long Count)>();
            foreach (var (row, binary) in rows.Select(BinaryOf).Index())
            {
                if (seen.TryAdd(binary, counts.Count))
                {
                    counts.Add((binary, 0));
                }

                numbers[row] = seen[binary];
                CollectionsMarshal.AsSpan(counts)[numbers[row]].Count++;
            }

            Counts = counts;
        }

        public override IReadOnlyList<(Binary Binary, long Count)> Counts { get; }

        public override long Count => rows.Count;

        public override Configuration this[long number]
        {
            get
            {
                var row = rows[(int)number];
                var orientation = Redrawn(number, Orientation.Drawn(seed, row.Index ?? number));
                var place = Array.BinarySearch(starts ??= [.. Sets.Select(set => set.First)], number);
                return new Configuration(numbers[number], Counts[numbers[number]].Binary, row.Index ?? number, orientation)
                {
                    Weight = row.Weight,
                    Set = place < 0 ? ~place - 1 : place,
                };
            }
        }

        public override IEnumerable<(Binary Binary, long Count)> CountsIn(InjectionSet set) =>
            numbers.Skip((int)set.First).Take((int)set.Count).Select(number => (Counts[number].Binary, 1L));

        public override Orientation Redrawn(long number, Orientation drawn)
        {
            var row = rows[(int)number];
            return new(
                row.CosTheta ?? drawn.CosTheta,
                row.Phi ?? drawn.Phi,
                row.CosThetaJ ?? drawn.CosThetaJ,
                row.PhiJ ?? drawn.PhiJ,
                row.Alpha ?? drawn.Alpha
            )
            {
                OrbitalPhase = row.OrbitalPhase ?? drawn.OrbitalPhase,
            };
        }

        private static Binary BinaryOf(ConfigurationSpec row) =>
            Records.BinaryOf(
                new(row.M1, row.M2, row.Spin, row.Kappa)
                {
                    Spin2 = row.Spin2,
                    Kappa2 = row.Kappa2,
                    Phi12 = row.Phi12,
                    FRef = row.FRef,
                    Lambda1 = row.Lambda1,
                    Lambda2 = row.Lambda2,
                    Eccentricity = row.Eccentricity,
                    Model = row.Model,
                }
            );
    }
}
