using SpikyFunctions.Physics.Search.Grids;
using SpikyFunctions.Physics.Templates;

namespace SpikyFunctions.Physics.Search.Refinement;

/// <summary>A whole template as one vector of numbers. Masses stand there as their logarithms, and each spike has two places.</summary>
internal sealed class TemplateParameters(TemplateFit start, double[] values)
{
    // The amplitude's parameters come first, then the phase's.
    public const int AmplitudeB = 0;
    public const int AmplitudeDelta = 1;
    public const int LogChirpMass = 2;
    public const int LogTotalMass = 3;
    public const int Tc = 4;
    public const int B = 5;
    public const int C = 6;
    public const int Delta = 7;
    public const int FirstSpike = 8;

    public double[] Values => values;

    public int SpikeCount => start.Spikes.Count;

    public Chirp Chirp =>
        new(Math.Exp(values[LogChirpMass]), start.Chirp.Template.TotalMass is null ? null : Math.Exp(values[LogTotalMass]), values[Tc])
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
                Math.Log(chirp.TotalMass ?? 1),
                chirp.Tc,
                oscillation.B,
                oscillation.C,
                oscillation.Delta,
                .. fit.Spikes.SelectMany(spike => new[] { spike.Template.F0, spike.Template.Sigma }),
            ]
        );
    }

    public Spike SpikeAt(int i) => new(values[FirstSpike + 2 * i], values[FirstSpike + 2 * i + 1], start.Spikes[i].Template.Epsilon);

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
            chirp.TotalMass is null ? (0, 0) : Log(grids.TotalMass, space.Masses.TotalMass),
            Of(grids.Tc),
            Of(grids.B),
            Free(grids.C),
            Free(grids.Delta),
            .. start.Spikes.SelectMany(_ => new[] { Of(grids.F0), Of(grids.Sigma) }),
        ];
    }
}
