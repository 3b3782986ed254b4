using System.Runtime.CompilerServices;
using System.Text.RegularExpressions;
using SpikyFunctions.Lal.Calls;
using SpikyFunctions.Lal.Native;
using SpikyFunctions.Physics.Numerics;
using SpikyFunctions.Physics.Signals;
using SpikyFunctions.Physics.Waveforms;

namespace SpikyFunctions.Lal;

/// <summary>One of LALSimulation's waveform models. The library tells little of them, so most is known from their names.</summary>
internal sealed partial class LalSource : IWaveformSource
{
    /// <summary>Short signals, of which every model accepts one: two black holes, one with a neutron star, and two of those.</summary>
    private static readonly Emission[] Trials =
    [
        new(36, 24, Low: 30, High: 400) { Inclination = 1, Phase = 0.5 },
        new(6, 1.5, Low: 150, High: 600) { Inclination = 1, Phase = 0.5, Tides = new(0, 500) },
        new(1.5, 1.4, Low: 300, High: 1000) { Inclination = 1, Phase = 0.5, Tides = new(400, 500) },
    ];

    /// <summary>A search asks for one signal several times, at other frequencies.</summary>
    [ThreadStatic]
    private static (LalSource Source, Emission Emission, EvenSpectrum Spectrum)? latest;

    private readonly LalProcesses processes;
    private readonly Approximant model;
    private readonly int phaseOrder;
    private readonly Lazy<bool> takesAnyFrequencies;
    private readonly Lazy<string?> missingData;

    public LalSource(LalProcesses processes, Approximant model, int phaseOrder)
    {
        // A model with a merger has no order to choose.
        (this.processes, this.model, this.phaseOrder) =
            (processes, model, Merging().IsMatch(model.Name) ? PhaseOrders.Highest : phaseOrder);
        Name = model.Name + PhaseOrders.SuffixOf(this.phaseOrder);
        takesAnyFrequencies = new(() => model.HasFrequencyDomain && !Splined().IsMatch(Name) && AgreesAtAnyFrequencies());
        missingData = new(FindMissingData);
        Traits = (Merging().IsMatch(model.Name) ? WaveformTraits.Merger : 0)
            | (model.Precesses || model.Name == "SpinTaylorF2" ? WaveformTraits.Precession : 0)
            | (ManyModes().IsMatch(model.Name) ? WaveformTraits.HigherModes : 0)
            | (Tidal().IsMatch(model.Name) ? WaveformTraits.Tides : 0)
            | (Name.Contains("Ecc", StringComparison.Ordinal) ? WaveformTraits.Eccentricity : 0);
    }

    public string Name { get; }

    public WaveformTraits Traits { get; }

    /// <summary>What the library says of a data file that this model needs and lacks; null where it lacks none.</summary>
    public string? MissingData => missingData.Value;

    /// <summary>A stationary-phase inspiral would go on for ever, so it ends at the ISCO, as it does in PyCBC.</summary>
    public double EndOf(double totalMass) =>
        Name.Contains("F2", StringComparison.Ordinal) ? Binary.IscoFrequencyOf(totalMass)
        : (!Traits.HasFlag(WaveformTraits.Merger) ? 0.15 : Traits.HasFlag(WaveformTraits.HigherModes) ? 0.4 : 0.25)
            / (totalMass * Binary.SolarMassSeconds);

