using SpikyFunctions.Physics.Numerics;
using SpikyFunctions.Physics.Signals;
using SpikyFunctions.Physics.Templates;

namespace SpikyFunctions.Physics.Waveforms.Phenom;

/// <summary>
/// IMRPhenomD: the inspiral, merger and ringdown of black holes with aligned spins (Husa et al., arXiv:1508.07250; Khan et al.,
/// arXiv:1508.07253).
/// </summary>
internal sealed record PhenomDModel : ITemplateModel
{
    public static PhenomDModel Instance { get; } = new();

    public string Name => "IMRPhenomD";

    public bool IsChirp => false;

    public double EndOf(AlignedBinary binary) => 0.2 / (binary.TotalMass * Binary.SolarMassSeconds);

    public bool HasMerger(AlignedBinary binary) => true;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Trace(AlignedBinary binary, FrequencyTable frequencies, Span<double> amplitudes, Span<double> phases)
    {
        var (mass, eta, ringdown) = (binary.TotalMass, binary.Eta, Ringdown.Of(binary));
        var effective = (binary.M1 * binary.Spin1z + binary.M2 * binary.Spin2z) / mass;
        var fit = new PhenomDFit(eta, effective - 38.0 / 113 * eta * (binary.Spin1z + binary.Spin2z) - 1);
        var amplitude = new PhenomDAmplitude(binary, fit, ringdown);
        var phase = new PhenomDPhase(binary, fit, ringdown, amplitude.Peak);

        var seconds = mass * Binary.SolarMassSeconds;
        var (root, log) = (Math.Cbrt(seconds), Math.Log(seconds));
        for (var j = 0; j < phases.Length; j++)
        {
            var (x, r) = (seconds * frequencies.Hertz[j], root * frequencies.CubeRoots[j]);
            (amplitudes[j], phases[j]) = (amplitude.At(x, r), phase.At(x, r, log + frequencies.Logarithms[j]));
        }
    }
}
