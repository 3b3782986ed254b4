using System.CommandLine;
using System.Text.Json;
using SpikyFunctions.Cli.Output;
using SpikyFunctions.Inputs;
using SpikyFunctions.Inputs.Inspecting;
using SpikyFunctions.Inputs.Populations;
using SpikyFunctions.Sweeps.Specs;

namespace SpikyFunctions.Cli.Commands;

/// <summary><c>spiky inspect</c>: what a population, bank or noise file is read as.</summary>
internal sealed class InspectCommand : Command
{
    private const ulong Seed = 1;

    private readonly Argument<string> file = new("FILE") { Description = "A population, a bank or a noise curve." };
    private readonly Option<bool> json = new("--json") { Description = "Print JSON." };
    private readonly Option<string> group = new("--group") { HelpName = "NAME", Description = "The group, analysis or table to read." };
    private readonly Option<string> frame = new("--frame") { Description = "The frame of masses whose titles do not tell." };
    private readonly Option<Dictionary<string, string>> columns = Flags.Columns();
    private readonly Option<string> rows = Flags.Rows();
    private readonly Terminal terminal;

    public InspectCommand(Terminal terminal)
        : base("inspect", "Show what a population, bank or noise file is read as, and all that is assumed.")
    {
        this.terminal = terminal;
        frame.AcceptOnlyFromAmong(PopulationRequest.SourceFrame, PopulationRequest.DetectorFrame);
        Arguments.Add(file);
        Array.ForEach<Option>([json, group, frame, columns, rows], Options.Add);
        SetAction(Run);
    }

    private int Run(ParseResult parsed)
    {
        var request = new PopulationRequest("", default, NoiseReader.UsualFLow, Seed)
        {
            Group = parsed.GetValue(group),
            Frame = parsed.GetValue(frame),
            Columns = parsed.GetValue(columns) ?? [],
            Rows = (int?)parsed.Whole(rows, 1, FileLimits.TableRows),
        };
        var (name, found) = SpecFile.Beside("", terminal).ReadFile(file.Name, parsed.GetRequiredValue(file), (name, content) =>
            (name, FileInspection.Of(request with { Name = name, Content = content })));
        if (parsed.GetValue(json))
        {
            terminal.Out.WriteLine(JsonSerializer.Serialize(found, ContractJson.Indented.Inspection));
            return ExitStatus.Done;
        }

        terminal.Out.WriteLine($"{name} is a {(found.Kind == "noise" ? "noise curve" : found.Kind)} of {found.Rows:N0} rows.\n");
        terminal.Table(
            ["read as", "in the file"],
            found.Columns.Select(pair => (string[])[pair.Key, InputException.Printable(pair.Value)]),
            numeric: false
        );
        terminal.Out.WriteLine($"\nThe first row: {string.Join(", ", found.First.Select(pair => $"{pair.Key} = {pair.Value:G7}"))}.");
        foreach (var notice in found.Notices)
        {
            terminal.Out.WriteLine(notice);
        }

        return ExitStatus.Done;
    }
}
