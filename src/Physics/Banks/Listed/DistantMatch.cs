using System.Runtime.Intrinsics;
using MathNet.Numerics.IntegralTransforms;
using SpikyFunctions.Physics.Noise;
using SpikyFunctions.Physics.Search;
using SpikyFunctions.Physics.Signals;

namespace SpikyFunctions.Physics.Banks.Listed;

/// <summary>Where a template best crosses the signal.</summary>
/// <param name="Place">Its place in the sorted bank.</param>
/// <param name="Frequency">The frequency of the crossing.</param>
/// <param name="Match">An estimate of the match there.</param>
/// <param name="AtBest">The same, should the signal's drift and sidebands make each crossing as shallow as they can.</param>
internal readonly record struct Crossing(int Place, double Frequency, double Match, double AtBest);

/// <summary>One signal's matches with templates that are thousands of cycles from it, in a fixed amount of memory.</summary>
/// <remarks>
/// At any t_c, such a template's track in time and frequency crosses the signal's steeply. By stationary phase, the overlap then comes
/// from one Fresnel zone around the crossing, 1/√|d delay/df| hertz wide, and the rest of the band cancels. So the best crossing is found
/// from that formula, and the overlap is summed over as many zones around it as a fixed number of nodes can follow.
/// </remarks>
internal sealed class DistantMatch
{
    /// <summary>Beside a sharp end of the band, Fresnel's integral overshoots by this factor.</summary>
    private const double Overshoot = 1.17;

    private const int Cells = 1024;
    private const int Nodes = 8192;
    private const int Oversampling = 4;

    private readonly SortedBank bank;
    private readonly SignalSet signals;
    private readonly Source source;
    private readonly SignalTrack track;
    private readonly double[] edges = new double[Cells + 1];
    private readonly float[] delays = new float[(Cells + 1) * PhaseTerms.Count];

    // For each cell: what one hertz of it can add to a match, and the steepest slope of the signal's own delays.
    private readonly double[] heights = new double[Cells];
    private readonly double[] ownSlopes = new double[Cells];

    // The factor that gives the signal a norm of one.
    private readonly double scale;

    public DistantMatch(SortedBank bank, SignalSet signals, Source source, SignalTrack track)
    {
        (this.bank, this.signals, this.source, this.track) = (bank, signals, source, track);
        for (var j = 0; j <= Cells; j++)
        {
            edges[j] = Band.Low * Math.Pow(Band.High / Band.Low, (double)j / Cells);
            PhaseTerms.Delays(edges[j], delays.AsSpan(j * PhaseTerms.Count));
        }

        var cells = Sample(edges);
        scale = cells.Sum(cell => cell.Weight * Math.Pow(cell.Signal.Magnitude, 2)) is > 0 and var power ? 1 / Math.Sqrt(power) : 0;
        for (var j = 0; j < Cells; j++)
        {
            heights[j] = scale * cells[j].Weight * cells[j].Signal.Magnitude / (edges[j + 1] - edges[j]);
            var stretch = track.StretchAt(edges[j]);
            ownSlopes[j] = 3 * (Math.Abs(stretch.Delay - track.StretchAt(track.Centre).Delay) + 4 * stretch.Spread) / edges[j];
        }
    }

    private Band Band => signals.Band;

    public Crossing Estimate(int place)
    {
        var (binary, chirp) = bank[place];
        Span<float> coefficients = stackalloc float[PhaseTerms.Count];
        PhaseTerms.Coefficients(TaylorF2.PhaseOf(binary) - signals.Carrier, coefficients);
        var (low, high) = (chirp.Low, Math.Min(chirp.High, Band.High));
        var (frequency, best, atBest, terms) = (low, 0.0, 0.0, Vector256.Create<float>(coefficients));
        for (var j = 0; j < Cells && edges[j] < high; j++)
        {
            var change = Vector256.Create(delays, (j + 1) * PhaseTerms.Count) - Vector256.Create(delays, j * PhaseTerms.Count);
            var (slope, widest) = (Math.Abs(Vector256.Dot(terms, change)) / (edges[j + 1] - edges[j]), Math.Min(edges[j], high - low));
            var height = edges[j + 1] <= low ? 0 : heights[j] * (edges[j] <= low || edges[j + 1] >= high ? Overshoot : 1);
            atBest = Math.Max(atBest, height * Math.Min(1 / Math.Sqrt(Math.Max(0, slope - ownSlopes[j])), widest));
            if (height * Math.Min(1 / Math.Sqrt(slope), widest) is var match && match > best)
            {
                (frequency, best) = (Math.Clamp((edges[j] + edges[j + 1]) / 2, low, high), match);
            }
        }

        return new Crossing(place, frequency, best * bank.ScaleOf(chirp), atBest * bank.ScaleOf(chirp));
    }

