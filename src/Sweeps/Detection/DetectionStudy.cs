using System.Text.Json;
using SpikyFunctions.Contracts;
using SpikyFunctions.Physics.Noise;
using SpikyFunctions.Physics.Search;
using SpikyFunctions.Physics.Signals;
using SpikyFunctions.Sweeps.Running;
using SpikyFunctions.Sweeps.Studies;
using SpikyFunctions.Sweeps.Tables;

namespace SpikyFunctions.Sweeps.Detection;

/// <summary>
/// The searches in Gaussian noise. First come each mass pair's trials of noise alone, which set the thresholds. Then come
/// each binary's injections: one orientation and one stretch of noise, searched at every signal-to-noise ratio.
/// </summary>
internal sealed class DetectionStudy(Sweep sweep, DetectionSpec spec) : IStudy
{
    public long NoiseTrials { get; } = (long)sweep.MassPairs.Count * spec.Trials;

    public long Count => NoiseTrials + (long)sweep.Configurations.Counts.Count * spec.Injections;

    /// <summary>The mass pair of a trial of noise alone, or the binary of an injection, by its place in the sweep; and the trial's own number.</summary>
    public (bool IsInjection, int Group, long Index) Locate(long number) =>
        number < NoiseTrials
            ? (false, (int)(number / spec.Trials), number % spec.Trials)
            : (true, (int)((number - NoiseTrials) / spec.Injections), (number - NoiseTrials) % spec.Injections);

    public byte[] Run(long number)
    {
        var (isInjection, _, index) = Locate(number);
        var (binary, seed) = (BinaryOf(number), sweep.Spec.Seed);
        var (search, noise) = (sweep.SearchFor(binary), new GaussianNoise(seed, 2 * index + (isInjection ? 1 : 0)));
        var results = isInjection
            ? Array.ConvertAll(spec.Snr, snr =>
                (snr, found: search.RunInNoise(noise, new Injection(binary, Orientation.FromSeed(seed, index), snr)))
            )
            : [(0, search.RunInNoise(noise, null))];
        var record = new TrialRecord(index, binary.M1, binary.M2, Array.ConvertAll(results, result => RunOf(result.snr, result.found)))
        {
            Spin = isInjection ? binary.Spin : null,
            Kappa = isInjection ? binary.Kappa : null,
            Weight = isInjection ? results[0].found.Weight : null,
        };
        return JsonSerializer.SerializeToUtf8Bytes(record, ContractJson.Default.TrialRecord);
    }

    public (BinaryRecord Binary, long Index) Identify(long number) => (Records.Of(BinaryOf(number)), Locate(number).Index);

    public IStudyTables OpenTables(IResultFolder folder) => new DetectionTables(sweep, this, spec, folder);

    private static TrialRun RunOf(double snr, SearchResult found)
    {
        var grid = found.Unrefined ?? found.Best;
        return new TrialRun(snr, grid.Chirp.FF, grid.Oscillation.FF, [.. grid.Spikes.Select(spike => spike.FF)])
        {
            Refined = found.Unrefined is null ? null : found.Best.FF,
            Bcv = found.Bcv?.FF,
        };
    }

    private Binary BinaryOf(long number) =>
        Locate(number) switch
        {
            (true, var binary, _) => sweep.Configurations.Counts[binary].Binary,
            (_, var pair, _) => sweep.MassPairs[pair],
        };
}
