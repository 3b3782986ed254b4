using System.CommandLine;
using System.Text.Json.Nodes;
using SpikyFunctions.Cli.Output;
using SpikyFunctions.Inputs;
using SpikyFunctions.Inputs.Noise;
using SpikyFunctions.Physics.Signals;
using SpikyFunctions.Sweeps.Signals;

namespace SpikyFunctions.Cli.Commands;

/// <summary>
/// The flags of <c>pycbc_banksim</c> that are not just other names for ours. Each is honoured, or needless and told of, or refused since it
/// would change the answer.
/// </summary>
internal sealed class PyCbcFlags
{
    /// <summary>They set how PyCBC samples and computes, or serve only an estimate of the spectrum from strain data.</summary>
    private const string Needless =
        """
        verbose filter-signal-length template-sample-rate signal-sample-rate processing-scheme processing-device-id fft-backends
        fftw-measure-level fftw-threads-backend fftw-input-float-wisdom-file fftw-input-double-wisdom-file fftw-output-float-wisdom-file
        fftw-output-double-wisdom-file fftw-import-system-wisdom psd-file-xml-root-name invpsd-trunc-method psdvar-segment
        psdvar-short-segment psdvar-long-segment psdvar-psd-duration psdvar-psd-stride psdvar-low-freq psdvar-high-freq psd-segment-length
        psd-segment-stride psd-num-segments gps-start-time gps-end-time strain-high-pass strain-low-pass pad-data taper-data sample-rate
        channel-name frame-cache frame-files hdf-store frame-type frame-sieve fake-strain fake-strain-extra-args fake-strain-seed
        fake-strain-from-file fake-strain-flow fake-strain-filter-duration fake-strain-sample-rate injection-file sgburst-injection-file
        do-not-inject-from-file injection-scale-factor injection-sample-rate injection-f-ref injection-f-final injection-channel-name
        injection-frame-type injection-frame-files gating-file autogating-threshold autogating-max-iterations autogating-cluster
        autogating-width autogating-taper autogating-pad gating-method normalize-strain zpk-z zpk-p zpk-k witness-frame-type
        witness-tf-file witness-filter-length
        """;

    private const string Spectrum = "the spectrum as PyCBC makes it, in a file, with --psd-file";

    /// <summary>Those that we have under a name of our own too.</summary>
    private static readonly string[] Aliases =
    [
        "--template-file", "--signal-file", "--template-approximant", "--signal-approximant", "--filter-low-frequency-cutoff",
        "--psd-model", "--mchirp-window", "--tau0-window",
    ];

    private readonly Option<string> matchFile = Flags.Text(
        MatchFile.Flag, "FILE", "Also write PyCBC's match file, and take PyCBC's defaults for the sky, absent angles and a bank's model."
    );
    private readonly Option<bool> useSky = new("--use-sky-location") { Description = "With --match-file, keep longitude and latitude." };
    private readonly Option<string> psd = Flags.Text("--psd-file", "PATH", "A noise file that holds a PSD.");
    private readonly Option<string> asd = Flags.Text("--asd-file", "PATH", "A noise file that holds an ASD.");
    private readonly Option<string> rate = Flags.Text("--filter-sample-rate", "HZ", "Twice the frequency at which the band ends.");
    private readonly Option<string> divide = Flags.Text("--total-mass-divide", "X", "Templates from this total mass on are heavy.");
    private readonly Option<string> heavy = Flags.Text("--highmass-approximant", "NAME", "The model of the heavy templates.");
    private readonly Option<string> detector = Hidden("--psd-file-xml-ifo-string");
    private readonly Option<string> signalStart = Hidden("--signal-start-frequency");
    private readonly Option<string> templateStart = Hidden("--template-start-frequency");
    private readonly OrderFlags signals = new("signal");
    private readonly OrderFlags templates = new("template");
    private readonly Option[] refused = [Words("--psd-estimation"), Words("--psd-inverse-length"), Words("--psd-extra-args")];
    private readonly Option[] needless =
        [.. Needless.Split([' ', '\r', '\n'], StringSplitOptions.RemoveEmptyEntries).Select(n => Words($"--{n}"))];
    private readonly Terminal terminal;

    public PyCbcFlags(Command command, Terminal terminal)
    {
        this.terminal = terminal;
        Array.ForEach(["-v", "-vv", "-vvv"], needless[0].Aliases.Add);
        Option[] all =
        [
            matchFile, useSky, psd, asd, rate, divide, heavy, detector, signalStart, templateStart,
            .. signals.All, .. templates.All, .. refused, .. needless,
        ];
        Array.ForEach(all, command.Options.Add);
        Names = [.. Aliases, .. all.Select(option => option.Name)];
    }

    public IReadOnlyList<string> Names { get; }

    /// <inheritdoc cref="SpecFlags.StandIns"/>
    public (Option Flag, string Field)[] Fields =>
        [(psd, "noise.file"), (asd, "noise.file"), (detector, "noise.detector"), (rate, "noise.fHigh"), (signalStart, "signal.fRef")];