    /// <summary>The highest match at the times at which the template crosses the signal near a frequency, and that t_c.</summary>
    public (double Match, double Time) Climb(Crossing crossing)
    {
        var (binary, chirp) = bank[crossing.Place];
        var (phase, end) = (TaylorF2.PhaseOf(binary) - signals.Carrier, Math.Min(chirp.High, Band.High));
        var (low, high, time) = Window(phase, crossing.Frequency, chirp.Low, end);
        var step = (high - low) / Nodes;
        var series = new Complex[Oversampling * Nodes];
        foreach (var (j, (f, weight, signal)) in Sample([.. Enumerable.Range(0, Nodes + 1).Select(j => low + j * step)]).Index())
        {
            // A sharp cut would ring, so the outer quarters fade, unless the template or the signal really ends there.
            var inside = Math.Min(low > chirp.Low ? f - low : high, high < end ? high - f : high) / (high - low);
            var fade = Math.Pow(Math.Sin(Math.PI / 2 * Math.Min(1, 4 * inside)), 2);
            series[j] = signal * Complex.FromPolarCoordinates(fade * weight, -phase.At(f) - Math.Tau * f * time);
        }

        Fourier.Forward(series, FourierOptions.NoScaling);
        var (top, peak) = series.Index().MaxBy(item => item.Item.Magnitude);
        return (peak.Magnitude * scale * bank.ScaleOf(chirp), time + Math.IEEERemainder(top, series.Length) / (series.Length * step));
    }

    /// <summary>The widest frequencies around a crossing that the nodes follow, within some ends, and the middle of their delays.</summary>
    private (double Low, double High, double Time) Window(ChirpPhase phase, double centre, double start, double end)
    {
        double Delay(double f) => (phase.At(f * (1 - 1e-5)) - phase.At(f * (1 + 1e-5))) / (Math.Tau * 2e-5 * f);
        for (var ratio = end / start; ; ratio = Math.Pow(ratio, 0.8))
        {
            var (low, high) = (Math.Max(start, centre / ratio), Math.Min(end, centre * ratio));
            var (earliest, latest) = (double.PositiveInfinity, double.NegativeInfinity);
            for (var k = 0; k <= SignalTrack.StretchCount; k++)
            {
                var f = low * Math.Pow(high / low, (double)k / SignalTrack.StretchCount);
                var (delay, stretch) = (Delay(f), track.StretchAt(f));
                earliest = Math.Min(earliest, delay + stretch.Delay - 4 * stretch.Spread);
                latest = Math.Max(latest, delay + stretch.Delay + 4 * stretch.Spread);
            }

            if (!(1.25 * (latest - earliest) * (high - low) > Nodes))
            {
                return (low, high, (earliest + latest) / 2);
            }
        }
    }

    /// <summary>The middle of each cell between these edges, its weight in the bank's unit, and Λ there.</summary>
    private (double Frequency, double Weight, Complex Signal)[] Sample(double[] cells)
    {
        double[] middles = [.. cells.Zip(cells.Skip(1), (low, high) => (low + high) / 2)];
        var (values, sampler, unit) = (new Complex[middles.Length], signals.NewSampler(middles), bank.Unit);
        sampler.Follow(source.Binary);
        sampler.Modulate(source.Orientation, values);
        return [.. middles.Select((f, j) => (f, Band.Noise.WeightOf(cells[j], f, cells[j + 1]) / unit, values[j]))];
    }
}
