using System.CommandLine;
using System.Numerics;
using System.Text.Json.Nodes;
using SpikyFunctions.Cli.Output;
using SpikyFunctions.Inputs;
using SpikyFunctions.Physics.Signals;
using SpikyFunctions.Sweeps.Tables;

namespace SpikyFunctions.Cli.Commands;

/// <summary><c>spiky waveform</c>: one signal's spectrum, for comparison with other codes.</summary>
internal sealed class WaveformCommand : Command
{
    private const int MostRows = 5_000_000;

    private readonly Option<string> step = new("--delta-f")
    {
        HelpName = "HZ",
        Description = "The spacing of the frequencies.",
        Required = true,
    };
    private readonly Option<string> file = new("--out")
    {
        HelpName = "FILE",
        Description = "The CSV file to write.",
        Required = true,
    };
    private readonly SpecFlags spec;
    private readonly OrientationFlags orientation;
    private readonly Terminal terminal;

    public WaveformCommand(Terminal terminal)
        : base("waveform", "Write one signal's h(f) over its band, in LALSuite's sign convention.")
    {
        this.terminal = terminal;
        spec = new SpecFlags(this);
        orientation = new OrientationFlags(this, terminal);
        Array.ForEach([step, file], Options.Add);
        SetAction(Run);
    }

    private int Run(ParseResult parsed)
    {
        // With the smallest search there is, no signal is refused for what searching it would cost.
        var smallest = new JsonObject
        {
            ["chirps"] = SignalSpec.Newtonian,
            ["ownChirp"] = true,
            ["steps"] = 1,
            ["quadraturePoints"] = 8,
        };
        var sweep = spec.Read(parsed, terminal, json => json["search"] = smallest);
        var (_, binary, _, angles) = orientation.Read(parsed, sweep);
        var signals = sweep.Plan.Search.SignalsOf(binary);
        var frequencies = Frequencies(parsed.GetRequiredValue(step), signals.Band.Low, signals.Band.High);

        var modulation = new Complex[frequencies.Length];
        var sampler = signals.NewSampler(frequencies);
        sampler.Follow(binary);
        sampler.Modulate(angles, modulation);

        // A named model's strain is that of a source at 1 Mpc, as LALSuite gives it.
        var scale = signals.Model.Includes.HasFlag(SignalEffects.Named) ? binary.LeadingAmplitude / 2 : 1;
        OutputFile.Write(
            file.Name,
            parsed.GetRequiredValue(file),
            stream =>
            {
                using var table = new CsvTable<(double F, Complex H)>(
                    stream,
                    [new("f", row => row.F), new("re", row => row.H.Real), new("im", row => row.H.Imaginary)]
                );
                foreach (var (f, lambda) in frequencies.Zip(modulation))
                {
                    // Our h(f) has exp(+iΨ), as the paper's does. LAL's is its conjugate.
                    var carrier = Complex.FromPolarCoordinates(scale * Math.Pow(f, -7.0 / 6), signals.Carrier.At(f));
                    table.Add((f, Complex.Conjugate(lambda * carrier)));
                }
            }
        );
        return ExitStatus.Done;
    }

    /// <summary>The multiples of the step that lie in the band.</summary>
    private double[] Frequencies(string text, double low, double high)
    {
        const double Rounding = 1e-9;
        var spacing = new Interval((high - low) / MostRows, high - low, "Hz").Check(Interval.Parse(text), step.Name, text);
        var (first, last) = (Math.Ceiling(low / spacing - Rounding), Math.Floor(high / spacing + Rounding));
        return [.. Enumerable.Range(0, (int)(last - first) + 1).Select(k => Math.Clamp((first + k) * spacing, low, high))];
    }
}
