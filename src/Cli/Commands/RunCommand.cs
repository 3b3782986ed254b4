using System.CommandLine;
using SpikyFunctions.Cli.Output;

namespace SpikyFunctions.Cli.Commands;

/// <summary><c>spiky run</c>: a whole sweep, from spec to tables.</summary>
internal sealed class RunCommand : Command
{
    public RunCommand(Terminal terminal)
        : base("run", "Run a sweep, write its result files, and print its summary.")
    {
        var spec = Flags.Spec();
        Arguments.Add(spec);
        var run = new RunFlags(this, terminal);
        SetAction((parsed, token) => run.RunAsync(parsed, () => (SpecFile.Read(parsed.GetRequiredValue(spec), terminal), null), token));
    }

    /// <summary>Prints what an ended sweep has left in the directory, and returns the exit status for it.</summary>
    public static int Conclude(Terminal terminal, SweepStatus status, OutputDirectory output, MatchRequest? matches = null)
    {
        if (status.Files.Count > 0)
        {
            ResultTables.PrintSummary(terminal, output.Root);
            terminal.Notice($"The result files are in {output.Root}.");
        }

        if (status.State == SweepState.Completed)
        {
            MatchFile.Write(matches, output.Root, terminal);
            return ExitStatus.Done;
        }

        var ending = status.State == SweepState.Cancelled ? "was cancelled" : "failed";
        terminal.Notice(
            $"The sweep {ending}, with {status.Completed} of {status.Total} configurations completed."
                + $" {InputException.Printable(status.Detail ?? "", 1000)}".TrimEnd()
        );
        return ExitStatus.Incomplete;
    }
}
