using SpikyFunctions.Physics.Numerics;

namespace SpikyFunctions.Physics.Signals.TwoSpin;

/// <summary>
/// The equations of motion of LALSuite's SpinTaylorT4 with its defaults: the phase to 3.5PN, spin terms to 3PN, averaged over
/// an orbit, with black holes' quadrupoles and no tides. Time is in units of the total mass.
/// </summary>
/// <remarks>dv/dt = (32/5)·η·v⁹·W, with W = 1 + Σ wₖ·vᵏ. The energy is −(η/2)·v²·(1 + Σ eₖ·vᵏ).</remarks>
internal sealed class SpinTaylorT4
{
    private const double EulerGamma = 0.5772156649015329;
    private const double Pi = Math.PI;

    // The factor of γ + ln 4v in w₆.
    private const double Tail = -1712.0 / 105;

    private readonly Body first;
    private readonly Body second;
    private readonly Series flux;
    private readonly Series energy;

    // The factors of S₁·S₂ and of (L̂·S₁)·(L̂·S₂).
    private readonly Coupling fluxOfSpins, fluxOfAlong, energyOfSpins, energyOfAlong;
    private readonly double momentumOnePN;

    public SpinTaylorT4(Binary binary)
    {
        var eta = Eta = binary.Eta;
        (first, second) = (new Body(binary.M1 / binary.TotalMass), new Body(binary.M2 / binary.TotalMass));
        momentumOnePN = 1.5 + eta / 6;
        flux = new Series(
            -(743 + 924 * eta) / 336,
            4 * Pi,
            (34103 + 122949 * eta + 59472 * eta * eta) / 18144,
            -Pi * (4159 + 15876 * eta) / 672,
            16447322263.0 / 139708800 + 16 * Pi * Pi / 3 + Tail * (EulerGamma + Math.Log(4))
                + (451 * Pi * Pi / 48 - 56198689.0 / 217728) * eta + (541.0 / 896 - 5605.0 / 2592 * eta) * eta * eta,
            Pi * (-13245 + 717350 * eta + 731960 * eta * eta) / 12096
        );
        energy = new Series(
            -0.75 - eta / 12,
            0,
            -27.0 / 8 + 19.0 / 8 * eta - eta * eta / 24,
            0,
            -675.0 / 64 + (34445.0 / 576 - 205 * Pi * Pi / 96) * eta - (155.0 / 96 + 35.0 / 5184 * eta) * eta * eta,
            0
        );
        fluxOfSpins = new(-247 / (48 * eta), 10879 / (672 * eta) + 7525.0 / 288);
        fluxOfAlong = new(721 / (48 * eta), 16225 / (224 * eta) - 12931.0 / 288);
        energyOfSpins = new(1 / eta, 2 / eta - 11.0 / 6);
        energyOfAlong = new(-3 / eta, 23.0 / 18 - 11 / (3 * eta));
    }

    public double Eta { get; }

    /// <summary>The rates at which the state changes.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Derive(in OrbitState y, out OrbitState rates)
    {
        var (v, along1, along2) = (y.V, y.Axis.Dot(y.S1), y.Axis.Dot(y.S2));
        var v2 = v * v;
        var v3 = v2 * v;
        var (v5, v6) = (v3 * v2, v3 * v3);
        var w = Flux(y, along1, along2);
        var growth = 6.4 * Eta * v6 * v3 * (1 + v2 * (w.P2 + v * (w.P3 + v * (w.P4 + v * (w.P5 + v * (w.P6 + v * w.P7))))));
        var torque1 = (v5 * first.AboutAxis(v, along1, along2) * y.Axis + v6 * first.AboutSpin(v) * y.S2).Cross(y.S1);
        var torque2 = (v5 * second.AboutAxis(v, along2, along1) * y.Axis + v6 * second.AboutSpin(v) * y.S1).Cross(y.S2);

        // The orbit takes up the spins' torques, and turns about an axis in its own plane.
        var turn = v / (Eta * (1 + momentumOnePN * v2)) * (torque1 + torque2).Cross(y.Axis);
        var lean = y.Axis.Cross(first.Lean * y.S1 + second.Lean * y.S2);
        rates = new OrbitState(growth, v3 * (1 - v6 / 4 * lean.Dot(lean)), turn.Cross(y.Axis), torque1, torque2, turn.Cross(y.X));
    }

    /// <summary>Whether the inspiral goes on: the energy falls, the frequency's growth quickens, and v is below 1.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool Holds(in OrbitState y)
    {
        var (v, along1, along2) = (y.V, y.Axis.Dot(y.S1), y.Axis.Dot(y.S2));
        var w = Flux(y, along1, along2);
        var e = energy.With(first.Energy, along1, y.S1).With(second.Energy, along2, y.S2)
            .With(energyOfSpins, y.S1.Dot(y.S2)).With(energyOfAlong, along1 * along2);
        var falling = 2 + v * v * (4 * e.P2 + v * (5 * e.P3 + v * (6 * e.P4 + v * (7 * e.P5 + v * 8 * e.P6))));
        var quickening =
            11 + v * v * (13 * w.P2 + v * (14 * w.P3 + v * (15 * w.P4 + v * (16 * w.P5 + v * (17 * w.P6 + Tail + v * 18 * w.P7)))));
        return falling > 0 && quickening > 0 && v < 1;
    }

