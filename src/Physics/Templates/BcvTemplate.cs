using SpikyFunctions.Physics.Signals;

namespace SpikyFunctions.Physics.Templates;

/// <summary>
/// A template of Buonanno, Chen and Vallisneri (gr-qc/0211087), with f in hertz:
/// f^(−7/6)·[c₀ + c₁·cos(β·f^(−2/3)) + c₂·sin(β·f^(−2/3))]·exp i(2πf·t₀ + ψ₀·f^(−5/3) + ψ₃·f^(−2/3)).
/// The complex cₖ follow from the data, by projection.
/// </summary>
/// <param name="Psi0">ψ₀, in rad·Hz^(5/3).</param>
/// <param name="Psi3">ψ₃, in rad·Hz^(2/3).</param>
/// <param name="T0">t₀, in seconds.</param>
/// <param name="Beta">β, in rad·Hz^(2/3).</param>
public readonly record struct BcvTemplate(double Psi0, double Psi3, double T0, double Beta)
{
    /// <summary>The phase's coefficient of f⁻¹. The family has none; with 2PN phasing it is held at that of step 1's best chirp.</summary>
    public double Psi2 { get; init; }

    /// <summary>Likewise, the coefficient of f^(−1/3).</summary>
    public double Psi4 { get; init; }

    /// <summary>With a named model, the template that takes the place of the power laws, which then only describe its inspiral.</summary>
    internal AlignedBinary? Binary { get; init; }
}
