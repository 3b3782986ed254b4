using System.Text.Json;
using SpikyFunctions.Physics.Noise;
using SpikyFunctions.Physics.Search;
using SpikyFunctions.Sweeps.Plans;
using SpikyFunctions.Sweeps.Plugins;
using SpikyFunctions.Sweeps.Tables;
using SpikyFunctions.Sweeps.Work;

namespace SpikyFunctions.Sweeps.Studies.Detection;

internal enum PieceKind
{
    /// <summary>One or more runs of subset simulation, for one search and set of thresholds.</summary>
    Strand,

    /// <summary>One stretch of noise alone, for one set of thresholds.</summary>
    Trial,

    /// <summary>One binary in one orientation and one stretch of noise, searched at every signal-to-noise ratio.</summary>
    Injection,
}

/// <summary>The searches in Gaussian noise. The ladders and the trials set the thresholds, so they come before the injections.</summary>
internal sealed class DetectionStudy : IStudy
{
    public const BankFeatures Needs = BankFeatures.AnyData;

    private readonly SweepPlan plan;
    private readonly DetectionSpec spec;
    private readonly int strandsPerSet;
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
        Windows = new(plan, spec);
        Ladders = new(plan, spec, Windows);
        strandsPerSet = Searches.Count * Ladders.Strands;
        UnbatchedCount = (long)Windows.Sets * strandsPerSet;
        noiseTrials = (long)Windows.Sets * spec.Trials;
    }

    /// <summary>Those that are compared. The chirp alone is always the first.</summary>
    public IReadOnlyList<DetectionStatistic> Searches { get; }

    public Windows Windows { get; }

    public LadderPlan Ladders { get; }

    public long UnbatchedCount { get; }

    public long Count => UnbatchedCount + noiseTrials + (long)Windows.Rows * spec.Injections;

    public StudyCost CostOf(IReadOnlyList<CostGroup> groups)
    {
        // Most ladders stop after a few spikes, and so take about half the time of the dearest.
        var (sets, rows) = ((double)Windows.Sets / plan.Searches.Binaries.Count, (double)Windows.Rows / plan.Configurations.Counts.Count);
        var strands = groups.Select(group => Ladders.Least * Ladders.SecondsFor(group)).ToList();
        double Seconds(CostGroup group, double strand) =>
            sets * group.Searches * (spec.Trials * SearchPlan.NoiseFactor * group.Search.Seconds + strandsPerSet * strand / 2)
            + rows * group.Binaries * spec.Injections * spec.Snr.Length * SearchPlan.NoiseFactor * group.Search.Seconds;
        var dearest = SearchPlan.NoiseFactor * groups.Max(group => group.Search.Seconds);
        return new(groups.Zip(strands, Seconds).Sum(), spec.Snr.Length * dearest, strands.Max());
    }

    /// <summary>A piece's kind; its set of thresholds or, for an injection, its row of results; and its own number there.</summary>
    public (PieceKind Kind, int Group, long Index) Locate(long number)
    {
        var (kind, offset, perGroup) =
            number < UnbatchedCount ? (PieceKind.Strand, number, strandsPerSet)
            : number < UnbatchedCount + noiseTrials ? (PieceKind.Trial, number - UnbatchedCount, spec.Trials)
            : (PieceKind.Injection, number - UnbatchedCount - noiseTrials, spec.Injections);
        return (kind, (int)(offset / perGroup), offset % perGroup);
    }

    public byte[] Run(long number, CancellationToken cancellation)
    {
        var (kind, group, index) = Locate(number);
        if (kind != PieceKind.Strand)
        {
            return JsonSerializer.SerializeToUtf8Bytes(Trial(group, index, kind == PieceKind.Injection), ContractJson.Default.TrialRecord);
        }

        // The searches take turns, so that a sweep which is cancelled has some ladders for each.
        var (strand, which) = Math.DivRem((int)index, Searches.Count);
        return DetectionRecords.LineOf(Ladders.Climb(group, strand, Searches[which], cancellation));
    }

    /// <summary>A population's pieces are known by its first row, since drawing their own may be what failed.</summary>
    public (BinaryRecord Binary, long Index) Identify(long number)
    {
        var (kind, group, index) = Locate(number);
        var binary = plan.Configurations.ArePopulation || kind == PieceKind.Injection
            ? plan.Configurations.Counts[group].Binary
            : Windows.ForLadder(group, kind == PieceKind.Strand ? index / Searches.Count : index);
        return (Records.Of(binary), index);
    }

    public IStudyRecords OpenRecords(IResultFolder folder, bool isStart) => new DetectionRecords(this, folder);

    public IStudyTables OpenTables(IResultFolder folder, bool isStart) => new DetectionTables(plan, this, spec, folder, isStart);

    private TrialRecord Trial(int group, long index, bool isInjection)
    {
        var (binary, orientation) = isInjection ? Windows.Injection(group, index) : new(Windows.ForTrial(group, index), default);
        var search = plan.Searches.For(binary);

        // Trials of noise alone take the even stretches and injections the odd ones, so that the two never share noise.
        var noise = new GaussianNoise(plan.Seed, 2 * index + (isInjection ? 1 : 0));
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
}
