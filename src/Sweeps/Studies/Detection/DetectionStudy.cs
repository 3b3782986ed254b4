using System.Text.Json;
using SpikyFunctions.Physics.Noise;
using SpikyFunctions.Physics.Search;
using SpikyFunctions.Physics.Signals;
using SpikyFunctions.Sweeps.Plans;
using SpikyFunctions.Sweeps.Plugins;
using SpikyFunctions.Sweeps.Tables;
using SpikyFunctions.Sweeps.Work;

namespace SpikyFunctions.Sweeps.Studies.Detection;

internal enum PieceKind
{
    /// <summary>One run of subset simulation, for one search and set of signals.</summary>
    Ladder,

    /// <summary>One stretch of noise alone, for one set of signals.</summary>
    Trial,

    /// <summary>One binary in one orientation and one stretch of noise, searched at every signal-to-noise ratio.</summary>
    Injection,
}

/// <summary>The searches in Gaussian noise. The ladders and the trials set the thresholds, so they come before the injections.</summary>
internal sealed class DetectionStudy : IStudy
{
    public const BankFeatures Needs = BankFeatures.AnyData;

    // Noise takes about twice as many spikes as a signal does.
    private const double NoiseFactor = 2;

    /// <summary>With this many trials above it, a threshold is as good as the ladders would make it.</summary>
    private const int EnoughFalseAlarms = 100;

    private readonly SweepPlan plan;
    private readonly DetectionSpec spec;
    private readonly int laddersPerPair;
    private readonly long noiseTrials;

    public DetectionStudy(SweepPlan plan, DetectionSpec spec)
    {
        this.plan = plan;
        this.spec = spec;
        var all = plan.Layout.Statistics;
        if (spec.Searches?.Except(all.Select(search => search.Name)).FirstOrDefault() is { } unknown)
        {
            throw InputException.NotAllowed(
                "detection.searches",
                $"\"{unknown}\"",
                $"some of {string.Join(", ", all.Select(search => search.Name))}"
            );
        }

        Searches = [.. all.Where((search, place) => place == 0 || spec.Searches?.Contains(search.Name) != false)];
        laddersPerPair = spec.FalseAlarmProbability.Any(NeedsLadders) ? Searches.Count * spec.Ladders!.Value : 0;
        UnbatchedCount = (long)plan.Searches.Binaries.Count * laddersPerPair;
        noiseTrials = (long)plan.Searches.Binaries.Count * spec.Trials;
    }

    /// <summary>Those that are compared. The chirp alone is always the first.</summary>
    public IReadOnlyList<DetectionStatistic> Searches { get; }

    public long UnbatchedCount { get; }

    public long Count => UnbatchedCount + noiseTrials + (long)plan.Configurations.Counts.Count * spec.Injections;

    private int Rungs => SubsetSimulation.RungsFor(spec.FalseAlarmProbability.Min());

    public bool NeedsLadders(double probability) => spec.Ladders is not null && spec.Trials * probability + 1e-9 < EnoughFalseAlarms;

    public StudyCost CostOf(IReadOnlyList<CostGroup> groups)
    {
        // Most ladders stop after a few spikes, and so take about half the time of the whole search in noise.
        double perLadder = UnbatchedCount > 0 ? Rungs * SubsetSimulation.States : 0;
        double Runs(CostGroup group) =>
            group.Searches * (spec.Trials + laddersPerPair * perLadder / 2) + (double)group.Binaries * spec.Injections * spec.Snr.Length;
        var dearest = NoiseFactor * groups.Max(group => group.Search.Seconds);
        return new(NoiseFactor * groups.Sum(group => group.Search.Seconds * Runs(group)), spec.Snr.Length * dearest, perLadder * dearest);
    }

    /// <summary>A piece's kind; its set of signals or, for an injection, its binary, by place; and its own number there.</summary>
    public (PieceKind Kind, int Group, long Index) Locate(long number)
    {
        var (kind, offset, perGroup) =
            number < UnbatchedCount ? (PieceKind.Ladder, number, laddersPerPair)
            : number < UnbatchedCount + noiseTrials ? (PieceKind.Trial, number - UnbatchedCount, spec.Trials)
            : (PieceKind.Injection, number - UnbatchedCount - noiseTrials, spec.Injections);
        return (kind, (int)(offset / perGroup), offset % perGroup);
    }

