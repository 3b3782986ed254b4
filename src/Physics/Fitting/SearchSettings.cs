using SpikyFunctions.Physics.Banks.Aligned;
using SpikyFunctions.Physics.Banks.Lattice;
using SpikyFunctions.Physics.Banks.Placed;
using SpikyFunctions.Physics.Noise;
using SpikyFunctions.Physics.Rivals.Bcv;
using SpikyFunctions.Physics.Search.Grids;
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

    /// <summary>The band's start in hertz, above 0; by default the noise curve's usual one. It ends at the signal's ISCO.</summary>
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

    /// <summary>A model in place of the paper's, which <see cref="Phasing"/> and <see cref="Thomas"/> describe.</summary>
    internal ISignalModel? Signal { get; init; }

    /// <summary>Templates in place of the paper's chirps.</summary>
    internal IChirpBank? Bank { get; init; }

    /// <summary>The order of the paper's chirps, where it is not the signal's.</summary>
    internal Phasing? ChirpPhasing { get; init; }

    /// <summary>Whether 2PN chirps lie on a lattice even where the metric could place them.</summary>
    internal bool OnLattice { get; init; }

    internal IReadOnlyList<IFollowUp> Rivals { get; init; } = [];

    /// <inheritdoc cref="SearchPlan.LightSpin"/>
    internal LightSpin LightSpin { get; init; } = LightSpin.Any;

    /// <inheritdoc cref="SearchPlan.Steps"/>
    internal int Steps { get; init; } = 3;

    /// <summary>The search that these settings ask for, whether they come from a program or a spec. Nothing else reads them.</summary>
    internal SearchPlan Plan()
    {
        var chirps = ChirpPhasing ?? Phasing;
        var bank = (Bank as IAlignedBank)?.With(LightSpin) ?? Bank
            ?? (chirps == Phasing.TwoPN && !Amplitude && !OnLattice ? new PlacedTwoPNBank() : new LatticeBank(chirps, Amplitude));
        IFollowUp?[] followUps = [Refine ? new RefinementFollowUp() : null, CompareWithBcv ? new BcvFamily() : null, .. Rivals];
        return new(Noise, FLow, Signal ?? new SimpleModel(Phasing, Thomas), bank, SpikeThreshold, [.. followUps.OfType<IFollowUp>()])
        {
            Steps = Steps,
            LightSpin = LightSpin,
        };
    }

    internal SearchSpace SpaceOf(Binary binary, SearchGrids grids)
    {
        var plan = Plan();
        return new(plan, plan.SignalsOf(binary), grids);
    }
}
