using SpikyFunctions.Physics.Banks.Lattice;
using SpikyFunctions.Physics.Banks.Placed;
using SpikyFunctions.Physics.Noise;
using SpikyFunctions.Physics.Rivals.Bcv;
using SpikyFunctions.Physics.Search.Refinement;
using SpikyFunctions.Physics.Signals;
using SpikyFunctions.Physics.Signals.Simple;

namespace SpikyFunctions.Physics.Search;

/// <summary>The detector, the signal model and the search's options. The defaults are the paper's.</summary>
public sealed record SearchSettings
{
    internal const double UsualSpikeThreshold = 0.01;

    /// <summary>The detector's noise.</summary>
    public NoiseCurve Noise { get; init; } = NoiseCurve.InitialLigo;

    /// <summary>The band's lower end in hertz, above 0; by default the noise curve's usual one. The band ends at the signal's ISCO frequency.</summary>
    public double FLow
    {
        get => field > 0 ? field : Noise.UsualFLow;
        init => field = Require.Positive(value, nameof(FLow));
    }

    /// <summary>The order of the chirp phase of both signal and templates.</summary>
    public Phasing Phasing { get; init; }

    /// <summary>Whether the signal has the phase of Thomas precession, which the paper leaves out.</summary>
    public bool Thomas { get; init; }

    /// <summary>Whether all parameters are polished together, off the grid, after the three steps.</summary>
    public bool Refine { get; init; }

    /// <summary>Whether the same signal is also searched with the family of <see cref="Templates.BcvTemplate"/>.</summary>
    public bool CompareWithBcv { get; init; }

    /// <summary>Whether step 1 also searches over an <see cref="Templates.AmplitudeCorrection"/>, which steps 2 and 3 then keep.</summary>
    public bool Amplitude { get; init; }

    /// <summary>A spike that raises the fitting factor by less than this fraction is the last one. From 0.0001 to 1.</summary>
    public double SpikeThreshold
    {
        get;
        init => field = Require.InRange(value, 1e-4, 1, nameof(SpikeThreshold));
    } = UsualSpikeThreshold;

    /// <summary>The parts that these settings ask for. Nothing else reads them.</summary>
    internal SearchPlan Plan() =>
        new(
            Noise,
            FLow,
            new SimpleModel(Phasing, Thomas),
            Phasing == Phasing.TwoPN && !Amplitude ? new PlacedTwoPNBank() : new LatticeBank(Phasing, Amplitude),
            SpikeThreshold,
            [.. new IFollowUp?[] { Refine ? new RefinementFollowUp() : null, CompareWithBcv ? new BcvFamily() : null }.OfType<IFollowUp>()]
        );
}
