using System.CommandLine;
using System.Globalization;
using SpikyFunctions.Cli.Output;
using SpikyFunctions.Sweeps;
using SpikyFunctions.Sweeps.Running;

namespace SpikyFunctions.Cli.Commands;

/// <summary>The flags with which a command says where a sweep's results go, and how much of it is run.</summary>
internal sealed class RunFlags
{
    private readonly Option<string> directory = Flags.Out(required: false);
    private readonly Option<bool> force = Flags.Force();
    private readonly Option<bool> dryRun = new("--dry-run")
    {
        Description = "Print the size of the work and an estimate of the time, and start nothing.",
    };
    private readonly Option<string> shard = Flags.Text(
        "--shard",
        "I/N",
        "Run only the I-th of N shares, from 0, in process. spiky merge then makes the result files."
    );
    private readonly Engines engines;
    private readonly Terminal terminal;

    public RunFlags(Command command, Terminal terminal, bool hasShards = true)
    {
        this.terminal = terminal;
        Array.ForEach<Option>(hasShards ? [directory, force, dryRun, shard] : [directory, force, dryRun], command.Options.Add);
        engines = new Engines(command, terminal, usual: Engines.Azurite);
    }

    /// <summary>Runs the sweep as the flags say, and returns the exit status.</summary>
    /// <param name="parsed">The command line.</param>
    /// <param name="read">Reads the sweep, and the match file that is to come with it.</param>
    /// <param name="cancellation">Stops it.</param>
    public async Task<int> RunAsync(ParseResult parsed, Func<(Sweep Sweep, MatchRequest? Matches)> read, CancellationToken cancellation)
    {
        var share = ShardOf(parsed);
        var threads = share is null ? engines.Threads(parsed) : engines.ThreadsInProcess(parsed, "with --shard, which runs in process");
        var (sweep, matches) = read();
        if (sweep.Build is not null && share is not null)
        {
            throw InputException.Of(shard.Name, $"{share}", "cannot go with build, whose pieces need one another", "no --shard");
        }

        if (parsed.GetValue(dryRun))
        {
            DryRun.Print(terminal, sweep, threads, share);
            return ExitStatus.Done;
        }

        var path = parsed.GetValue(directory) ?? throw InputException.Missing(directory.Name, "a directory for the result files");
        if (share is { } own)
        {
            return await RunShardAsync(sweep, own, matches, path, parsed.GetValue(force), threads, cancellation);
        }

        var start = engines.Choose(parsed);
        MatchFile.CheckPlace(matches);
        using var output = OutputDirectory.For(sweep, path, parsed.GetValue(force));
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

            return RunCommand.Conclude(terminal, status, output, matches);
        }
    }

    private Shard? ShardOf(ParseResult parsed) =>
        parsed.GetValue(shard) is not { } text ? null
        : text.Split('/') is [var first, var second]
        && int.TryParse(first, CultureInfo.InvariantCulture, out var index)
        && int.TryParse(second, CultureInfo.InvariantCulture, out var count)
        && index >= 0 && index < count && count <= Limits.Shards
            ? new(index, count)
        : throw InputException.NotAllowed(shard.Name, text, $"I/N, as in 0/10, with I from 0 to N − 1 and N at most {Limits.Shards}");

    private async Task<int> RunShardAsync(
        Sweep sweep, Shard share, MatchRequest? matches, string path, bool mayReplace, int threads, CancellationToken cancellation)
    {
        var root = OutputDirectory.ForShard(sweep, path, mayReplace);
        using var journal = ShardFiles.Open(root, sweep, share, matches, mayReplace);
        if (journal.Found is not null)
        {
            terminal.Notice($"Continuing shard {share}.");
        }

        var pieces = sweep.BatchesOf(1).Within(share);
        List<Failure> failures;
        using (engines.HintOnStop(cancellation))
        using (var progress = new ProgressBar(terminal, pieces.Total) { LaddersEnd = pieces.UnbatchedEnd })
        {
            failures = await InProcessEngine.RunAsync(sweep, share, journal, threads, progress.Report, cancellation);
        }

        terminal.Notice(
            failures is [var first, ..]
                ? $"In shard {share}, {failures.Sum(failure => failure.Count)} of {pieces.Total} configurations failed. The same command "
                    + $"tries them again. The first: {InputException.Printable(first.Reason, 1000)}"
                : $"Shard {share} is finished. Once all {share.Count} are in one directory, spiky merge makes the result files there."
        );
        return failures.Count == 0 ? ExitStatus.Done : ExitStatus.Incomplete;
    }
}
