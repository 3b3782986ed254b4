using System.CommandLine;
using System.Text;
using System.Text.Json.Nodes;
using SpikyFunctions.Cli.Output;
using SpikyFunctions.Sweeps;
using SpikyFunctions.Sweeps.Specs;

namespace SpikyFunctions.Cli.Commands;

/// <summary>A spec, given as flags. They are checked as a spec is, and faults are reported under their names.</summary>
internal sealed class SpecFlags
{
    private readonly List<(Option Flag, string Field)> flags =
    [
        (Required("--m1", "The heavier body's mass in solar masses, as the detector sees it: times 1 + z."), "binaries.m1"),
        (Required("--m2", "The lighter body's mass."), "binaries.m2"),
        (Required("--spin", "The dimensionless spin, from 0 to 1."), "binaries.spin"),
        (Required("--kappa", "The cosine of the spin's tilt, from -1 to 1."), "binaries.kappa"),
        (Flags.Text("--spin2", "X", "The lighter body's spin, in a model that has one. Default: 0."), "binaries.spin2"),
        (Flags.Text("--kappa2", "X", "The cosine of its tilt. Default: 1."), "binaries.kappa2"),
        (Flags.Text("--phi12", "X", "The angle between the spins about the orbital axis, in radians. Default: 0."), "binaries.phi12"),
        (Flags.Text("--lambda1", "X", "The heavier body's tidal deformability, in a model with tides. Default: 0."), "binaries.lambda1"),
        (Flags.Text("--lambda2", "X", "The lighter body's."), "binaries.lambda2"),
        (Flags.Text("--eccentricity", "X", "The orbit's eccentricity, in a model that has one. Default: 0."), "binaries.eccentricity"),
        (Model("simple, or spin-taylor-t4 with a bank"), "signal.model"),
        (Flags.Text("--f-ref", "HZ", "The frequency at which spins and angles are given. Default: the band's lower end."), "signal.fRef"),
        (
            Flags.Text("--chirps", string.Join('|', Catalogue.Chirps.Keys), "The templates of step 1. Default: those of the model."),
            "search.chirps"
        ),
        (
            new Option<string[]>("--template-approximant")
            {
                HelpName = "NAME",
                Description =
                    "The templates' model, from-file, or a switch such as 'TaylorF2:mtotal<4 IMRPhenomD:else'. Default: TaylorF2.",
                AllowMultipleArgumentsPerToken = true,
            },
            "search.templateModel"
        ),
        (Flags.Text("--steps", "1|2|3", "The step after which the search stops. Default: 3, or 1 with a bank."), "search.steps"),
        (Flags.Text("--bank", "FILE", "Take step 1's templates from this bank, in HDF5, LIGO_LW or text."), "search.bank.file"),
        (
            Flags.Text("--window", "SECONDS", "Try only the bank's templates this close in chirp time.", "--tau0-window"),
            "search.bank.window"
        ),
        (
            new ListOption("--chirp-mass-window", "X[,Y]", "Try only those within this fraction of the chirp mass, or X below and Y above.")
            {
                Aliases = { "--mchirp-window" },
            },
            "search.bank.chirpMassWindow"
        ),
        (Flags.Text("--seed", "S", "The seed of the orientations. Default: 1."), "seed"),
        (Flags.Text("--phasing", "newtonian|2pn", "The order of the chirp phase. Default: newtonian."), "signal.phasing"),
        (
            Flags.Text(
                "--curve",
                "NAME",
                "The noise curve: initial-ligo (the default), initial-ligo-srd, advanced-ligo, or one of LALSimulation's.",
                "--noise",
                "--psd-model"
            ),
            "noise.curve"
        ),
        (Flags.Text("--noise-file", "PATH", "An ASD or PSD, as text, HDF5, LIGO_LW or a NumPy array.", "--file"), "noise.file"),
        (Flags.Text("--kind", "asd|psd|characteristic-strain", "What that file holds, where its magnitude does not tell."), "noise.kind"),
        (Flags.Text("--column", "N", "The column of that file, counted from 1."), "noise.column"),
        (Flags.Text("--detector", "NAME", "The detector, such as H1, where that file has the PSDs of several."), "noise.detector"),
        (Flags.Text("--f-low", "HZ", "The band's lower end.", "--fLow", "--flow", "--filter-low-frequency-cutoff"), "noise.fLow"),
        (
            Flags.Text("--f-high", "HZ", "Where the band ends at the latest. Default: with the noise file, or 2048 for a named model."),
            "noise.fHigh"
        ),
        (
            Flags.Text("--spike-threshold", "X", "The gain below which a spike is the last. Default: 0.01.", "--spikeThreshold"),
            "search.spikeThreshold"
        ),
        (Switch("--amplitude", "Search over the amplitude correction in step 1."), "search.amplitude"),
        (Switch("--thomas", "Give the signal the phase of Thomas precession."), "signal.thomas"),
        (Switch("--refine", "Polish all parameters together after the grid search."), "search.refine"),
        (new ListOption("--compare", string.Join('|', Catalogue.Rivals.Keys), "Also search with these rival families."), "search.compare"),
        (new ListOption("--harmonics", "N,…", "The numbers of precession harmonics, from 1 to 5. Default: 2,3,5."), "search.harmonics"),
        (Flags.Text("--light-spin", "X", "The largest spin of a template's body under 3 solar masses. Default: 1."), "search.lightSpin"),
        (Switch("--own-chirp", "Hold step 1 at the signal's own masses and time."), "search.ownChirp"),
        (Flags.Text("--quadrature-points", "N", "The number of points of each integral.", "--quadraturePoints"), "search.quadraturePoints"),
        (Flags.Text("--grids", "paper|auto", "The set of grids. To change single axes, use --spec."), "search.grids"),
    ];

