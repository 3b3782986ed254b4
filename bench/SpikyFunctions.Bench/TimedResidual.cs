using System.Diagnostics;
using System.Numerics;
using SpikyFunctions.Physics.Search;
using SpikyFunctions.Physics.Templates;

namespace SpikyFunctions.Bench;

/// <summary>Adds up the seconds that another search spends scanning in each of the three steps.</summary>
internal sealed class TimedResidual(IChirpSearch chirps, IResidual inner, double[] seconds) : IChirpSearch, IResidual
{
    public void Load(ReadOnlySpan<Complex> data) => inner.Load(data);

    public Fit<Chirp> Best(ReadOnlySpan<Complex> data, Source? source = null)
    {
        var start = Stopwatch.GetTimestamp();
        var best = chirps.Best(data, source);
        seconds[0] += Stopwatch.GetElapsedTime(start).TotalSeconds;
        return best;
    }

    public SearchWarnings WarningsFor(Chirp chirp) => chirps.WarningsFor(chirp);

    public Fit<Oscillation> BestOscillation() => Time(1, inner.BestOscillation);

    public Fit<Spike>? BestSpikeAbove(double ff) => Time(2, () => inner.BestSpikeAbove(ff));

    public void Remove(Chirp chirp) => inner.Remove(chirp);

    public void Remove(Oscillation oscillation) => inner.Remove(oscillation);

    public void Remove(Spike spike) => inner.Remove(spike);

    private T Time<T>(int step, Func<T> scan)
    {
        var start = Stopwatch.GetTimestamp();
        var result = scan();
        seconds[step] += Stopwatch.GetElapsedTime(start).TotalSeconds;
        return result;
    }
}