    public byte[] Run(long number, CancellationToken cancellation)
    {
        var (kind, group, index) = Locate(number);
        return kind == PieceKind.Ladder
            ? JsonSerializer.SerializeToUtf8Bytes(Ladder(group, index, cancellation), ContractJson.Default.LadderRecord)
            : JsonSerializer.SerializeToUtf8Bytes(
                Trial(BinaryOf(number), index, kind == PieceKind.Injection),
                ContractJson.Default.TrialRecord
            );
    }

    public (BinaryRecord Binary, long Index) Identify(long number) => (Records.Of(BinaryOf(number)), Locate(number).Index);

    public IStudyRecords OpenRecords(IResultFolder folder, bool isStart) => new DetectionRecords(this, folder);

    public IStudyTables OpenTables(IResultFolder folder, bool isStart) => new DetectionTables(plan, this, spec, folder, isStart);

    /// <summary>A seed for one named purpose, independent of those for any other.</summary>
    private ulong SeedFor(string purpose) => Convert.ToUInt64(Digest.Of($"{plan.Seed} {purpose}")[..16], 16);

    private LadderRecord Ladder(int pair, long place, CancellationToken cancellation)
    {
        // The searches take turns, so that a sweep which is cancelled has some ladders for each.
        var (index, which) = Math.DivRem(place, Searches.Count);
        var (binary, statistic) = (plan.Searches.Binaries[pair], Searches[(int)which]);
        var search = plan.Searches.For(binary);
        var simulation = new SubsetSimulation(
            search.Space.Quadrature,
            data => statistic.OfResult(search.RunOn(data, statistic.Depth)),
            SeedFor($"ladder {index} of {statistic.Name} for pair {pair}")
        );
        var rungs = Array.ConvertAll(
            simulation.Climb(Rungs, cancellation),
            rung => new RungRecord(rung.Levels, rung.Acceptance, rung.Step)
        );
        return new LadderRecord(index, Records.Of(binary), statistic.Name, rungs);
    }

    private TrialRecord Trial(Binary binary, long index, bool isInjection)
    {
        var search = plan.Searches.For(binary);

        // Trials of noise alone take the even stretches and injections the odd ones, so that the two never share noise.
        var noise = new GaussianNoise(plan.Seed, 2 * index + (isInjection ? 1 : 0));
        var orientation =
            isInjection && spec.Ladders is not null
                ? search.DrawByVolume(binary, SeedFor($"injection {index}"))
                : Orientation.Drawn(plan.Seed, index);
        var results = isInjection
            ? Array.ConvertAll(spec.Snr, snr => (snr, found: search.RunInNoise(noise, new Injection(binary, orientation, snr))))
            : [(0, search.RunInNoise(noise, null))];
        return new TrialRecord(index, binary.M1, binary.M2, Array.ConvertAll(results, result => RunOf(result.snr, result.found)))
        {
            Spin = isInjection || binary.Second is not null ? binary.Spin : null,
            Kappa = isInjection || binary.Second is not null ? binary.Kappa : null,
            Spin2 = binary.Second?.Spin,
            Kappa2 = binary.Second?.Kappa,
            Phi12 = binary.Second?.Phi12,
            Weight = isInjection ? results[0].found.Weight : null,
        };
    }

    private TrialRun RunOf(double snr, SearchResult found)
    {
        var (chirp, oscillation, spikes) = found.OnGrids;
        var run = new TrialRun(snr, chirp.FF, oscillation.FF, [.. spikes.Select(spike => spike.FF)]);
        return plan.Plugins.Aggregate(run, (soFar, plugin) => plugin.AddTo(soFar, found));
    }

    private Binary BinaryOf(long number) =>
        Locate(number) switch
        {
            (PieceKind.Injection, var binary, _) => plan.Configurations.Counts[binary].Binary,
            (_, var pair, _) => plan.Searches.Binaries[pair],
        };
}
