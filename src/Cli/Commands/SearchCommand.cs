using System.CommandLine;
using System.Text;
using SpikyFunctions.Cli.Output;
using SpikyFunctions.Physics.Fitting;
using SpikyFunctions.Physics.Search;
using SpikyFunctions.Sweeps.Reports;
using SpikyFunctions.Sweeps.Work;

namespace SpikyFunctions.Cli.Commands;

/// <summary><c>spiky search</c>: one configuration, in this process.</summary>
internal sealed class SearchCommand : Command
{
    private readonly Option<bool> json = new("--json") { Description = "Print the record, as in results.jsonl." };
    private readonly Option<string> plot = Flags.Text("--plot", "FILE", "Draw the phases and the growth of FF, as .svg or .html.");
    private readonly SpecFlags spec;
    private readonly OrientationFlags orientation;
    private readonly Terminal terminal;

    public SearchCommand(Terminal terminal)
        : base("search", "Search one configuration, and print what each step found.")
    {
        this.terminal = terminal;
        spec = new SpecFlags(this);
        orientation = new OrientationFlags(this, terminal);
        Array.ForEach<Option>([json, plot], Options.Add);
        SetAction(Run);
    }

    private int Run(ParseResult parsed)
    {
        var sweep = spec.Read(parsed, terminal);
        var file = parsed.GetValue(plot) is { } path ? new PlotFile(plot.Name, path) : null;
        var configuration = orientation.Read(parsed, sweep);
        var (binary, angles) = (configuration.Binary, configuration.Orientation);
        var search = sweep.Plan.Searches.For(binary);
        SearchResult result;
        try
        {
            result = search.Run(binary, angles);
        }
        catch (ArgumentException e) when (e.ParamName == "orientation")
        {
            throw orientation.Blind(parsed);
        }

        var record = sweep.Plan.RecordOf(configuration, result);
        var trace = new Lazy<PhaseTrace>(() => new PhaseTrace(search.Space, binary, angles, result.Best));
        file?.Write(
            $"The search for m1 = {binary.M1}, m2 = {binary.M2}, spin = {binary.Spin}, κ = {binary.Kappa}",
            new SearchPlots(trace.Value).Overview()
        );
        terminal.Out.WriteLine(
            parsed.GetValue(json)
                ? Encoding.UTF8.GetString(Records.ToLine(record))
                : SearchAccount.Of(record, binary, trace.Value.AtOwnChirp, sweep.Plan)
        );
        return ExitStatus.Done;
    }
}
