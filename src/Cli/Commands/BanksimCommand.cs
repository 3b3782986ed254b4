using System.CommandLine;
using SpikyFunctions.Cli.Output;
using SpikyFunctions.Inputs;
using SpikyFunctions.Inputs.Banks;
using SpikyFunctions.Inputs.Populations;
using SpikyFunctions.Sweeps;
using SpikyFunctions.Sweeps.Signals;

namespace SpikyFunctions.Cli.Commands;

/// <summary><c>spiky banksim</c>: the sweep that checks a template bank against injections, with no spec to write.</summary>
internal sealed class BanksimCommand : Command
{
    /// <summary>Messages this long make the queue's own time negligible, and still spread a small sweep over many workers.</summary>
    private const double MessageSeconds = 0.5;

    private const int LargestMessage = 200;

    private readonly FilesOption banks =
        new("--bank", "--template-file", "The bank, in HDF5, LIGO_LW or text. Further ones are compared with the first.");
    private readonly FilesOption injections =
        new("--injections", "--signal-file", "The signals: tables in any format, each of which is a set.");
    private readonly Option<string> group = Flags.Group();
    private readonly Option<Dictionary<string, string>> columns = Flags.Columns();
    private readonly SpecFlags spec;
    private readonly PyCbcFlags pycbc;
    private readonly Terminal terminal;

    public BanksimCommand(Terminal terminal)
        : base("banksim", "Review template banks on sets of injections. It also takes the flags of pycbc_banksim.")
    {
        this.terminal = terminal;
        spec = new SpecFlags(
            this,
            [
                "search.bank", "search.templateModel", "search.steps", "search.spikeThreshold", "search.compare", "search.harmonics",
                "search.lightSpin", "noise", "seed",
            ],
            [
                (banks, "search.bank.file"),
                (injections, "configurations.file"),
                .. SpecFlags.OfTable(TwoSpinPlugin.Kind.Name, columns, group),
            ]
        );
        var run = new RunFlags(this, terminal);
        pycbc = new PyCbcFlags(this, terminal);
        spec.StandIns = pycbc.Fields;
        SetAction((parsed, cancellation) => run.RunAsync(parsed, () => Read(parsed), cancellation));
    }

    /// <summary>The arguments, with each flag of PyCBC's spelt out. Its parser takes any beginning that only one of them has.</summary>
    /// <exception cref="InputException">A flag is unknown. It would otherwise be taken for one more file.</exception>
    public string[] SpeltOut(string[] arguments)
    {
        var known = Options.SelectMany(option => option.Aliases.Append(option.Name)).Append("--help").ToList();
        string InFull(string name) =>
            !name.StartsWith("--", StringComparison.Ordinal) || known.Contains(name) ? name
            : pycbc.Names.Where(full => full.StartsWith(name, StringComparison.Ordinal)).ToList() is [var only] ? only
            : throw new InputException($"{InputException.Printable(name)} is no flag here.{Spelling.Suggest(name, known)} See --help.");
        return [.. from word in arguments let name = word.Split('=')[0] select InFull(name) + word[name.Length..]];
    }

    private (Sweep, MatchRequest?) Read(ParseResult parsed)
    {
        var (bankPaths, setPaths) = (parsed.GetRequiredValue(banks), parsed.GetRequiredValue(injections));
        var sweep = spec.ReadWithNoise(parsed, terminal, json => pycbc.AddTo(json, parsed, () => bankPaths.All(NamesItsModels)));
        var matches = pycbc.MatchPath(parsed) is { } path
            ? new MatchRequest(path, bankPaths, [.. setPaths.Select(set => SetOf(set, parsed))])
            : null;
        return (sweep.InMessagesOf((int)Math.Clamp(MessageSeconds / sweep.Cost.SlowestSeconds, 1, LargestMessage)), matches);
    }

    private T ReadFile<T>(Option flag, string path, Func<PopulationRequest, T> read) =>
        SpecFile.Beside("", terminal).ReadFile(flag.Name, path, (name, content) => read(new(name, content, FLow: 1, Seed: 0)));

    private bool NamesItsModels(string path) => ReadFile(banks, path, bank => new BankFile(bank, _ => { }).Models.All(name => name != ""));

    /// <summary>A row with no distance lies at 1 Mpc, as in PyCBC.</summary>
    private MatchSet SetOf(string path, ParseResult parsed)
    {
        var distances = ReadFile(injections, path, table =>
            PopulationFile.DistancesIn(table with { Columns = parsed.GetValue(columns) ?? [], Group = parsed.GetValue(group) }));
        static bool IsUsable(double distance) => distance is > 0 and < double.PositiveInfinity;
        if (distances.Count(distance => !IsUsable(distance)) is > 0 and var lacking)
        {
            terminal.Notice(
                $"{NoticeText.Warning}{InputException.Printable(path, 200)}: {lacking:N0} of {distances.Length:N0} rows have no distance "
                    + "above 0, so the match file puts them at 1 Mpc."
            );
        }

        return new(path, Array.ConvertAll(distances, distance => IsUsable(distance) ? distance : 1));
    }
}
