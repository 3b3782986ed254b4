using MathNet.Numerics;
using SpikyFunctions.Physics.Signals;

namespace SpikyFunctions.Physics.Waveforms.Phenom;

/// <summary>The remnant's loudest mode, l = m = 2 and n = 0. Both parts are in units of 1/M, for the binary's total mass M.</summary>
/// <param name="Frequency">The frequency at which it rings.</param>
/// <param name="Damping">The half-width of its line.</param>
internal readonly record struct Ringdown(double Frequency, double Damping)
{
    // Polynomials in √(2 − 2a) − 1, fitted to the Kerr frequencies of Berti, Cardoso and Will (gr-qc/0512160) for spins a from −1 to
    // 0.999. They are within 5e-5 and 4e-4 of them.
    private static readonly double[] Frequencies =
    [
        0.07386740209, -0.04256593714, 0.02281585222, -0.01140739878, 0.005124249943, -0.001686351445, 0.0004683379138,
        -0.0006484149614, 0.0005789400743, -6.91010446e-5, -7.557960789e-5,
    ];

    private static readonly double[] Dampings =
    [
        0.01362975065, 0.002395804946, -0.003673023283, 0.003212682823, -0.00261426841, 0.001341327468, -5.422419929e-5,
        -0.0001508739179, -0.0003021623849, 0.0002084358294, 1.698754212e-5,
    ];

    /// <summary>From the remnant's spin and the energy radiated, as Husa et al. fit them (arXiv:1508.07250, section III).</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static Ringdown Of(AlignedBinary binary)
    {
        var (eta, x1, x2) = (binary.Eta, binary.M1 / binary.TotalMass, binary.M2 / binary.TotalMass);
        var s = x1 * x1 * binary.Spin1z + x2 * x2 * binary.Spin2z;
        var orbital = 2 * Math.Sqrt(3) + eta * (-4.399247300629289 + eta * (9.397292189321194 - 13.180949901606242 * eta));
        var coupled = -0.8676969352555539 + 2.064046835273906 * eta;
        coupled = -1.3546806617824356 + 4.108962025369336 * eta + s * coupled;
        coupled = 0.1014665242971878 - 2.0967746996832157 * eta + s * coupled;
        coupled = -0.0850917821418767 - 5.837029316602263 * eta + s * coupled;
        var spin = s + eta * (orbital + s * coupled);

        var mean = s / (1 - 2 * eta);
        var radiated = eta * (0.055974469826360077 + eta * (0.5809510763115132 + eta * (-0.9606726679372312 + 3.352411249771192 * eta)))
            * (1 + mean * (-0.0030302335878845507 + eta * (-2.0066110851351073 + 7.7050567802399215 * eta)))
            / (1 + mean * (-0.6714403054720589 + eta * (-1.4756929437702908 + 7.304676214885011 * eta)));

        var x = Math.Sqrt(2 - 2 * Math.Min(spin, 0.9995)) - 1;
        return new(Polynomial.Evaluate(x, Frequencies) / (1 - radiated), Polynomial.Evaluate(x, Dampings) / (1 - radiated));
    }
}
