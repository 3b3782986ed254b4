using SpikyFunctions.Physics;
using SpikyFunctions.Physics.Banks.Listed;
using SpikyFunctions.Physics.Banks.Sampled;
using SpikyFunctions.Physics.Noise;
using SpikyFunctions.Physics.Search;
using SpikyFunctions.Physics.Signals;
using SpikyFunctions.Physics.Templates;
using SpikyFunctions.Physics.Waveforms;
using SpikyFunctions.Sweeps.Waveforms;

namespace SpikyFunctions.Testing;

/// <summary>Seeded signals of a named model in Advanced LIGO, with masses uniform in their logarithms and spins of up to 0.9.</summary>
internal sealed record MergerCases(string Model, (double Min, double Max) M1, (double Min, double Max) M2, double FLow = 25)
{
    public static NoiseCurve Noise { get; } = NoiseCurve.AdvancedLigo.EndingAt(1024);

    public static IWaveformSource SourceOf(string name) => new ModelNames().Find("model", name);

    public ITemplateModel Templates(string model) => new TemplateChoice(model, new()).In(FLow, Noise.HighestFrequency);

    public SearchPlan Plan(IChirpBank bank, int steps = 1)
    {
        var source = SourceOf(Model);
        return new(Noise, FLow, new NamedModel(_ => source, null), bank, SearchSettings.UsualSpikeThreshold, []) { Steps = steps };
    }

    public IEnumerable<(Binary Binary, Orientation Orientation)> Draw(int count)
    {
        var traits = SourceOf(Model).Traits;
        return Enumerable.Range(0, count).Select(i =>
        {
            var draws = new SplitMix64(7_000_000 + (ulong)i);
            double Mass(int k, (double Min, double Max) range) => range.Min * Math.Pow(range.Max / range.Min, draws.Uniform(k));
            double Tilt(int k) => traits.HasFlag(WaveformTraits.Precession) ? 2 * draws.Uniform(k) - 1 : Math.Sign(draws.Uniform(k) - 0.5);
            double Spin(int k, double mass) => (mass < 3 ? 0.05 : 0.9) * draws.Uniform(k);
            var (m1, m2) = (Math.Max(Mass(0, M1), Mass(1, M2)), Math.Min(Mass(0, M1), Mass(1, M2)));
            var binary = new Binary(m1, m2, Spin(2, m1), Tilt(3))
            {
                Second = new(Spin(4, m2), Tilt(5), Math.Tau * draws.Uniform(6)),
                Extras = traits.HasFlag(WaveformTraits.Tides) ? new(new(m1 < 3 ? 400 : 0, m2 < 3 ? 900 : 0), 0, null) : null,
            };
            return (binary, Orientation.Drawn(3, i));
        });
    }

    /// <summary>For each of some signals: the FF that the search finds in a bank, and what brute force finds beyond that.</summary>
    public List<(double FF, double Loss)> Losses(int count, BankTemplate[] bank, string model)
    {
        var (plan, source) = (Plan(new SampledBank(bank, Templates(model), BankCases.NoWindow)), SourceOf(model));
        return
        [
            .. from signal in Draw(count).AsParallel().AsOrdered()
            let ff = BankCases.Run(plan, signal.Binary, signal.Orientation).Best.FF
            select (ff, BankCases.Matches(plan.SignalsOf(signal.Binary), signal.Orientation, bank, source).Max() - ff),
        ];
    }

    public override string ToString() => $"{Model}, {M1.Min} to {M1.Max} with {M2.Min} to {M2.Max}, from {FLow} Hz";
}