    /// <summary>It is a rule, not a measurement, since which rows are too dear must not depend on the machine.</summary>
    public double SecondsFor(AlignedBinary binary, double low, int frequencies)
    {
        var perValue = Traits.HasFlag(WaveformTraits.HigherModes) ? 2e-6 : 2e-7;
        if (takesAnyFrequencies.Value)
        {
            return 2e-5 + perValue * (100 + frequencies);
        }

        var grid = EvenSpectrum.GridFor(this, model, Emission.FaceOn(binary, low, Math.Min(2048, EndOf(binary.TotalMass))));
        return grid.IsTransformed ? 2e-7 * grid.Seconds * 2 * grid.Top : 2e-4 + perValue * grid.Count;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Strain(Emission emission, FrequencyTable frequencies, Span<Complex> strain)
    {
        try
        {
            if (takesAnyFrequencies.Value)
            {
                Sequence(emission, frequencies.Hertz.AsSpan(0, strain.Length)).CopyTo(strain);
            }
            else
            {
                var spectrum = latest is var (source, known, kept) && source == this && known == emission ? kept : Even(emission);
                latest = (this, emission, spectrum);
                spectrum.Interpolate(frequencies, strain);
            }
        }
        catch (LalException e)
        {
            var reason = e.Message.Length > 0 ? $": {e.Message}" : "";
            throw new WaveformException(
                e.Status is not { } status ? $"is refused by {Name}{reason}"
                : status == Posix.Alarmed ? $"keeps {Name} busy for over {Responder.MostSeconds} s"
                : $"crashes {Name}, with {(status > 128 ? $"signal {status - 128}" : $"status {status}")}{reason}"
            );
        }

        var power = 0.0;
        foreach (var value in strain)
        {
            power += value.Real * value.Real + value.Imaginary * value.Imaginary;
        }

        if (!double.IsFinite(power) || (power == 0 && strain.Length > 0 && (emission.FPlus, emission.FCross) != (0, 0)))
        {
            throw new WaveformException($"gets {(power == 0 ? "nothing in the band" : "values that are not numbers")} from {Name}");
        }
    }

    /// <summary>Some models set their time or their end by the first and last frequency, so those are always the band's.</summary>
    private ReadOnlySpan<Complex> Sequence(Emission emission, ReadOnlySpan<double> frequencies)
    {
        double[] before = frequencies is [var first, ..] && first <= emission.Low ? [] : [emission.Low];
        double[] after = frequencies is [.., var last] && last >= emission.High ? [] : [emission.High];
        double[] all = [.. before, .. frequencies, .. after];
        return Call(Request.Sequence, emission, request => request.PutAll<double>(all)).AsSpan(before.Length, frequencies.Length);
    }

    private EvenSpectrum Even(Emission emission)
    {
        var grid = EvenSpectrum.GridFor(this, model, emission);
        Complex[] strain;
        try
        {
            strain = Call(Request.Even, emission, request => request.Put(grid));
        }
        catch (LalException e) when (e.Status is null && emission.FRef < grid.Start)
        {
            // Some models cannot go back from their start to where the spins are given.
            grid = EvenSpectrum.GridFor(this, model, emission, start: emission.FRef);
            strain = Call(Request.Even, emission, request => request.Put(grid));
        }

        return new(BuiltInSource.GuideTo(this), emission.Aligned, grid, strain);
    }

    private Complex[] Call(Request request, Emission emission, Action<BinaryWriter> rest) =>
        processes.Call(request, writer =>
        {
            writer.Put(new WaveformCall(model.Number, phaseOrder, emission));
            rest(writer);
        }, answer => answer.TakeAll<Complex>());

    private IEnumerable<Emission> OwnTrials() =>
        (Traits.HasFlag(WaveformTraits.Tides | WaveformTraits.Merger) ? Trials[1..] : Trials)
            .Select(trial => trial with { Tides = Traits.HasFlag(WaveformTraits.Tides) && trial.M1 < 10 ? trial.Tides : default })
            .Select(trial => trial with { High = Math.Min(trial.High, EndOf(trial.M1 + trial.M2)) });

    /// <summary>
    /// The entry for any frequencies is far quicker. But some models lack it, and some answer there with another waveform.
    /// </summary>
    private bool AgreesAtAnyFrequencies()
    {
        foreach (var trial in OwnTrials())
        {
            var f = new FrequencyTable([.. Enumerable.Range(1, 64).Select(k => double.Lerp(trial.Low, trial.High, k / 100.0))]);
            var even = new Complex[f.Count];
            try
            {
                Even(trial).Interpolate(f, even);
                var direct = Sequence(trial, f.Hertz).ToArray();
                return even.Zip(direct, (a, b) => (a - b).Magnitude).Sum() < 0.02 * even.Sum(value => value.Magnitude);
            }
            catch (LalException)
            {
                // The next trial may be one that it accepts.
            }
        }

        return false;
    }

    private string? FindMissingData()
    {
        foreach (var trial in OwnTrials())
        {
            try
            {
                Even(trial);
                return null;
            }
            catch (LalException e)
            {
                if (DataFile().IsMatch(e.Message))
                {
                    return e.Message;
                }
            }
        }

        return null;
    }

    [GeneratedRegex("Phen|EOB|NR")]
    private static partial Regex Merging();

    /// <summary>Post-Newtonian time series have every known order of the amplitude, and so the higher modes.</summary>
    [GeneratedRegex("HM|XO4|XPNR|NR(Hyb)?Sur|NR_|SEOBNRv3|SEOBNRv4P|Taylor(T|Et)|Eccentric|TEOBResumS|PhenSpin|Dominated|HGimri")]
    private static partial Regex ManyModes();

    [GeneratedRegex("Tid(al|es)|NSBH|TaylorT[1-5]$|^TaylorF2(Ecc)?$|SEOBNRv[24]T|TEOB")]
    private static partial Regex Tidal();

    /// <summary>These spline their angles between the frequencies that they are given, and so need many.</summary>
    [GeneratedRegex("XO4|XPNR")]
    private static partial Regex Splined();

    [GeneratedRegex("LAL_DATA_PATH|data file", RegexOptions.IgnoreCase)]
    private static partial Regex DataFile();
}
