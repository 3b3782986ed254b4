using SpikyFunctions.Physics.Signals;
using SpikyFunctions.Physics.Templates;

namespace SpikyFunctions.Physics.Banks.Listed;

/// <summary>A row of a user's bank.</summary>
/// <param name="Binary">Its masses, the heavier first, and its spins.</param>
/// <param name="FLower">Where it begins, in hertz, if that is above the band's start; 0 for no such limit.</param>
/// <param name="FFinal">Where it ends, in hertz; 0 for wherever its model ends.</param>
internal readonly record struct BankTemplate(AlignedBinary Binary, double FLower, double FFinal)
{
    public double EndIn(ITemplateModel model) => FFinal > 0 ? FFinal : model.EndOf(Binary);
}

/// <summary>Which templates are tried for a signal. Each limit that is given must hold; with none, nothing is lost.</summary>
/// <param name="ChirpTime">The largest difference in the Newtonian chirp time τ₀ from the band's start, in seconds.</param>
/// <param name="ChirpMass">The largest difference in chirp mass, as a fraction of the signal's.</param>
internal sealed record BankWindow(double? ChirpTime, double? ChirpMass)
{
    /// <summary>The limit for templates that are lighter than the signal, which may differ from that for heavier ones.</summary>
    public double? ChirpMassBelow { get; init; } = ChirpMass;
}

/// <summary>A chirp's row in its bank, from 0, and the frequencies between which it is not zero and over which it has norm one.</summary>
internal readonly record struct ListedChirp(int Row, double Low, double High);
