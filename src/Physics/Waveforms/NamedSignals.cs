using SpikyFunctions.Physics.Noise;
using SpikyFunctions.Physics.Numerics;
using SpikyFunctions.Physics.Signals;
using SpikyFunctions.Physics.Signals.Simple;
using SpikyFunctions.Physics.Templates;

namespace SpikyFunctions.Physics.Waveforms;

/// <summary>
/// One binary's signals from a named model. Λ is scaled as an inspiral's is: 2 for a face-on source overhead at leading order.
/// </summary>
internal sealed class NamedSignals : SignalSet
{
    /// <summary>The power that is supposed beyond the guide's ringdown, where higher modes ring.</summary>
    private const double LeastPower = 1e-3;

    private readonly IWaveformSource source;
    private readonly double fRef;
    private readonly double scale;
    private double[][]? angles;
    private List<(Orientation Orientation, FrequencyTable Frequencies, Complex[] Modulation)>? kept;

    /// <exception cref="NoBandException">The signal has no band in this detector.</exception>
    public NamedSignals(NamedModel model, IWaveformSource source, Binary binary, NoiseCurve noise, double fLow, double fRef)
        : base(model, binary, BandOf(source, binary, noise, fLow), TaylorF2.PhaseOf(AlignedBinary.Of(binary))) =>
        (this.source, this.fRef, scale) = (source, fRef, 2 / binary.LeadingAmplitude);

    public override bool HasHigherModes => source.Traits.HasFlag(WaveformTraits.HigherModes) || Emitted.Eccentricity > 0;

    /// <summary>Models with a merger are fitted to the same simulations. Inspirals differ in their series, and drift apart.</summary>
    public override bool FollowsGuide =>
        (source is BuiltInSource || source.Traits.HasFlag(WaveformTraits.Merger)) && Emitted.Tides == default;

    public override double TimeDoubt =>
        FollowsGuide && source is not BuiltInSource ? 0.02 + 300 * Binary.TotalMass * Binary.SolarMassSeconds : 0;

    public override double[] MeanPhase => field ??= MeasureMeanPhase();

    /// <summary>Where J may point against the orbit, a precessing model turns its frame about J even for spins along the axis.</summary>
    private bool MayPrecess =>
        Binary.IsTilted
        || (source.Traits.HasFlag(WaveformTraits.Precession) && Binary.M1 * Binary.Spin * Binary.Kappa < -Math.Sqrt(6) * Binary.M2);

    private ITemplateModel Guide => BuiltInSource.GuideTo(source);

    private Emission Emitted =>
        new(Binary.M1, Binary.M2, Band.Low, Band.High)
        {
            FRef = fRef,
            Tides = source.Traits.HasFlag(WaveformTraits.Tides) ? Binary.Extras?.Tides ?? default : default,
            Eccentricity = source.Traits.HasFlag(WaveformTraits.Eccentricity) ? Binary.Extras?.Eccentricity ?? 0 : 0,
        };

    public override void TraceGuide(FrequencyTable frequencies, Span<double> amplitudes, Span<double> phases) =>
        Guide.Trace(AlignedBinary.Of(Binary), frequencies, amplitudes, phases);

    /// <summary>Simple precession stands in, with one spin that has the parts of both along the orbital axis and across it.</summary>
    public override double[][] PrecessionAngles() => angles ??= [MayPrecess ? FollowPrecession() : new double[Band.Centres.Count]];

    public override ISignalSampler NewSampler(double[] frequencies) => new Sampler(this, new(frequencies));

    public override void KeepSamples() => kept = [];

    /// <summary>
    /// A built-in model's main mode ends where a heavy binary has left the band. Beyond that, models answer with nonsense.
    /// </summary>
    private static Band BandOf(IWaveformSource source, Binary binary, NoiseCurve noise, double fLow)
    {
        var (guide, aligned, end) = (BuiltInSource.GuideTo(source), AlignedBinary.Of(binary), source.EndOf(binary.TotalMass));
        var guideEnd = guide.EndOf(aligned);
        return new Band(noise, fLow, guideEnd > fLow ? end : guideEnd, (frequencies, powers) =>
        {
            Span<double> phases = stackalloc double[powers.Length];
            guide.Trace(aligned, frequencies, powers, phases);
            var floor = LeastPower * Math.Min(1, powers[0] * powers[0]);
            for (var j = 0; j < powers.Length; j++)
            {
                powers[j] = Math.Max(floor, frequencies.Hertz[j] < guideEnd ? powers[j] * powers[j] : 0);
            }
        });
    }

