using SpikyFunctions.Physics.Search;
using SpikyFunctions.Physics.Signals;
using SpikyFunctions.Sweeps.Plans;

namespace SpikyFunctions.Sweeps.Studies.Detection;

/// <summary>Which search windows make up each set of thresholds, and which injections each row of results has.</summary>
/// <remarks>
/// Usually each search of the sweep has thresholds of its own. Shared thresholds come from ladders and trials that take the windows in
/// turn, so their false-alarm probability is the mean over those. A population's windows are drawn as its injections are.
/// </remarks>
internal sealed class Windows(SweepPlan plan, DetectionSpec spec)
{
    /// <summary>Each new window needs its tables built, so the many short trials of a population keep to this many.</summary>
    private const int DrawnForTrials = 16;

    private readonly LoudSources? population = plan.Configurations.ArePopulation ? new(plan) : null;

    /// <summary>How many sets of thresholds there are.</summary>
    public int Sets => AreShared ? 1 : plan.Searches.Binaries.Count;

    /// <summary>How many rows of results there are: one for each binary, or one for a whole population.</summary>
    public int Rows => population is null ? plan.Configurations.Counts.Count : 1;

    private bool AreShared => spec.SharedThresholds is true;

    private Dictionary<Binary, int> Places =>
        field ??= plan.Searches.Binaries.Index().ToDictionary(item => plan.Searches.StandIn(item.Item), item => item.Index);

    /// <summary>A row's binary; null for a population.</summary>
    public Binary? BinaryOf(int row) => population is null ? plan.Configurations.Counts[row].Binary : null;

    public int SetOf(int row) => AreShared ? 0 : Places[plan.Searches.StandIn(BinaryOf(row)!)];

    /// <summary>The binary around which the templates lie, in the ladder of this number.</summary>
    public Binary ForLadder(int set, long index) =>
        population?.Draw(SeedFor($"window {index}")).Binary
            ?? plan.Searches.Binaries[AreShared ? (int)(index % plan.Searches.Binaries.Count) : set];

    public Binary ForTrial(int set, long index) => ForLadder(set, population is null ? index : index % DrawnForTrials);

    /// <summary>The first windows of a set, which stand for it in its duration and its filters.</summary>
    public List<Binary> Some(int set) =>
        [.. Enumerable.Range(
            0, !AreShared ? 1 : population is null ? Math.Min(plan.Searches.Binaries.Count, DrawnForTrials) : DrawnForTrials
        )
            .Select(index => ForLadder(set, index))];

    /// <summary>The source of an injection. A plain study's are isotropic, and all others are drawn by volume.</summary>
    public Source Injection(int row, long index)
    {
        var seed = SeedFor($"injection {index}");
        return BinaryOf(row) is not { } binary
            ? population!.Draw(seed)
            : new(
                binary, spec.Ladders is null ? Orientation.Drawn(plan.Seed, index) : plan.Searches.For(binary).DrawByVolume(binary, seed)
            );
    }

    /// <summary>A seed for one named purpose, independent of those for any other.</summary>
    public ulong SeedFor(string purpose) => Convert.ToUInt64(Digest.Of($"{plan.Seed} {purpose}")[..16], 16);
}
