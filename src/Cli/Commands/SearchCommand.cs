using System.CommandLine;
using System.Text;
using SpikyFunctions.Cli.Output;
using SpikyFunctions.Contracts;
using SpikyFunctions.Physics.Search;
using SpikyFunctions.Physics.Signals;
using SpikyFunctions.Sweeps;
using SpikyFunctions.Sweeps.Reports;
using SpikyFunctions.Sweeps.Running;
using SpikyFunctions.Sweeps.Specs;

namespace SpikyFunctions.Cli.Commands;

/// <summary><c>spiky search</c>: one configuration, in this process.</summary>
internal sealed class SearchCommand : Command
{
    private const string Angles = "cosTheta,phi,cosThetaJ,phiJ,alpha";

    private readonly Option<string> orientation = Flags.Text("--orientation", Angles, "The five angles, in radians, in place of --seed and --index.");
    private readonly Option<string> index = Flags.Text("--index", "I", "The orientation's number in the seed's stream. Default: 0.");
    private readonly Option<bool> json = new("--json") { Description = "Print the record, as in results.jsonl." };
    private readonly Option<string> plot = Flags.Text("--plot", "FILE", "Draw the phases and the growth of FF, as .svg or .html.");
    private readonly SpecFlags spec;
    private readonly Terminal terminal;

    public SearchCommand(Terminal terminal)
        : base("search", "Search one configuration, and print what each step found.")
    {
        this.terminal = terminal;
        spec = new SpecFlags(this);
        Array.ForEach<Option>([index, orientation, json, plot], Options.Add);
        SetAction(Run);
    }

    private int Run(ParseResult parsed)
    {
        var sweep = spec.Read(parsed, terminal);
        var file = parsed.GetValue(plot) is { } path ? new PlotFile(plot.Name, path) : null;
        var number = parsed.Whole(index, 0, Limits.Configurations) ?? 0;
        var configuration = new Configuration(
            0,
            sweep.MassPairs[0],
            number,
            ReadOrientation(parsed) ?? Orientation.FromSeed(sweep.Spec.Seed, number)
        );
        var (binary, angles) = (configuration.Binary, configuration.Orientation);
        var search = sweep.SearchFor(binary);
        SearchResult result;
        try
        {
            result = search.Run(binary, angles);
        }
        catch (ArgumentException e) when (e.ParamName == "orientation")
        {
            throw InputException.Of(
                orientation.Name,
                parsed.GetValue(orientation) ?? "",
                "puts the source where the detector is blind",
                "other angles"
            );
        }

        var record = Records.Of(configuration, result, sweep.Plan.Parts);
        var trace = new Lazy<PhaseTrace>(() => new PhaseTrace(search.Space, binary, angles, result.Best));
        file?.Write(
            $"The search for m1 = {binary.M1}, m2 = {binary.M2}, spin = {binary.Spin}, κ = {binary.Kappa}",
            new SearchPlots(trace.Value).Overview()
        );
        terminal.Out.WriteLine(
            parsed.GetValue(json)
                ? Encoding.UTF8.GetString(Records.ToLine(record))
                : SearchAccount.Of(record, binary, trace.Value.AtOwnChirp, sweep.Plan.Parts)
        );
        return Spiky.Done;
    }

    private Orientation? ReadOrientation(ParseResult parsed)
    {
        if (parsed.GetValue(orientation) is not { } text)
        {
            return null;
        }

        var parts = text.Split(',');
        if (parts.Length != 5 || parsed.GetValue(index) is not null)
        {
            throw InputException.NotAllowed(orientation.Name, text, $"five numbers, {Angles}, and no --index");
        }

        double Angle(int i, Interval interval)
        {
            var name = $"{orientation.Name} {Angles.Split(',')[i]}";
            var value = interval.Check(Interval.Parse(parts[i]), name, parts[i]);
            if (Notices.LooksLikeDegrees(value))
            {
                terminal.Notice(Notices.Degrees(name, value));
            }

            return value;
        }

        return new Orientation(
            Angle(0, Interval.Cosine),
            Angle(1, Interval.Angle),
            Angle(2, Interval.Cosine),
            Angle(3, Interval.Angle),
            Angle(4, Interval.Angle)
        );
    }
}