    private double[] FollowPrecession()
    {
        var ((first, second), ratio) = (Binary.Spins, Math.Pow(Binary.M2 / Binary.M1, 2));
        var (along, across) = (first.Z + ratio * second.Z, Math.Max(1e-6, first.X + ratio * double.Hypot(second.X, second.Y)));
        var size = double.Hypot(along, across);
        var simple = new SimplePrecession(new(Binary.M1, Binary.M2, Math.Min(size, 1), along / size));

        // IMRPhenomP's angles are series in the spin over the orbital angular momentum, and turn many times faster where that is large.
        var mayOutrun = Binary.M1 > 3 * Binary.M2 && !HasHigherModes && source.Traits.HasFlag(WaveformTraits.Merger);
        var factor = mayOutrun ? Harmonics.SpeedOver(simple, this) : 1;
        return Band.Map(f => factor * simple.Angle(f));
    }

    /// <summary>The spins' parts across the axis are left out, since a tilted orbit turns edge on, and its phase is then lost.</summary>
    private double[] MeasureMeanPhase()
    {
        var (cells, (first, second)) = (Band.Centres, Binary.Spins);
        var (amplitudes, phases) = (new double[cells.Count], new double[cells.Count]);
        new MainMode(source, Emitted with { Spin1 = new(0, 0, first.Z), Spin2 = new(0, 0, second.Z) }).Trace(cells, amplitudes, phases);
        return [.. phases.Select((phase, cell) => phase - Carrier.At(cells.Hertz[cell]))];
    }

    private Emission EmissionTo(Orientation orientation)
    {
        var (inclination, azimuth, (plus, cross)) = SourceFrame.Observe(Binary, fRef, orientation);
        var ((first, second), (sin, cos)) = (Binary.Spins, Math.SinCos(orientation.OrbitalPhase));
        Vector3D FromBodies(Vector3D spin) => new(cos * spin.X + sin * spin.Y, cos * spin.Y - sin * spin.X, spin.Z);
        return Emitted with
        {
            Spin1 = FromBodies(first),
            Spin2 = FromBodies(second),
            Inclination = inclination,
            Phase = SourceFrame.InTurn(Math.PI / 2 - azimuth + orientation.OrbitalPhase),
            FPlus = plus,
            FCross = cross,
        };
    }

    private sealed class Sampler(NamedSignals signals, FrequencyTable frequencies) : ISignalSampler
    {
        public void Follow(Binary binary) { }

        public void Modulate(Orientation orientation, Span<Complex> modulation)
        {
            if (Kept(orientation) is { } known)
            {
                known.CopyTo(modulation);
                return;
            }

            Make(orientation, modulation);
            signals.kept?.Add((orientation, frequencies, modulation.ToArray()));
        }

        private Complex[]? Kept(Orientation orientation) =>
            signals.kept?.Find(one => one.Orientation == orientation && one.Frequencies.Hertz.SequenceEqual(frequencies.Hertz)).Modulation;

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        private void Make(Orientation orientation, Span<Complex> modulation)
        {
            signals.source.Strain(signals.EmissionTo(orientation), frequencies, modulation);
            var carrier = signals.Carrier;
            for (var j = 0; j < modulation.Length; j++)
            {
                // Our h(f) has exp(+iΨ), as the paper's does. LALSuite's is its conjugate.
                var (sin, cos) = Math.SinCos(carrier.At(frequencies.CubeRoots[j], frequencies.Logarithms[j]));
                modulation[j] = Complex.Conjugate(modulation[j] * new Complex(cos, sin)) * (signals.scale * frequencies.Flattening(j));
            }
        }
    }
}
