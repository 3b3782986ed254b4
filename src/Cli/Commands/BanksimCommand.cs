using System.CommandLine;
using SpikyFunctions.Cli.Output;
using SpikyFunctions.Sweeps.Signals;

namespace SpikyFunctions.Cli.Commands;

/// <summary><c>spiky banksim</c>: the sweep that checks a template bank against injections, with no spec to write.</summary>
internal sealed class BanksimCommand : Command
{
    /// <summary>Messages this long make the queue's own time negligible, and still spread a small sweep over many workers.</summary>
    private const double MessageSeconds = 0.5;

    private const int LargestMessage = 200;

    private readonly Option<string> directory = Flags.Out();
    private readonly Option<bool> force = Flags.Force();
    private readonly SpecFlags spec;
    private readonly Engines engines;
    private readonly Terminal terminal;

    public BanksimCommand(Terminal terminal)
        : base("banksim", "Find each injection's best match in a template bank, as pycbc_banksim does.")
    {
        this.terminal = terminal;
        var injections = new Option<string>("--injections")
        {
            HelpName = "FILE",
            Description = "The signals: a table in any format.",
            Required = true,
        };
        spec = new SpecFlags(
            this,
            [
                "search.bank", "search.templateModel", "search.steps", "search.spikeThreshold", "search.compare", "search.harmonics",
                "search.lightSpin", "noise", "seed",
            ],
            (injections, "configurations.file"),
            (Flags.Rows(), "configurations.rows"),
            (Flags.Columns(), "configurations.columns"),
            (Flags.Text("--group", "NAME", "The table or analysis of the injections' file, where it has several."), "configurations.group"),
            (
                Flags.Text("--frame", "source|detector", "The frame of masses whose titles do not tell. Default: detector."),
                "configurations.frame"
            ),
            (SpecFlags.Model(TwoSpinPlugin.Kind.Name), "signal.model"),
            (
                Flags.Text("--f-ref", "HZ", "Where spins and angles are given. Default: the file's own, or else the band's lower end."),
                "signal.fRef"
            )
        );
        Options.Single(option => option.Name == "--bank").Required = true;
        Array.ForEach<Option>([directory, force], Options.Add);
        engines = new Engines(this, terminal, usual: Engines.Azurite);
        SetAction(RunAsync);
    }

    private Task<int> RunAsync(ParseResult parsed, CancellationToken cancellation)
    {
        var read = spec.Read(parsed, terminal);
        if (parsed.GetValue<string>("--curve") is null && parsed.GetValue<string>("--noise-file") is null)
        {
            terminal.Notice(
                $"No noise was named, so it is {read.Spec.Noise.Curve} from {read.Spec.Noise.FLow} Hz. See --curve, "
                    + "--noise-file and --f-low."
            );
        }

        var perMessage = (int)Math.Clamp(MessageSeconds / read.Cost.SlowestSeconds, 1, LargestMessage);
        var sweep = read.InMessagesOf(perMessage);
        return RunCommand.ToDirectoryAsync(
            terminal,
            sweep,
            engines.Choose(parsed),
            parsed.GetRequiredValue(directory),
            parsed.GetValue(force),
            cancellation
        );
    }
}