    private readonly Option<string> file = Flags.Text(
        "--spec",
        "FILE",
        "Take the seed, signal, noise and search settings from a spec or a manifest.json. Flags override them."
    );

    /// <summary>The flags of one binary.</summary>
    public SpecFlags(Command command) => Array.ForEach([.. flags.Select(pair => pair.Flag), file], command.Options.Add);

    /// <summary>Those of the flags whose fields begin in one of these ways, and the command's own, which may replace them.</summary>
    public SpecFlags(Command command, string[] fields, (Option Flag, string Field)[] more)
    {
        flags.RemoveAll(pair => !Array.Exists(fields, field => pair.Field.StartsWith(field, StringComparison.Ordinal)));
        flags.RemoveAll(pair => Array.Exists(more, own => own.Field == pair.Field));
        flags.InsertRange(0, more);
        flags.ForEach(pair => command.Options.Add(pair.Flag));
    }

    /// <summary>Flags that set a field in some other way. A fault in the field is reported under one of these if it was given.</summary>
    public IReadOnlyList<(Option Flag, string Field)> StandIns { get; set; } = [];

    /// <summary>The flags that say how a table of injections is read, given the words for its usual model.</summary>
    public static (Option Flag, string Field)[] OfTable(string usualModel, Option columns, Option group) =>
        [
            (Flags.Rows(), "configurations.rows"),
            (columns, "configurations.columns"),
            (group, "configurations.group"),
            (
                Flags.Text("--frame", "source|detector", "The frame of masses whose titles do not tell. Default: detector."),
                "configurations.frame"
            ),
            (Model(usualModel), "signal.model"),
            (
                Flags.Text("--f-ref", "HZ", "Where spins and angles are given. Default: the file's own, or else the band's lower end."),
                "signal.fRef"
            ),
        ];

    private static Option<string> Model(string usual) =>
        Flags.Text(
            "--model",
            "NAME",
            $"The signal model. Default: {usual}. It may be {string.Join(", ", Catalogue.Signals.Keys)}, TaylorF2, IMRPhenomD, one of "
                + "LALSimulation's, or from-file for each row's own.",
            "--signal-approximant"
        );

    /// <summary>Gives a field, named by its path, a value.</summary>
    public static void Set(JsonObject spec, string field, JsonNode value)
    {
        var path = field.Split('.');
        path[..^1].Aggregate((JsonNode)spec, (node, name) => node[name] ??= new JsonObject())[path[^1]] = value;
    }

