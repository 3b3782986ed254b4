using System.Security.Cryptography;
using System.Text.Json;
using SpikyFunctions.Contracts;
using SpikyFunctions.Physics;
using SpikyFunctions.Physics.Search;
using SpikyFunctions.Physics.Search.Grids;
using SpikyFunctions.Physics.Signals;
using SpikyFunctions.Sweeps.Specs;

namespace SpikyFunctions.Sweeps;

/// <summary>A spec's configurations, numbered from 0 in the spec's order. Any of them can be made alone, anywhere.</summary>
internal sealed class Sweep
{
    private static readonly BoundedCache<(string, double, double), SpikySearch> Searches = new(capacity: 64 << 20);

    public Sweep(SweepSpec spec)
    {
        Spec = spec;
        Settings = new SearchSettings
        {
            FLow = spec.Noise.FLow,
            Phasing = spec.Signal.Phasing == SignalSpec.TwoPN ? Phasing.TwoPN : Phasing.Newtonian,
            Amplitude = spec.Search.Amplitude,
            SpikeThreshold = spec.Search.SpikeThreshold,
        };
        Binaries =
        [
            .. from set in spec.Binaries
               from m1 in set.M1
               from m2 in set.M2
               from spin in set.Spin
               from kappa in set.Kappa
               select new Binary(m1, m2, spin, kappa),
        ];
        var json = JsonSerializer.SerializeToUtf8Bytes(spec with { ConfigurationsPerMessage = 1 }, ContractJson.Default.SweepSpec);
        Fingerprint = Convert.ToHexStringLower(SHA256.HashData(json));
    }

    public SweepSpec Spec { get; }

    public SearchSettings Settings { get; }

    public IReadOnlyList<Binary> Binaries { get; }

    /// <summary>One binary for each distinct pair of masses.</summary>
    public IEnumerable<Binary> MassPairs => Binaries.DistinctBy(binary => (binary.M1, binary.M2));

    /// <summary>Equal for two sweeps exactly when they ask for the same results.</summary>
    public string Fingerprint { get; }

    public long Total => Binaries.Count * Spec.Orientations;

    public long Messages => (Total + Spec.ConfigurationsPerMessage - 1) / Spec.ConfigurationsPerMessage;

    /// <summary>An estimate for the dearest mass pair.</summary>
    public double SlowestConfigurationSeconds => field = field > 0 ? field : MassPairs.Max(masses => CostOf(masses).Seconds);

    /// <summary>An estimate for the dearest message.</summary>
    public double MessageSeconds => SlowestConfigurationSeconds * Math.Min(Spec.ConfigurationsPerMessage, Total);

    public Configuration this[long number]
    {
        get
        {
            var (binary, index) = Math.DivRem(number, Spec.Orientations);
            return new Configuration((int)binary, Binaries[(int)binary], index, Orientation.FromSeed(Spec.Seed, index));
        }
    }

    /// <summary>The configurations of one queue message.</summary>
    public (long First, int Count) RangeOf(long message)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(message);
        ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual(message, Messages);
        var first = message * Spec.ConfigurationsPerMessage;
        return (first, (int)Math.Min(Spec.ConfigurationsPerMessage, Total - first));
    }

    public SearchGrids GridsOf(Binary masses)
    {
        var (search, usual) = (Spec.Search, PaperGrids.For(masses.M1, masses.M2)!);
        var grids = search.Grids is { } changes ? GridAxis.All.Aggregate(usual, (current, axis) => axis.Apply(current, changes)) : usual;
        return (search.OwnChirp ? grids.AtOwnChirp() : grids) with { QuadraturePoints = search.QuadraturePoints ?? grids.QuadraturePoints };
    }

    public SearchCost CostOf(Binary masses) => SearchCost.Of(GridsOf(masses), Settings);

    /// <summary>The search for these masses. Its tables are shared by all their spins and tilts, through a cache of bounded size.</summary>
    public SpikySearch SearchFor(Binary masses) => Searches.GetOrAdd(
        (Fingerprint, masses.M1, masses.M2), (long)CostOf(masses).Bytes, () => new SpikySearch(new SearchSpace(masses, Settings, GridsOf(masses))));
}

/// <summary>One binary with one orientation.</summary>
/// <param name="BinaryNumber">The binary's place in the sweep, which is its row of the summary.</param>
/// <param name="Binary">The binary.</param>
/// <param name="Index">The orientation's number.</param>
/// <param name="Orientation">The orientation.</param>
internal readonly record struct Configuration(int BinaryNumber, Binary Binary, long Index, Orientation Orientation);
