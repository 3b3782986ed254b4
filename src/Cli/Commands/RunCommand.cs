using System.CommandLine;
using SpikyFunctions.Cli.Output;
using SpikyFunctions.Sweeps;

namespace SpikyFunctions.Cli.Commands;

/// <summary><c>spiky run</c>: a whole sweep, from spec to tables.</summary>
internal sealed class RunCommand : Command
{
    private readonly Argument<string> spec = Flags.Spec();
    private readonly Option<string> directory = Flags.Out(required: false);
    private readonly Option<bool> force = Flags.Force();
    private readonly Option<bool> dryRun = new("--dry-run")
    {
        Description = "Print the counts, the grids and an estimate of the time, and start nothing.",
    };
    private readonly Engines engines;
    private readonly Terminal terminal;

    public RunCommand(Terminal terminal)
        : base("run", "Run a sweep, write its result files, and print its summary.")
    {
        this.terminal = terminal;
        Arguments.Add(spec);
        Array.ForEach<Option>([directory, force, dryRun], Options.Add);
        engines = new Engines(this, terminal, usual: Engines.Azurite);
        SetAction(RunAsync);
    }

    /// <summary>Runs a sweep on an engine, into a directory, and returns the exit status.</summary>
    public static async Task<int> ToDirectoryAsync(
        Terminal terminal,
        Sweep sweep,
        Func<string, EngineWork, CancellationToken, Task<int>> start,
        string path,
        bool force,
        CancellationToken cancellation
    )
    {
        using var output = OutputDirectory.For(sweep, path, force);
        return await start(output.Root, WorkAsync, cancellation);

        async Task<int> WorkAsync(Engine engine, CancellationToken token)
        {
            var before = output.FingerprintInPlace();
            var status = await engine(sweep, output, token);
            if (
                sweep.Readings.FirstOrDefault(reading => reading.Sweep.Fingerprint == before) is { Lacks.Count: > 0 } old
                && output.FingerprintInPlace() != before
            )
            {
                terminal.Notice($"These results replace those of an earlier release, which had {old.Difference}, and so differ from them.");
            }

            return Conclude(terminal, status, output);
        }
    }

    /// <summary>Prints what an ended sweep has left in the directory, and returns the exit status for it.</summary>
    public static int Conclude(Terminal terminal, SweepStatus status, OutputDirectory output)
    {
        if (status.Files.Count > 0)
        {
            SummaryTable.Print(terminal, output.Root);
            terminal.Notice($"The result files are in {output.Root}.");
        }

        if (status.State == SweepState.Completed)
        {
            return ExitStatus.Done;
        }

        var ending = status.State == SweepState.Cancelled ? "was cancelled" : "failed";
        terminal.Notice(
            $"The sweep {ending}, with {status.Completed} of {status.Total} configurations completed."
                + $" {InputException.Printable(status.Detail ?? "", 1000)}".TrimEnd()
        );
        return ExitStatus.Incomplete;
    }

    private async Task<int> RunAsync(ParseResult parsed, CancellationToken cancellation)
    {
        var sweep = SpecFile.Read(parsed.GetRequiredValue(spec), terminal);
        if (parsed.GetValue(dryRun))
        {
            DryRun.Print(terminal, sweep, engines.Threads(parsed));
            return ExitStatus.Done;
        }

        var path = parsed.GetValue(directory) ?? throw InputException.Missing(directory.Name, "a directory for the result files");
        return await ToDirectoryAsync(terminal, sweep, engines.Choose(parsed), path, parsed.GetValue(force), cancellation);
    }
}
