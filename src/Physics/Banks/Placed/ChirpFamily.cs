using System.Runtime.Intrinsics;
using SpikyFunctions.Physics.Search.Grids;
using SpikyFunctions.Physics.Signals;
using SpikyFunctions.Physics.Templates;

namespace SpikyFunctions.Physics.Banks.Placed;

/// <summary>Chirps that fill a box in four parameters, each of order one. The first is ln(𝓜/the signals').</summary>
internal abstract class ChirpFamily
{
    /// <summary>The first parameter of the flattest chirp, where every family ends.</summary>
    public static readonly double Flattest = Math.Log(AutomaticGrids.RatioOf(AutomaticGrids.Flattest));

    /// <summary>The box's lowest corner. A parameter that the family does not use is 0 here and in <see cref="Upper"/>.</summary>
    public abstract Vector256<double> Lower { get; }

    public abstract Vector256<double> Upper { get; }

    /// <summary>The parameters of the signals' own binary.</summary>
    public abstract Vector256<double> Own { get; }

    /// <summary>The rms phase that is added to each axis of the region, for swings that the precession angle does not show.</summary>
    public virtual double Margin => AutomaticGrids.Margin;

    public abstract Chirp ChirpAt(Vector256<double> parameters, double tc);

    /// <summary>The reverse, for a family of a model's templates.</summary>
    public virtual Vector256<double> ParametersOf(Chirp chirp) => throw new NotSupportedException();

    public virtual ChirpPhase PhaseAt(Vector256<double> parameters) => ChirpAt(parameters, 0).Reference;

    /// <summary>
    /// Whether its members are <see cref="BoundedWaveform"/>s, of which the flat space holds only the phase, and that roughly.
    /// </summary>
    public virtual bool HasEnvelopes => false;

    /// <summary>Where a member lies, and how far along the direction of time it lies with t_c = 0.</summary>
    public virtual (Vector512<double> Point, double Time) Locate(FlatSpace flat, Vector256<double> parameters) =>
        flat.Locate(PhaseAt(parameters));

    /// <inheritdoc cref="Locate(FlatSpace, Vector256{double})"/>
    public virtual (Vector512<double> Point, double Time) Locate(FlatSpace flat, Chirp chirp) => flat.Locate(chirp.Reference);

    /// <summary>A mesh over the members of one chirp mass, as lines of rising or falling η. It has the same shape at every mass.</summary>
    public abstract Vector256<double>[][] Section(double logMass);

    /// <summary>Members of nearly the same phase as this one that the mesh leaves out, as further starts for a polish.</summary>
    public virtual Vector256<double>[] Alternatives(Vector256<double> parameters) => [];
}
