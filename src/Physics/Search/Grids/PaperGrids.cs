using SpikyFunctions.Physics.Noise;
using SpikyFunctions.Physics.Signals;

namespace SpikyFunctions.Physics.Search.Grids;

/// <summary>The grids of Grandclément and Kalogera (gr-qc/0211075, tables II to IV), made for initial LIGO from 40 Hz.</summary>
/// <remarks>It gives no grid for the amplitude's B. That has B's range, in steps that lose under 1% of the overlap.</remarks>
internal static class PaperGrids
{
    public const double FLow = 40;

    private static readonly SearchGrids TenAndOnePointFour = new()
    {
        ChirpMass = Axis.Logarithmic(0.8, 1.3, 90),
        TotalMass = Axis.Logarithmic(0.5, 2.6, 30),
        Tc = new Axis(-0.1, 0.1, 130),
        AmplitudeB = new Axis(0, 160, 161),
        B = new Axis(0, 160, 580),
        C = new Axis(0, Math.PI, 10),
        Delta = Axis.Circle(10),
        F0 = Axis.Logarithmic(40, 386, 400),
        Sigma = Axis.AboveZero(0.8, 60),
        QuadraturePoints = 1000,
    };

    private static readonly SearchGrids SevenAndThree = new()
    {
        ChirpMass = Axis.Logarithmic(0.9, 1.15, 90),
        TotalMass = Axis.Logarithmic(1, 2.4, 20),
        Tc = new Axis(-0.05, 0.05, 70),
        AmplitudeB = new Axis(0, 75, 76),
        B = new Axis(0, 75, 30),
        C = new Axis(0, Math.PI, 10),
        Delta = Axis.Circle(20),
        F0 = Axis.Logarithmic(40, 440, 500),
        Sigma = Axis.AboveZero(0.8, 100),
        QuadraturePoints = 1000,
    };

    /// <summary>The paper's grids where the signals' masses, model, noise curve and band are the paper's; else null.</summary>
    public static SearchGrids? For(SignalSet signals) =>
        signals.Band.Noise == NoiseCurve.InitialLigo && signals.Band.Low == FLow && signals.Model.Includes == SignalEffects.None
            ? For(signals.Binary.M1, signals.Binary.M2)
            : null;

    /// <summary>The paper's grids for these masses, or null where it has none.</summary>
    public static SearchGrids? For(double m1, double m2) =>
        (m1, m2) switch
        {
            (10, 1.4) => TenAndOnePointFour,
            (7, 3) => SevenAndThree,
            _ => null,
        };
}
