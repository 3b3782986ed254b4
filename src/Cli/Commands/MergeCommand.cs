using System.CommandLine;
using SpikyFunctions.Cli.Output;
using SpikyFunctions.Inputs;
using SpikyFunctions.Sweeps.Results;
using SpikyFunctions.Sweeps.Running;

namespace SpikyFunctions.Cli.Commands;

/// <summary><c>spiky merge</c>: the result files of a sweep that was run in shards.</summary>
internal sealed class MergeCommand : Command
{
    private readonly Argument<string> directory = new("DIR") { Description = "The directory that holds the shards' files." };
    private readonly Option<bool> force = Flags.Force();
    private readonly Terminal terminal;

    public MergeCommand(Terminal terminal)
        : base("merge", "Make a sweep's result files from its shards, beside them.")
    {
        this.terminal = terminal;
        Arguments.Add(directory);
        Options.Add(force);
        SetAction(RunAsync);
    }

    private async Task<int> RunAsync(ParseResult parsed, CancellationToken cancellation)
    {
        var path = parsed.GetRequiredValue(directory);
        using var shards = new ShardSet(path);
        using var output = OutputDirectory.For(shards.Sweep, path, parsed.GetValue(force));

        // The warnings were printed by the shards, into logs that nobody may have read.
        Array.ForEach([.. shards.Notices, .. shards.Sweep.Notices.Where(NoticeText.IsWarning)], terminal.Notice);
        var run = new RunDetails(null, shards.StartedAt, Cancelled: false);
        var manifest = await ResultWriter.WriteAsync(shards.Sweep, shards.Batches(cancellation).ToAsyncEnumerable(), output, run);
        return RunCommand.Conclude(terminal, Engines.StatusOf(manifest), output, shards.Matches);
    }
}
