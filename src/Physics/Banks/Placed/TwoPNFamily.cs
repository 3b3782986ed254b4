using System.Runtime.Intrinsics;
using SpikyFunctions.Physics.Search.Grids;
using SpikyFunctions.Physics.Signals;
using SpikyFunctions.Physics.Templates;

namespace SpikyFunctions.Physics.Banks.Placed;

/// <summary>The paper's 2PN chirps, whose η may exceed 1/4. The second parameter is ln(M/𝓜), less the signals'.</summary>
internal sealed class TwoPNFamily(Binary binary, double reach) : ChirpFamily
{
    /// <summary>A chirp a hundred times lighter than the signal has two thousand times its phase.</summary>
    private const double Lightest = -4.6;

    /// <summary>Either way beyond this, the 2PN term alone makes even the flattest chirp too steep to match anything.</summary>
    private const double Furthest = 8;

    private const double MeshStep = 0.04;

    private readonly double chirpMass = binary.ChirpMass;

    public override Vector256<double> Lower => Vector256.Create(Lightest, -Furthest * reach, 0, 0);

    public override Vector256<double> Upper => Vector256.Create(Flattest, Furthest * reach, 0, 0);

    public override Vector256<double> Own => Vector256<double>.Zero;

    /// <summary>With no limit on η, these chirps bend further than physical ones to follow a part of a signal.</summary>
    public override double Margin => 3 * base.Margin;

    public override Chirp ChirpAt(Vector256<double> parameters, double tc) =>
        new(chirpMass * Math.Exp(parameters[0]), binary.TotalMass * Math.Exp(parameters[0] + parameters[1]), tc);

    public override Vector256<double>[][] Section(double logMass)
    {
        var ratios = new Axis(Lower[1], Upper[1], AutomaticGrids.CountOf(Upper[1] - Lower[1], MeshStep));
        return [Array.ConvertAll(ratios.ToArray(), ratio => Vector256.Create(logMass, ratio, 0, 0))];
    }
}
