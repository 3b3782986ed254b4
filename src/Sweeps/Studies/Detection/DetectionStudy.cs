using System.Text.Json;
using SpikyFunctions.Contracts;
using SpikyFunctions.Physics.Noise;
using SpikyFunctions.Physics.Search;
using SpikyFunctions.Physics.Signals;
using SpikyFunctions.Sweeps.Running;
using SpikyFunctions.Sweeps.Tables;

namespace SpikyFunctions.Sweeps.Studies.Detection;

/// <summary>
/// The searches in Gaussian noise. First come each mass pair's trials of noise alone, which set the thresholds. Then come
/// each binary's injections: one orientation and one stretch of noise, searched at every signal-to-noise ratio.
/// </summary>
internal sealed class DetectionStudy(Sweep sweep, DetectionSpec spec) : IStudy
{
    // Noise takes about twice as many spikes as a signal does.
    private const double NoiseFactor = 2;

    public long NoiseTrials { get; } = (long)sweep.MassPairs.Count * spec.Trials;

    public long Count => NoiseTrials + (long)sweep.Configurations.Counts.Count * spec.Injections;

    public static IStudy? For(Sweep sweep) => sweep.Spec.Detection is { } spec ? new DetectionStudy(sweep, spec) : null;

    public (double TotalSeconds, double SlowestSeconds) CostOf(IReadOnlyList<CostGroup> groups)
    {
        double Searches(CostGroup group) =>
            (double)group.MassPairs * spec.Trials + (double)group.Binaries * spec.Injections * spec.Snr.Length;
        return (
            NoiseFactor * groups.Sum(group => group.Search.Seconds * Searches(group)),
            NoiseFactor * spec.Snr.Length * groups.Max(group => group.Search.Seconds)
        );
    }

    /// <summary>The mass pair of a trial of noise alone, or the binary of an injection, by its place in the sweep; and the trial's own number.</summary>
    public (bool IsInjection, int Group, long Index) Locate(long number) =>
        number < NoiseTrials
            ? (false, (int)(number / spec.Trials), number % spec.Trials)
            : (true, (int)((number - NoiseTrials) / spec.Injections), (number - NoiseTrials) % spec.Injections);

    public byte[] Run(long number)
    {
        var (isInjection, _, index) = Locate(number);
        var binary = BinaryOf(number);
        var seed = sweep.Spec.Seed;
        var search = sweep.SearchFor(binary);

        // Trials of noise alone take the even stretches and injections the odd ones, so that the two never share noise.
        var noise = new GaussianNoise(seed, 2 * index + (isInjection ? 1 : 0));
        var results = isInjection
            ? Array.ConvertAll(
                spec.Snr,
                snr => (snr, found: search.RunInNoise(noise, new Injection(binary, Orientation.FromSeed(seed, index), snr)))
            )
            : [(0, search.RunInNoise(noise, null))];
        var record = new TrialRecord(index, binary.M1, binary.M2, Array.ConvertAll(results, result => RunOf(result.snr, result.found)))
        {
            Spin = isInjection || binary.Second is not null ? binary.Spin : null,
            Kappa = isInjection || binary.Second is not null ? binary.Kappa : null,
            Spin2 = binary.Second?.Spin,
            Kappa2 = binary.Second?.Kappa,
            Phi12 = binary.Second?.Phi12,
            Weight = isInjection ? results[0].found.Weight : null,
        };
        return JsonSerializer.SerializeToUtf8Bytes(record, ContractJson.Default.TrialRecord);
    }

    public (BinaryRecord Binary, long Index) Identify(long number) => (Records.Of(BinaryOf(number)), Locate(number).Index);

    public IStudyTables OpenTables(IResultFolder folder) => new DetectionTables(sweep, this, spec, folder);

    private TrialRun RunOf(double snr, SearchResult found)
    {
        var (chirp, oscillation, spikes) = found.OnGrids;
        var run = new TrialRun(snr, chirp.FF, oscillation.FF, [.. spikes.Select(spike => spike.FF)]);
        return sweep.Plan.Parts.Aggregate(run, (soFar, part) => part.AddTo(soFar, found));
    }

    private Binary BinaryOf(long number) =>
        Locate(number) switch
        {
            (true, var binary, _) => sweep.Configurations.Counts[binary].Binary,
            (_, var pair, _) => sweep.MassPairs[pair],
        };
}
