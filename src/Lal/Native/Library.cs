using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using SpikyFunctions.Physics.Waveforms;

namespace SpikyFunctions.Lal.Native;

/// <summary>LALSimulation's C interface. A call that fails gives null, and has printed its reason.</summary>
internal sealed unsafe class Library(string path)
{
    public const string NoisePrefix = "XLALSimNoisePSD";

    private const double SolarMassKilograms = 1.988409870698051e30;
    private const double MegaparsecMetres = 3.085677581491367e22;
    private const int PrecessingSpins = 3;

    /// <summary>LALSimulation 6.2 numbers about 130 models, and answers for any larger number that it has none.</summary>
    private const int MostApproximants = 500;

    private readonly nint handle = NativeLibrary.Load(path);
    private readonly Dictionary<string, nint> exports = [];

    /// <summary>It is the second text of that structure.</summary>
    public string Version => Marshal.PtrToStringUTF8(((nint*)Export("lalSimulationVCSInfo"))[1])!;

    public List<Approximant> Approximants()
    {
        int Ask(string function, int number) => ((delegate* unmanaged<int, int>)Export($"XLALSimInspiral{function}"))(number);
        var nameOf = (delegate* unmanaged<int, nint>)Export("XLALSimInspiralGetStringFromApproximant");
        var models = new List<Approximant>();
        for (var number = 0; number < MostApproximants; number++)
        {
            var isDirect = Ask("ImplementedFDApproximants", number) == 1;
            if ((isDirect || Ask("ImplementedTDApproximants", number) == 1) && Marshal.PtrToStringUTF8(nameOf(number)) is { } name)
            {
                models.Add(new(number, name, isDirect, Ask("GetSpinSupportFromApproximant", number) >= PrecessingSpins));
            }
        }

        return models;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Complex[]? Sequence(WaveformCall call, double[] frequencies)
    {
        var make = (delegate* unmanaged<Series**, Series**, double, double, double, double, double, double, double, double, double, double,
            double, double, nint, int, Values*, int>)Export("XLALSimInspiralChooseFDWaveformSequence");
        var (e, options) = (call.Emission, OptionsOf(call));
        Series* plus = null, cross = null;
        fixed (double* data = frequencies)
        {
            var at = new Values { Length = (uint)frequencies.Length, Data = data };
            var status = make(
                &plus, &cross, e.Phase, e.M1 * SolarMassKilograms, e.M2 * SolarMassKilograms, e.Spin1.X, e.Spin1.Y, e.Spin1.Z,
                e.Spin2.X, e.Spin2.Y, e.Spin2.Z, e.FRef, MegaparsecMetres, e.Inclination, options, call.Approximant, &at
            );
            return Detect(status, e, options, plus, cross, 0, frequencies.Length);
        }
    }

    public Complex[]? Even(WaveformCall call, EvenGrid grid)
    {
        var make = (delegate* unmanaged<Series**, Series**, double, double, double, double, double, double, double, double, double, double,
            double, double, double, double, double, double, double, double, nint, int, int>)Export(
                grid.IsTransformed ? "XLALSimInspiralFD" : "XLALSimInspiralChooseFDWaveform");
        var (e, options) = (call.Emission, OptionsOf(call));
        Series* plus = null, cross = null;
        var status = make(
            &plus, &cross, e.M1 * SolarMassKilograms, e.M2 * SolarMassKilograms, e.Spin1.X, e.Spin1.Y, e.Spin1.Z, e.Spin2.X, e.Spin2.Y,
            e.Spin2.Z, MegaparsecMetres, e.Inclination, e.Phase, 0, e.Eccentricity, 0, 1 / grid.Seconds, grid.Start, grid.Top, e.FRef,
            options, call.Approximant
        );

        // A series is transformed from its first sample, which lies at its epoch. Time 0 belongs at the merger.
        var epoch = status == 0 && plus is not null ? plus->Seconds + 1e-9 * plus->Nanoseconds : 0;
        var strain = Detect(status, e, options, plus, cross, grid.First, grid.Count);
        for (var k = 0; k < strain?.Length; k++)
        {
            var (sin, cos) = double.SinCosPi(-2 * (epoch / grid.Seconds) * (grid.First + k));
            strain[k] *= new Complex(cos, sin);
        }

        return strain;
    }

    public double[]? NoiseFormula(string name, double[] frequencies) =>
        NativeLibrary.TryGetExport(handle, NoisePrefix + name, out var psd)
            ? Array.ConvertAll(frequencies, f => ((delegate* unmanaged<double, double>)psd)(f))
            : null;

    public double[]? NoiseTable(string name, EvenGrid grid)
    {
        var psd = new double[grid.Count];
        fixed (double* data = psd)
        {
            var values = new Values { Length = (uint)psd.Length, Data = data };
            var series = new Series { Spacing = 1 / grid.Seconds, Values = &values };
            return NativeLibrary.TryGetExport(handle, NoisePrefix + name, out var fill)
                && ((delegate* unmanaged<Series*, double, int>)fill)(&series, grid.Start) == 0
                ? psd
                : null;
        }
    }

    private nint Export(string name) =>
        exports.TryGetValue(name, out var known) ? known : exports[name] = NativeLibrary.GetExport(handle, name);

    /// <summary>A new dictionary for each call, since models write to it.</summary>
    private nint OptionsOf(WaveformCall call)
    {
        ((delegate* unmanaged<int>)Export("XLALClearErrno"))();
        var (options, (lambda1, lambda2)) = (((delegate* unmanaged<nint>)Export("XLALCreateDict"))(), call.Emission.Tides);
        if (call.Emission.Tides != default)
        {
            ((delegate* unmanaged<nint, double, int>)Export("XLALSimInspiralWaveformParamsInsertTidalLambda1"))(options, lambda1);
            ((delegate* unmanaged<nint, double, int>)Export("XLALSimInspiralWaveformParamsInsertTidalLambda2"))(options, lambda2);
        }

        if (call.PhaseOrder >= 0)
        {
            ((delegate* unmanaged<nint, int, int>)Export("XLALSimInspiralWaveformParamsInsertPNPhaseOrder"))(options, call.PhaseOrder);
        }

        return options;
    }

    /// <summary>F₊h₊ + F×h× for some of two series, which may end early. It frees them, and the options.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Complex[]? Detect(int status, Emission emission, nint options, Series* plus, Series* cross, int first, int count)
    {
        ((delegate* unmanaged<nint, void>)Export("XLALDestroyDict"))(options);
        if (status != 0 || plus is null || cross is null)
        {
            // Some models have freed a series by the time that they fail, and others have not. A leak is the lesser harm.
            return null;
        }

        var strain = new Complex[count];
        for (var k = 0; k < Math.Min(count, (long)Math.Min(plus->Values->Length, cross->Values->Length) - first); k++)
        {
            strain[k] =
                emission.FPlus * ((Complex*)plus->Values->Data)[first + k] + emission.FCross * ((Complex*)cross->Values->Data)[first + k];
        }

        var free = (delegate* unmanaged<Series*, void>)Export("XLALDestroyCOMPLEX16FrequencySeries");
        free(plus);
        free(cross);
        return strain;
    }

    /// <summary>LAL's sequences of real or complex numbers.</summary>
    private struct Values
    {
        public uint Length;
        public void* Data;
    }

    /// <summary>LAL's frequency series, of which the name and the unit are not needed.</summary>
    [StructLayout(LayoutKind.Explicit)]
    private struct Series
    {
        [FieldOffset(64)]
        public int Seconds;

        [FieldOffset(68)]
        public int Nanoseconds;

        [FieldOffset(80)]
        public double Spacing;

        [FieldOffset(120)]
        public Values* Values;
    }
}