    public string? MatchPath(ParseResult parsed) => parsed.GetValue(matchFile);

    /// <param name="spec">The spec that our own flags have made.</param>
    /// <param name="parsed">The command line.</param>
    /// <param name="banksNameModels">Finds whether every bank names the model of each template.</param>
    /// <exception cref="InputException">A flag cannot be honoured.</exception>
    public void AddTo(JsonObject spec, ParseResult parsed, Func<bool> banksNameModels)
    {
        if (Array.Find(refused, option => parsed.GetResult(option) is not null) is { } flag)
        {
            throw Refusal(flag, string.Join(' ', parsed.GetResult(flag)!.Tokens), Spectrum);
        }

        AddBand(spec, parsed);
        var model = (string?)spec["search"]?["templateModel"] ?? nameof(TaylorF2);
        var (isPyCbcs, chosen) = (MatchPath(parsed) is not null, Switched(model, parsed));
        var isOverridden = isPyCbcs && chosen != SignalSpec.FromFile && banksNameModels();
        SpecFlags.Set(spec, "search.templateModel", templates.WithOrders(isOverridden ? SignalSpec.FromFile : chosen, parsed));
        SpecFlags.Set(spec, "signal.model", signals.WithOrders((string?)spec["signal"]?["model"] ?? TwoSpinPlugin.Kind.Name, parsed));
        if (isPyCbcs)
        {
            SpecFlags.Set(spec, "configurations.useSkyLocation", parsed.GetValue(useSky));
            SpecFlags.Set(spec, "configurations.absentAngles", "zero");
        }

        if (isOverridden)
        {
            terminal.Notice("The bank names its templates' models. With --match-file they replace --template-approximant, as in PyCBC.");
        }

        Option[] unused =
        [
            .. needless, templateStart, .. signals.Needless(parsed), .. templates.Needless(parsed),
            .. chosen == model ? [heavy] : Array.Empty<Option>(),
        ];
        if (Array.FindAll(unused, option => parsed.GetResult(option) is not null) is [_, ..] given)
        {
            terminal.Notice($"These flags of pycbc_banksim are not needed here: {string.Join(", ", given.Select(option => option.Name))}.");
        }
    }

    public static Option<string> Hidden(string name) => new(name) { Hidden = true };

    private static Option<string[]> Words(string name) =>
        new(name) { Hidden = true, Arity = ArgumentArity.ZeroOrMore, AllowMultipleArgumentsPerToken = true };

    public static InputException Refusal(Option flag, string value, string instead) =>
        InputException.Of(flag.Name, value, "would change the answer, and cannot be honoured", instead);

    private static double? Number(ParseResult parsed, Option<string> flag, Interval allowed) =>
        parsed.GetValue(flag) is { } text ? allowed.Check(Interval.Parse(text), flag.Name, text) : null;

    private void AddBand(JsonObject spec, ParseResult parsed)
    {
        void Set(Option flag, string field, JsonNode? value)
        {
            if (value is not null)
            {
                var isFree = spec["noise"]?[field] is null && (field != "file" || spec["noise"]?["curve"] is null);
                SpecFlags.Set(spec, $"noise.{field}", isFree ? value : throw InputException.Of(
                    flag.Name, $"{parsed.GetResult(flag)!.Tokens[0]}", "says what another flag says too", "only one of them"
                ));
            }
        }

        foreach (var (flag, kind) in new[] { (psd, NoiseFile.Psd), (asd, NoiseFile.Asd) })
        {
            Set(flag, "file", parsed.GetValue(flag));
            Set(flag, "kind", parsed.GetValue(flag) is null ? null : kind);
        }

        Set(detector, "detector", parsed.GetValue(detector));
        Set(rate, "fHigh", Number(parsed, rate, new(2, 1e6, "Hz")) / 2 is { } half ? Math.Min(half, Interval.Frequency.Max) : null);

        // A waveform that starts below the band is whole in it. LAL takes a signal's spins and angles where it starts.
        var fLow = Interval.Parse((string?)spec["noise"]?["fLow"] ?? "");
        foreach (var flag in new[] { signalStart, templateStart })
        {
            if (Number(parsed, flag, Interval.Frequency) is { } start && !(start <= fLow))
            {
                throw Refusal(flag, $"{start}", "at most --filter-low-frequency-cutoff, and that flag too");
            }
        }

        if (parsed.GetValue(signalStart) is { } fRef && spec["signal"]?["fRef"] is null)
        {
            SpecFlags.Set(spec, "signal.fRef", fRef);
        }
    }

    /// <summary>The templates' model, as a switch where one is asked for. PyCBC takes a divide of 0 for none.</summary>
    private string Switched(string model, ParseResult parsed) =>
        (Number(parsed, divide, new(0, 1e6, "solar masses")), parsed.GetValue(heavy)) switch
        {
            (null or 0, _) => model,
            (_, null) => throw InputException.Missing(heavy.Name, $"the model of the templates from {divide.Name} on"),
            var (mass, name) => $"{model}:mtotal<{mass} {name}:else",
        };
}
