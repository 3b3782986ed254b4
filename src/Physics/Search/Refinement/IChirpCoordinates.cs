using SpikyFunctions.Physics.Signals;
using SpikyFunctions.Physics.Templates;
using static SpikyFunctions.Physics.Search.Refinement.TemplateParameters;

namespace SpikyFunctions.Physics.Search.Refinement;

/// <summary>What a second mass and two spins mean, among <see cref="TemplateParameters"/>, for one kind of chirp.</summary>
internal interface IChirpCoordinates
{
    /// <summary>The three of the chirp from which the climb starts.</summary>
    double[] Start { get; }

    bool HasSpins { get; }

    static IChirpCoordinates Around(Chirp chirp, LightSpin lightSpin) =>
        chirp.Waveform is { } waveform ? new OfModel(waveform, lightSpin) : new OfPaper(chirp.TotalMass);

    Chirp ChirpAt(double[] p);

    /// <summary>The phase's derivatives by ln 𝓜 and by those three.</summary>
    ChirpPhase[] SlopesAt(double[] p);

    (double Min, double Max)[] RangesIn(SearchSpace space);

    /// <summary>The second mass is M, where the chirp has one.</summary>
    private sealed class OfPaper(double? totalMass) : IChirpCoordinates
    {
        public double[] Start => [Math.Log(totalMass ?? 1), 0, 0];

        public bool HasSpins => false;

        public Chirp ChirpAt(double[] p) => new(Math.Exp(p[LogChirpMass]), totalMass is null ? null : Math.Exp(p[LogSecondMass]), p[Tc]);

        public ChirpPhase[] SlopesAt(double[] p)
        {
            var (byChirpMass, byTotalMass) = ChirpPhase.LogarithmicSlopes(ChirpAt(p).ChirpMass, ChirpAt(p).TotalMass);
            return [byChirpMass, byTotalMass, default, default];
        }

        public (double, double)[] RangesIn(SearchSpace space) =>
            [totalMass is null ? (0, 0) : space.Grids.TotalMass.Times(space.Masses.TotalMass).LogRange, (0, 0), (0, 0)];
    }

    /// <summary>The second mass is m2, since that is what the family of aligned chirps bounds. Spins are shares of their limits.</summary>
    private sealed class OfModel(Waveform start, LightSpin lightSpin) : IChirpCoordinates
    {
        public double[] Start => lightSpin.ToShares(start.Binary) is var shares ? [Math.Log(shares.M2), shares.Spin1z, shares.Spin2z] : [];

        public bool HasSpins => true;

        public Chirp ChirpAt(double[] p) => (start with { Binary = BinaryAt(p) }).ArrivingAt(p[Tc]);

        public ChirpPhase[] SlopesAt(double[] p)
        {
            // Central differences with this step are good to about 1e-10 of the phase.
            const double Step = 1e-5;
            ChirpPhase Moved(int k, double by) => TaylorF2.PhaseOf(BinaryAt([.. p[..Tc].Select((x, i) => i == k ? x + by : x)]));
            return [.. Enumerable.Range(LogChirpMass, Tc - LogChirpMass).Select(k => 0.5 / Step * (Moved(k, Step) - Moved(k, -Step)))];
        }

        public (double, double)[] RangesIn(SearchSpace space) =>
            space.Grids.ChirpMass.Count == 1
                ? Array.ConvertAll(Start, held => (held, held))
                : [(Math.Log(Math.Min(start.Binary.M2, Math.Min(1, space.Masses.M2))), double.PositiveInfinity), (-1, 1), (-1, 1)];

        /// <summary>The phase is symmetric in the two bodies, so the climb may pass through equal masses.</summary>
        private AlignedBinary BinaryAt(double[] p)
        {
            var own = Math.Exp(p[LogSecondMass]);
            var other = MassPair.Companion(Math.Exp(p[LogChirpMass]), own);
            return lightSpin.FromShares(other >= own ? new(other, own, p[Spin1], p[Spin2]) : new(own, other, p[Spin2], p[Spin1]));
        }
    }
}
