using SpikyFunctions.Physics.Numerics.Vectors;

namespace SpikyFunctions.Physics.Banks.Sampled;

/// <summary>How far templates lie from a centre, which is a phase at the <see cref="Columns"/>, where a signal has its power.</summary>
internal sealed class Neighbourhood<TLanes>
    where TLanes : unmanaged, ILanes<TLanes, float>
{
    /// <summary>The band's two tails are left out. Phases differ wildly there, and cost a match little.</summary>
    private const double Tail = 0.04;

    private const int MostProbes = 12;

    private readonly (int Column, float Hertz, float Weight, float X)[] probes;
    private readonly float[] offsets;
    private readonly double[] centre;
    private readonly double secondsPerRadian;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Neighbourhood(Columns columns, SignalProfile signal, double[] centre)
    {
        var first = Math.Min(signal.ColumnAt(Tail), Columns.Count - 3);
        var last = Math.Max(signal.ColumnAt(1 - Tail), first + 2);
        var count = Math.Min(MostProbes, last - first + 1);
        (probes, offsets, this.centre) = (new (int, float, float, float)[count], new float[count], centre);
        for (var i = 0; i < count; i++)
        {
            var k = first + (int)Math.Round((double)i * (last - first) / (count - 1));
            var weight = signal.Roots[k] * columns.Roots[k] * (last - first + 1) / count;
            probes[i] = (k, (float)columns.Hertz[k], weight, (float)((columns.Hertz[k] - signal.Centre) / signal.Spread));
        }

        secondsPerRadian = 1 / (Math.Tau * signal.Spread);
    }

    /// <summary>Makes ready for the batches of a slab.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Enter(Slab<TLanes> slab)
    {
        var middle = probes[probes.Length / 2].Column;
        for (var i = 0; i < probes.Length; i++)
        {
            var k = probes[i].Column;
            offsets[i] = (float)(slab.Reference[k] - centre[k] - (slab.Reference[middle] - centre[middle]));
        }
    }

    /// <summary>Fits a line to each template's phase less the centre's.</summary>
    /// <returns>The rms phase that is left, the t_c that the line stands for, and the overlap of the amplitudes alone.</returns>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public (TLanes Distance, TLanes Time, TLanes Shared) Measure(TemplateBatch<TLanes> batch)
    {
        TLanes w = default, wx = default, wxx = default, wp = default, wpx = default, wpp = default;
        var level = batch.Phases[probes[probes.Length / 2].Column];
        for (var i = 0; i < probes.Length; i++)
        {
            var (k, f, x) = (probes[i].Column, TLanes.Of(probes[i].Hertz), TLanes.Of(probes[i].X));
            var weight = TLanes.IfAtMost(batch.Low, f, TLanes.IfAtMost(f, batch.High, batch.Amplitudes[k] * TLanes.Of(probes[i].Weight)));
            var phase = batch.Phases[k] - level + TLanes.Of(offsets[i]);
            var (byX, byPhase) = (weight * x, weight * phase);
            (w, wx, wp) = (w + weight, wx + byX, wp + byPhase);
            (wxx, wpx, wpp) =
                (TLanes.MultiplyAdd(byX, x, wxx), TLanes.MultiplyAdd(byX, phase, wpx), TLanes.MultiplyAdd(byPhase, phase, wpp));
        }

        var (slope, variance) = LineFit<TLanes>.Of(w, wx, wxx, wp, wpx, wpp, floor: 1e-5f);
        return (TLanes.Sqrt(variance), slope * TLanes.Of((float)-secondsPerRadian), w);
    }

    /// <summary>The range of t_c in which a template at this distance matches the centre best.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public (TLanes Start, TLanes End) TimesAround(TLanes time, TLanes distance)
    {
        var half = TLanes.MultiplyAdd(distance, TLanes.Of(2), TLanes.Of(2)) * TLanes.Of((float)secondsPerRadian);
        return (time - half, time + half);
    }
}
