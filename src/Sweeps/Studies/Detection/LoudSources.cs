using SpikyFunctions.Physics;
using SpikyFunctions.Physics.Noise;
using SpikyFunctions.Physics.Search;
using SpikyFunctions.Physics.Signals;
using SpikyFunctions.Sweeps.Plans;

namespace SpikyFunctions.Sweeps.Studies.Detection;

/// <summary>Draws a population's sources as a perfect search would find them: in proportion to each row's weight times σ³.</summary>
/// <remarks>
/// A row is picked by the σ that it would have face on and overhead, which needs no waveform. It is then kept with the cube of the share
/// of that which its orientation leaves. The angles that a row does not give are drawn afresh each time.
/// </remarks>
internal sealed class LoudSources(SweepPlan plan)
{
    private const int Nodes = 1000;

    /// <summary>One in twelve is kept of isotropic sources.</summary>
    private const int MostAttempts = 100_000;

    private double[] Cumulative => field ??= Accumulate();

    /// <exception cref="InvalidOperationException">The detector hears next to nothing of any row.</exception>
    public Source Draw(ulong seed)
    {
        var chance = new SplitMix64(~seed);
        for (var attempt = 0; attempt < MostAttempts && Cumulative[^1] > 0; attempt++)
        {
            var row = ~Cumulative.AsSpan().BinarySearch(new FirstAbove(chance.Uniform(2 * attempt) * Cumulative[^1]));
            var source = new Source(plan.Configurations[row].Binary, plan.Configurations.Redrawn(row, Orientation.Drawn(seed, attempt)));
            if (chance.Uniform(2 * attempt + 1) < Math.Pow(Heard(source.Binary, signals => WeightOf(signals, source)), 3))
            {
                return source;
            }
        }

        throw new InvalidOperationException("No injection can be drawn, since the detector hears next to nothing of the population.");
    }

    private static double WeightOf(SignalSet signals, Source source)
    {
        var signal = new SampledSignal(signals, new(signals.Band, Nodes, QuadratureRule.Graded));
        signal.Sample(source.Binary, source.Orientation);
        return signal.Weight;
    }

    private double[] Accumulate()
    {
        var loudest = plan.Configurations.Counts
            .Select(count => Heard(count.Binary, signals => signals.SigmaOf(2 * Math.Sqrt(signals.Band.MeanPower))))
            .ToList();
        var (cumulative, total) = (new double[plan.Configurations.Count], 0.0);
        for (var row = 0; row < cumulative.Length; row++)
        {
            var configuration = plan.Configurations[row];
            cumulative[row] = total += (configuration.Weight ?? 1) * Math.Pow(loudest[configuration.BinaryNumber], 3);
        }

        return cumulative;
    }

    /// <summary>It is 0 for a row that cannot be searched, which the fitting factors list as skipped.</summary>
    private double Heard(Binary binary, Func<SignalSet, double> measure)
    {
        try
        {
            return plan.Search.HasBand(binary) ? measure(plan.Search.SignalsOf(binary)) : 0;
        }
        catch (Exception e) when (e is NoBandException or WaveformException or ArgumentException { ParamName: "orientation" })
        {
            return 0;
        }
    }

    private readonly record struct FirstAbove(double Value) : IComparable<double>
    {
        public int CompareTo(double other) => Value < other ? -1 : 1;
    }
}
