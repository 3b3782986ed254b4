using SpikyFunctions.Physics.Search.Grids;
using SpikyFunctions.Physics.Signals;
using SpikyFunctions.Physics.Templates;

namespace SpikyFunctions.Physics.Search.Refinement;

/// <summary>A whole template as one vector of numbers. Masses stand there as their logarithms, and each spike has two places.</summary>
internal sealed class TemplateParameters(TemplateFit start, IChirpCoordinates coordinates, double[] values)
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
        coordinates.ChirpAt(values) with
        {
            Amplitude = HasAmplitude ? new AmplitudeCorrection(values[AmplitudeB], Angle.Wrapped(values[AmplitudeDelta], Math.PI)) : null,
        };

    public Oscillation Oscillation =>
        new(values[B], Math.Abs(values[C]), Angle.Wrapped(values[Delta] + (values[C] < 0 ? Math.PI : 0), Math.Tau));

    private bool HasAmplitude => start.Chirp.Template.Amplitude is not null;

    public static TemplateParameters Of(TemplateFit fit, LightSpin lightSpin)
    {
        var (chirp, oscillation) = (fit.Chirp.Template, fit.Oscillation.Template);
        var coordinates = IChirpCoordinates.Around(chirp, lightSpin);
        return new(
            fit,
            coordinates,
            [
                chirp.Amplitude?.B ?? 0,
                chirp.Amplitude?.Delta ?? 0,
                Math.Log(chirp.ChirpMass),
                .. coordinates.Start,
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
    public ChirpPhase[] ChirpSlopes() => coordinates.SlopesAt(values);

    /// <summary>The places of the parameters that this kind of template has.</summary>
    public int[] Present() =>
        [.. Enumerable.Range(0, values.Length).Where(k => k is Spin1 or Spin2 ? coordinates.HasSpins : k > AmplitudeDelta || HasAmplitude)];

    public TemplateParameters With(double[] others) => new(start, coordinates, others);

    /// <summary>All but the offsets and C stay within their axes. One that the template lacks, or with one value, is held.</summary>
    public (double Min, double Max)[] Ranges(SearchSpace space)
    {
        static (double, double) Of(Axis axis) => (axis.Min, axis.Max);
        static (double, double) Free(Axis axis) => axis.Count == 1 ? Of(axis) : (double.NegativeInfinity, double.PositiveInfinity);
        var grids = space.Grids;
        return
        [
            HasAmplitude ? Of(grids.AmplitudeB) : (0, 0),
            HasAmplitude ? (double.NegativeInfinity, double.PositiveInfinity) : (0, 0),
            grids.ChirpMass.Times(space.Masses.ChirpMass).LogRange,
            .. coordinates.RangesIn(space),
            Of(grids.Tc),
            Of(grids.B),
            Free(grids.C),
            Free(grids.Delta),
            .. start.Spikes.SelectMany(_ => new[] { Of(grids.F0), Of(grids.Sigma) }),
        ];
    }
}
