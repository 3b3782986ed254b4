using SpikyFunctions.Physics.Noise;
using SpikyFunctions.Physics.Numerics;

namespace SpikyFunctions.Physics.Signals.TwoSpin;

/// <summary>The signal <c>spin-taylor-t4</c>: two precessing spins, on LALSuite's SpinTaylorT4 orbit, at the leading amplitude.</summary>
/// <remarks>
/// Time 0 is the moment at which the orbit passes the lower of its end and the ISCO frequency. The carrier, TaylorF2, has no such
/// origin, and the two phasings drift apart besides. So Λ has a phase with a mean slope 2π·t of its own, where t is about 0.02 s for
/// (10, 1.4) and reaches seconds, of either sign, for (60, 3) from 20 Hz. A search must centre its times on the signal, not on 0.
/// </remarks>
/// <param name="FRef">The frequency in hertz at which spins and angles are given, for binaries without their own; null for fLow.</param>
internal sealed record TwoSpinModel(double? FRef) : InspiralModel(Effects)
{
    public const SignalEffects Effects = SignalEffects.SecondSpin | SignalEffects.SpinPhase;

    /// <summary>Band and carrier depend on the spins, so no two binaries share them.</summary>
    public override Binary StandIn(Binary binary) => binary;

    public override SignalSet SignalsOf(Binary binary, NoiseCurve noise, double fLow)
    {
        var orbit = new Orbit(binary, fLow, binary.FRef ?? FRef ?? fLow);
        return new Signals(this, binary, orbit, new Band(noise, fLow, Math.Min(orbit.EndFrequency, LatestEndOf(binary))));
    }

    /// <summary>The spectra's nodes follow the precession as the orbit's steps do, and their windows widen as η falls.</summary>
    public override SearchCost CostOf(SignalSet signals, int nodes)
    {
        double steps = ((Signals)signals).Orbit.Times.Length;
        return SearchCost.InNanoseconds(
            search: 1e4 + 8.0 * nodes + steps,
            build: 2e5 + steps * (1300 + 3 / signals.Binary.Eta) + 40.0 * nodes,
            bytes: 500 * steps + 72.0 * nodes
        );
    }

    private sealed class Signals : SignalSet
    {
        // The sine of a cone's half-angle, below which it is not counted as precession.
        private const double NarrowestCone = 1e-5;

        private readonly Lazy<Spectra> spectra;

        public Signals(TwoSpinModel model, Binary binary, Orbit orbit, Band band)
            : base(model, binary, band, TaylorF2.PhaseOf(AlignedBinary.Of(binary)))
        {
            Orbit = orbit;
            spectra = new(() => new Spectra(orbit, band, Carrier, orbit.TimeAt(Math.Min(orbit.EndFrequency, model.LatestEndOf(binary)))));
        }

        public Orbit Orbit { get; }

        public override double EndFrequency => Orbit.EndFrequency;

        public override ISignalSampler NewSampler(double[] frequencies) => new TwoSpinSampler(spectra, frequencies);

        /// <summary>The azimuth of L̂ about Ĵ, from 0 at the first cell. It is summed step by step, since Ĵ may tumble.</summary>
        public override double[][] PrecessionAngles()
        {
            var cells = Band.Map(Orbit.TimeAt);
            var times = Orbit.Times;
            var (angles, angle, step, before) = (new double[cells.Length], 0.0, 0, Cone(Orbit.At(cells[0])));
            for (var (cell, next) = (1, times.IndexOfAnyExceptInRange(times[0], cells[0])); cell < cells.Length;)
            {
                var atStep = times[next] < cells[cell];
                Orbit.At(atStep ? times[next++] : cells[cell], ref step, out var state);
                var now = Cone(state);
                if (Math.Min(before.Across.Dot(before.Across), now.Across.Dot(now.Across)) > NarrowestCone * NarrowestCone)
                {
                    angle += Math.Atan2(now.Axis.Dot(before.Across.Cross(now.Across)), before.Across.Dot(now.Across));
                }

                before = now;
                if (!atStep)
                {
                    angles[cell++] = angle;
                }
            }

            return [angles];
        }

        /// <summary>Ĵ and Ĵ×L̂; both are zero where J is.</summary>
        private (Vector3D Axis, Vector3D Across) Cone(in OrbitState state)
        {
            var total = Orbit.Equations.TotalMomentum(state);
            var axis = total.Length is > 0 and var length ? 1 / length * total : default;
            return (axis, axis.Cross(state.Axis));
        }
    }
}
