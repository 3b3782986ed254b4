using SpikyFunctions.Physics.Search.Grids;
using SpikyFunctions.Physics.Signals;
using SpikyFunctions.Physics.Templates;

namespace SpikyFunctions.Physics.Search.Refinement;

/// <summary>A whole template as one vector of numbers. Masses stand there as their logarithms, and each spike has two places.</summary>
/// <remarks>The second mass is M for the paper's 2PN chirps. For aligned chirps it is m2, since that is what their family bounds.</remarks>
internal sealed class TemplateParameters(TemplateFit start, double[] values)
{
    // The amplitude's parameters come first, then the phase's.
    public const int AmplitudeB = 0;
    public const int AmplitudeDelta = 1;
    public const int LogChirpMass = 2;
    public const int LogSecondMass = 3;
    public const int Spin1 = 4;
    public const int Spin2 = 5;
    public const int Tc = 6;
    public const int B = 7;
    public const int C = 8;
    public const int Delta = 9;
    public const int FirstSpike = 10;

    public double[] Values => values;

    public int SpikeCount => start.Spikes.Count;

    public Chirp Chirp =>
        start.Chirp.Template.Aligned is not null ? Chirp.Of(AlignedAt(values), values[Tc])
        : new(Math.Exp(values[LogChirpMass]), start.Chirp.Template.TotalMass is null ? null : Math.Exp(values[LogSecondMass]), values[Tc])
        {
            Amplitude = start.Chirp.Template.Amplitude is null
                ? null
                : new AmplitudeCorrection(values[AmplitudeB], Angle.Wrapped(values[AmplitudeDelta], Math.PI)),
        };

    public Oscillation Oscillation =>
        new(values[B], Math.Abs(values[C]), Angle.Wrapped(values[Delta] + (values[C] < 0 ? Math.PI : 0), Math.Tau));

    public static TemplateParameters Of(TemplateFit fit)
    {
        var (chirp, oscillation) = (fit.Chirp.Template, fit.Oscillation.Template);
        return new(
            fit,
            [
                chirp.Amplitude?.B ?? 0,
                chirp.Amplitude?.Delta ?? 0,
                Math.Log(chirp.ChirpMass),
                Math.Log(chirp.Aligned?.M2 ?? chirp.TotalMass ?? 1),
                chirp.Aligned?.Spin1z ?? 0,
                chirp.Aligned?.Spin2z ?? 0,
                chirp.Tc,
                oscillation.B,
                oscillation.C,
                oscillation.Delta,
                .. fit.Spikes.SelectMany(spike => new[] { spike.Template.F0, spike.Template.Sigma }),
            ]
        );
    }

    public Spike SpikeAt(int i) => new(values[FirstSpike + 2 * i], values[FirstSpike + 2 * i + 1], start.Spikes[i].Template.Epsilon);

    /// <summary>The chirp phase's derivative by each parameter from <see cref="LogChirpMass"/> to <see cref="Spin2"/>.</summary>
    public ChirpPhase[] ChirpSlopes()
    {
        if (start.Chirp.Template.Aligned is null)
        {
            var (byChirpMass, byTotalMass) = ChirpPhase.LogarithmicSlopes(Chirp.ChirpMass, Chirp.TotalMass);
            return [byChirpMass, byTotalMass, default, default];
        }

        // Central differences with this step are good to about 1e-10 of the phase.
        const double Step = 1e-5;
        ChirpPhase Moved(int k, double by) => AlignedAt([.. values[..Tc].Select((value, i) => i == k ? value + by : value)]).Phase;
        return [.. Enumerable.Range(LogChirpMass, Tc - LogChirpMass).Select(k => 0.5 / Step * (Moved(k, Step) - Moved(k, -Step)))];
    }

    /// <summary>The places of the parameters that this kind of template has.</summary>
    public int[] Present()
    {
        var chirp = start.Chirp.Template;
        bool Has(int k) =>
            k switch
            {
                AmplitudeB or AmplitudeDelta => chirp.Amplitude is not null,
                Spin1 or Spin2 => chirp.Aligned is not null,
                _ => true,
            };
        return [.. Enumerable.Range(0, values.Length).Where(Has)];
    }

    public TemplateParameters With(double[] others) => new(start, others);

    /// <summary>Each parameter stays within its axis's range, but for the offsets and C. One that the template lacks, or whose axis has one value, is held.</summary>
    public (double Min, double Max)[] Ranges(SearchSpace space)
    {
        static (double, double) Of(Axis axis) => (axis.Min, axis.Max);
        static (double, double) Log(Axis axis, double mass) => (Math.Log(axis.Min * mass), Math.Log(axis.Max * mass));
        static (double, double) Free(Axis axis) => axis.Count == 1 ? Of(axis) : (double.NegativeInfinity, double.PositiveInfinity);
        var (grids, chirp) = (space.Grids, start.Chirp.Template);
        return
        [
            chirp.Amplitude is null ? (0, 0) : Of(grids.AmplitudeB),
            chirp.Amplitude is null ? (0, 0) : (double.NegativeInfinity, double.PositiveInfinity),
            Log(grids.ChirpMass, space.Masses.ChirpMass),
            .. chirp.Aligned is { } aligned
                ? AlignedRanges(aligned, space)
                : [chirp.TotalMass is null ? (0, 0) : Log(grids.TotalMass, space.Masses.TotalMass), (0, 0), (0, 0)],
            Of(grids.Tc),
            Of(grids.B),
            Free(grids.C),
            Free(grids.Delta),
            .. start.Spikes.SelectMany(_ => new[] { Of(grids.F0), Of(grids.Sigma) }),
        ];
    }

    private static (double, double)[] AlignedRanges(TaylorF2 chirp, SearchSpace space)
    {
        static (double, double) Held(double value) => (value, value);
        var lightest = Math.Min(chirp.M2, Math.Min(1, space.Masses.M2));
        return space.Grids.ChirpMass.Count == 1
            ? [Held(Math.Log(chirp.M2)), Held(chirp.Spin1z), Held(chirp.Spin2z)]
            : [(Math.Log(lightest), double.PositiveInfinity), (-1, 1), (-1, 1)];
    }

    /// <summary>The phase is symmetric in the two bodies, so the climb may pass through equal masses.</summary>
    private static TaylorF2 AlignedAt(double[] p)
    {
        var own = Math.Exp(p[LogSecondMass]);
        var other = MassPair.Companion(Math.Exp(p[LogChirpMass]), own);
        return other >= own ? new(other, own, p[Spin1], p[Spin2]) : new(own, other, p[Spin2], p[Spin1]);
    }
}