    /// <param name="parsed">The command line.</param>
    /// <param name="terminal">Takes the notices.</param>
    /// <param name="amend">Changes the spec that the flags have made, before it is checked.</param>
    public Sweep Read(ParseResult parsed, Terminal terminal, Action<JsonObject>? amend = null)
    {
        var spec = flags.Exists(pair => pair.Field == "binaries.m1") ? new JsonObject { ["orientations"] = 1 } : [];
        if (parsed.GetValue(file) is { } source)
        {
            // What there is to say of that spec's own binaries does not concern this one.
            var settings = SpecFile.ReadSettings(file.Name, source, terminal with { Error = TextWriter.Null });
            Array.ForEach(["seed", "signal", "noise", "search", "notices"], name => spec[name] = settings[name]?.DeepClone());
            DropDefaults(spec);
        }

        foreach (var (flag, field) in flags)
        {
            if (ValueOf(parsed, flag) is { } value)
            {
                Set(spec, field, value);
            }
        }

        amend?.Invoke(spec);

        try
        {
            return SpecReader.Read(Encoding.UTF8.GetBytes(spec.ToJsonString()), SpecFile.Beside("", terminal));
        }
        catch (InputException e) when (FlagFor(e, parsed) is { } flag)
        {
            throw new InputException(parsed.NameOf(flag) + e.Message[e.Field!.Length..]);
        }
    }

    /// <summary>The same, for a command whose users may not expect the paper's detector.</summary>
    public Sweep ReadWithNoise(ParseResult parsed, Terminal terminal, Action<JsonObject> amend)
    {
        var sweep = Read(parsed, terminal, amend);
        if (parsed.GetValue<string>("--curve") is null && sweep.Spec.Noise is { Table: null } noise)
        {
            terminal.Notice($"No noise was named, so it is {noise.Curve} from {noise.FLow} Hz. See --curve, --noise-file and --f-low.");
        }

        return sweep;
    }

    /// <summary>The flag of the field that a message begins with, if there is one.</summary>
    private Option? FlagFor(InputException e, ParseResult parsed) =>
        e.Field is { } field && e.Message.StartsWith(field, StringComparison.Ordinal)
            ? StandIns.Where(pair => parsed.GetResult(pair.Flag) is not null)
                .Concat(flags)
                .FirstOrDefault(pair => pair.Field == field.Split('[')[0] || pair.Field == $"{field}.file")
                .Flag
            : null;

    /// <summary>A checked spec has its defaults filled in, which would clash with a flag that chooses another model or chirps.</summary>
    private static void DropDefaults(JsonObject spec)
    {
        (string Section, string Field, JsonNode Value)[] defaults =
        [
            ("signal", "phasing", SignalSpec.Newtonian),
            ("signal", "thomas", false),
            ("search", "placement", SearchSpec.Metric),
        ];
        foreach (
            var (section, field, _) in defaults.Where(usual =>
                JsonNode.DeepEquals((spec[usual.Section] as JsonObject)?[usual.Field], usual.Value)
            )
        )
        {
            spec[section]!.AsObject().Remove(field);
        }
    }

    private static Option<string> Required(string name, string description) =>
        new(name)
        {
            HelpName = "X",
            Description = description,
            Required = true,
        };

    private static Option<bool> Switch(string name, string description) => new(name) { Description = description };

    private static JsonNode? ValueOf(ParseResult parsed, Option flag) =>
        flag switch
        {
            Option<bool> option => parsed.GetValue(option) ? true : null,
            FilesOption option => new JsonArray([.. parsed.GetRequiredValue(option).Select(path => (JsonNode)path)]),
            ListOption option => parsed.GetValue(option) is [_, ..] words
                ? new JsonArray(
                    [.. words.SelectMany(word => word.Split(',', StringSplitOptions.TrimEntries)).Select(item => (JsonNode)item)]
                )
                : null,
            Option<string[]> option => parsed.GetValue(option) is [_, ..] words ? string.Join(' ', words) : null,
            Option<Dictionary<string, string>> option => parsed.GetValue(option) is { Count: > 0 } pairs
                ? new JsonObject(pairs.Select(pair => KeyValuePair.Create(pair.Key, (JsonNode?)pair.Value)))
                : null,
            _ => parsed.GetValue((Option<string>)flag),
        };

    /// <summary>A flag for a list, whose items are parted by commas or spaces.</summary>
    private sealed class ListOption : Option<string[]>
    {
        public ListOption(string name, string helpName, string description)
            : base(name) => (HelpName, Description, AllowMultipleArgumentsPerToken) = (helpName, description, true);
    }
}
