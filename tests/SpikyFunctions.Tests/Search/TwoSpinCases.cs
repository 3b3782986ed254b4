using SpikyFunctions.Physics;
using SpikyFunctions.Physics.Banks.Aligned;
using SpikyFunctions.Physics.Noise;
using SpikyFunctions.Physics.Search;
using SpikyFunctions.Physics.Signals;
using SpikyFunctions.Physics.Signals.TwoSpin;

namespace SpikyFunctions.Testing;

/// <summary>Seeded random binaries with two spins, each uniform from 0 to 1 and isotropic, and masses uniform between two ends.</summary>
internal sealed record TwoSpinCases(NoiseCurve Noise, double FLow, (double Min, double Max) M1, (double Min, double Max) M2)
{
    public static TwoSpinCases Light { get; } = new(NoiseCurve.InitialLigo, 40, (5, 15), (1.2, 3));

    public static TwoSpinCases Heavy { get; } = new(NoiseCurve.AdvancedLigo, 20, (15, 40), (5, 15));

    public static TwoSpinCases NeutronStarAndBlackHole { get; } = new(NoiseCurve.AdvancedLigo, 30, (8, 15), (1.2, 2));

    public SearchPlan Plan(IChirpBank? bank = null) =>
        new(Noise, FLow, new TwoSpinModel(FRef: null), bank ?? new AlignedBank(), SearchSettings.UsualSpikeThreshold, []);

    public SearchSpace SpaceOf(Binary binary, IChirpBank? bank = null)
    {
        var plan = Plan(bank);
        var signals = plan.SignalsOf(binary);
        return new(plan, signals, plan.Bank.UsualGrids(signals));
    }

    public IEnumerable<(Binary Binary, Orientation Orientation)> Draw(int count) =>
        Enumerable
            .Range(0, count)
            .Select(i =>
            {
                var draws = new SplitMix64(5000 + (ulong)i);
                double Between(int k, double min, double max) => double.Lerp(min, max, draws.Uniform(k));
                var binary = new Binary(Between(0, M1.Min, M1.Max), Between(1, M2.Min, M2.Max), Between(2, 0, 1), Between(3, -1, 1))
                {
                    Second = new(Between(4, 0, 1), Between(5, -1, 1), Between(6, 0, Math.Tau)),
                };
                return (binary, Orientation.FromSeed(78, i));
            });

    public override string ToString() => $"m1 {M1.Min} to {M1.Max}, m2 {M2.Min} to {M2.Max}, from {FLow} Hz";
}