    /// <summary>How far in angular frequency precession spreads the wave to either side of 2v³. It errs on the high side.</summary>
    /// <remarks>
    /// On a cone of half-angle β that turns at the rate Ω, the wave has sidebands up to 2Ω·(2 − |cos β|), and Ω·sin β is the
    /// speed of L̂. The lighter body's cone is narrow unless the masses are alike, so that its first sideband is enough.
    /// </remarks>
    public double Spread(in OrbitState y, in OrbitState rates)
    {
        var (v, along1, along2) = (y.V, y.Axis.Dot(y.S1), y.Axis.Dot(y.S2));
        var (axis, eta, v5) = (y.Axis, Eta, v * v * v * v * v);
        double Turning(Body body, Vector3D own, Vector3D other, double ownAlong, double otherAlong) =>
            own == default
                ? 0
                : v5 * (Math.Abs(body.AboutAxis(v, ownAlong, otherAlong)) * (axis + v / eta * own).Length + v * other.Length);

        var (heavier, lighter) = (Turning(first, y.S1, y.S2, along1, along2), Turning(second, y.S2, y.S1, along2, along1));
        var aligned = axis.Cross(y.S1) == default && axis.Cross(y.S2) == default;
        return aligned ? 0 : Math.Max(2 * heavier, lighter / first.Share) + 2 * rates.Axis.Length;
    }

    /// <summary>J = (η/v)·L̂ + S₁ + S₂.</summary>
    public Vector3D TotalMomentum(in OrbitState y) => Eta / y.V * y.Axis + y.S1 + y.S2;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Series Flux(in OrbitState y, double along1, double along2) =>
        flux.With(first.Flux, along1, y.S1).With(second.Flux, along2, y.S2)
            .With(fluxOfSpins, y.S1.Dot(y.S2)).With(fluxOfAlong, along1 * along2).With(new Coupling(0, Tail), Math.Log(y.V));

    /// <summary>The factors of one quantity in the terms of v⁴ and v⁶.</summary>
    private readonly record struct Coupling(double P4, double P6);

    /// <summary>What one spin S adds to a series: the factors of L̂·S at three orders, of (L̂·S)² and of S².</summary>
    private readonly record struct SpinTerms(double P3, double P5, double P6, Coupling Along, Coupling Square);

    /// <summary>The coefficients of v² … v⁷.</summary>
    private readonly record struct Series(double P2, double P3, double P4, double P5, double P6, double P7)
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public Series With(in Coupling coupling, double value) => new(P2, P3, P4 + coupling.P4 * value, P5, P6 + coupling.P6 * value, P7);

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public Series With(in SpinTerms terms, double along, in Vector3D spin) =>
            new Series(P2, P3 + terms.P3 * along, P4, P5 + terms.P5 * along, P6 + terms.P6 * along, P7)
                .With(terms.Along, along * along).With(terms.Square, spin.Dot(spin));
    }

    /// <summary>The coefficients of a body with the share x of the mass.</summary>
    private sealed class Body(double x)
    {
        public readonly SpinTerms Flux = new(
            -(19.0 / 6 + 25 / (4 * x)),
            13795.0 / 1008 - 809 / (84 * x) - 527.0 / 24 * x - 79.0 / 6 * x * x,
            -Pi * (37.0 / 3 + 151 / (6 * x)),
            new(719 / (96 * x * x), 503 / (448 * x * x) + 17119 / (576 * x) + 24221.0 / 576),
            new(-233 / (96 * x * x), 5815 / (448 * x * x) + 1127 / (576 * x) - 4859.0 / 576)
        );

        public readonly SpinTerms Energy = new(
            2.0 / 3 + 2 / x,
            5.0 / 3 + 3 / x + 29.0 / 9 * x + x * x / 9,
            0,
            new(-3 / (2 * x * x), (81 / (x * x) - 189 / x - 67) / 36),
            new(1 / (2 * x * x), (3 / (x * x) + 13 / x - 1) / 12)
        );

        private readonly double leading = 1.5 - x - x * x / 2;
        private readonly double quadrupole = 1.5 * (1 - 1 / x);
        private readonly double next = 9.0 / 8 - x / 2 + x * x * (7.0 / 12 - 7.0 / 6 * x - x * x / 24);
        private readonly double nextOwn = x * x + 9.0 / 4 * x - 13.0 / 4;
        private readonly double nextOther = -(3 + 3 * x + x * x) / 2;

        public double Share => x;

        /// <summary>The spin's weight in the correction to the rate of Φ.</summary>
        public double Lean { get; } = 0.5 + 1.5 / x;

        /// <summary>The rate at which the spin turns about L̂, over v⁵, given its own and the other spin's parts along L̂.</summary>
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public double AboutAxis(double v, double own, double other) =>
            leading + v * (quadrupole * own - 1.5 * other + v * (next + v * (nextOwn * own + nextOther * other)));

        /// <summary>The rate at which it turns about the other spin S, over v⁶·S.</summary>
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public double AboutSpin(double v) => (1 + v * v * x * (1 + x)) / 2;
    }
}
