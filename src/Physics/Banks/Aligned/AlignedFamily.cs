using System.Runtime.Intrinsics;
using SpikyFunctions.Physics.Banks.Placed;
using SpikyFunctions.Physics.Search.Grids;
using SpikyFunctions.Physics.Signals;
using SpikyFunctions.Physics.Templates;

namespace SpikyFunctions.Physics.Banks.Aligned;

/// <summary>TaylorF2 chirps with η ≤ 1/4, spins up to a limit, and m2 at least 1, or the signals' if that is less.</summary>
/// <remarks>
/// The second parameter is ln 4η as a share of its value at the lightest m2, so that 0 is equal masses and 1 is that limit.
/// The last two are the spins, as shares of what their bodies may have.
/// </remarks>
internal class AlignedFamily : ChirpFamily
{
    private const int SpinLayers = 15;

    /// <summary>In ln η.</summary>
    private const double MeshStep = 0.14;

    /// <summary>
    /// How far below the signals' ln η the mesh goes. The series is meaningless in their band for a total mass six times theirs.
    /// </summary>
    private const double Deepest = 3;

    private readonly double chirpMass;
    private readonly double lightest;
    private readonly double[] depths;
    private readonly LightSpin lightSpin;

    public AlignedFamily(Binary binary, LightSpin lightSpin, double largestSpin = 1)
    {
        (chirpMass, lightest, this.lightSpin) = (binary.ChirpMass, Math.Min(1, binary.M2), lightSpin);
        Lower = Vector256.Create(Math.Min(0, Math.Log(lightest * Math.Pow(2, -0.2) / chirpMass)), 0, -largestSpin, -largestSpin);
        Upper = Vector256.Create(Flattest, 1, largestSpin, largestSpin);
        var (own, depth) = (lightSpin.ToShares(AlignedBinary.Of(binary)), Math.Max(0, -Math.Log(4 * binary.Eta)));
        Own = Vector256.Create(0, Share(depth, LargestDepth(chirpMass)), own.Spin1z, own.Spin2z);
        var deepest = Math.Min(depth + Deepest, LargestDepth(1.3 * chirpMass));
        depths = new Axis(0, deepest, Math.Max(8, AutomaticGrids.CountOf(deepest, MeshStep))).ToArray();
    }

    public override Vector256<double> Lower { get; }

    public override Vector256<double> Upper { get; }

    public override Vector256<double> Own { get; }

    public override Chirp ChirpAt(Vector256<double> parameters, double tc) => Chirp.OfTaylorF2(BinaryAt(parameters), tc);

    public override ChirpPhase PhaseAt(Vector256<double> parameters) => TaylorF2.PhaseOf(BinaryAt(parameters));

    /// <summary>Equal spins span all but a sliver of the family, which the polish reaches.</summary>
    public override Vector256<double>[][] Section(double logMass)
    {
        var largest = LargestDepth(chirpMass * Math.Exp(logMass));
        return Array.ConvertAll(
            new Axis(Lower[2], Upper[2], SpinLayers).ToArray(),
            spin => Array.ConvertAll(depths, depth => Vector256.Create(logMass, Share(depth, largest), spin, spin))
        );
    }

    public override Vector256<double>[] Alternatives(Vector256<double> parameters) =>
        [parameters.WithElement(3, Lower[3]), parameters.WithElement(3, Upper[3])];

    public override Vector256<double> ParametersOf(Chirp chirp)
    {
        var (binary, mass) = (lightSpin.ToShares(chirp.Waveform!.Binary), chirp.ChirpMass);
        var share = Share(Math.Max(0, -Math.Log(4 * binary.Eta)), LargestDepth(mass));
        return Vector256.Create(Math.Log(mass / chirpMass), share, binary.Spin1z, binary.Spin2z);
    }

    private static double Share(double depth, double largest) => depth < largest ? depth / largest : 1;

    protected AlignedBinary BinaryAt(Vector256<double> parameters)
    {
        var mass = chirpMass * Math.Exp(parameters[0]);
        var binary = AlignedBinary.FromChirpMass(mass, Math.Exp(-parameters[1] * LargestDepth(mass)) / 4, parameters[2], parameters[3]);

        // Rounding must not take a mass below the limit.
        return lightSpin.FromShares(binary with { M1 = Math.Max(binary.M1, lightest), M2 = Math.Max(binary.M2, lightest) });
    }

    /// <summary>−ln 4η at the lightest m2. There q = m1/m2 solves q³ = p·(q + 1), with p = (𝓜/m2)⁵.</summary>
    private double LargestDepth(double mass)
    {
        var ratio = mass / lightest;
        var p = ratio * ratio * ratio * ratio * ratio;
        var q = Math.Sqrt(p) + 0.4;
        for (var newton = 0; newton < 4; newton++)
        {
            q -= (q * q * q - p * (q + 1)) / (3 * q * q - p);
        }

        return Math.Log((1 + q) * (1 + q) / (4 * q));
    }
}
