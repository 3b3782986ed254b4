using System.CommandLine;
using SpikyFunctions.Cli.Client;
using SpikyFunctions.Cli.Output;
using SpikyFunctions.LocalHost;
using SpikyFunctions.LocalHost.Azurite;
using SpikyFunctions.LocalHost.Stack;
using SpikyFunctions.Sweeps;
using SpikyFunctions.Sweeps.Running;

namespace SpikyFunctions.Cli.Commands;

/// <summary>Runs one sweep into a directory, and returns how it ended.</summary>
internal delegate Task<SweepStatus> Engine(Sweep sweep, OutputDirectory output, CancellationToken cancellation);

/// <summary>Work to be done with an engine. It returns an exit status.</summary>
internal delegate Task<int> EngineWork(Engine engine, CancellationToken cancellation);

/// <summary>The flags that choose where sweeps run, and the engines behind them.</summary>
internal sealed class Engines
{
    public const string Azurite = "azurite";
    public const string InProcess = "in-process";

    private readonly Option<string> engine;
    private readonly Option<string> url = Flags.Url();
    private readonly Option<string> threads = Flags.Threads();
    private readonly Option<string> data = Flags.Text(
        "--data",
        "DIR",
        "The folder of Azurite's state. Default: one for each output directory, removed on success."
    );
    private readonly Terminal terminal;
    private readonly string usual;

    public Engines(Command command, Terminal terminal, string usual)
    {
        (this.terminal, this.usual) = (terminal, LocalStacks.HasApp ? usual : InProcess);
        engine = Flags.Text("--engine", $"{Azurite}|{InProcess}", $"Where the sweep runs. Default: {this.usual}.");
        Array.ForEach([engine, url, threads, data], command.Options.Add);
    }

    public int Threads(ParseResult parsed) => parsed.ThreadCount(threads);

    /// <summary>The same, where the flags may choose no other engine than this process.</summary>
    public int ThreadsInProcess(ParseResult parsed, string where)
    {
        var isNamed = InProcess.Equals(parsed.GetValue(engine), StringComparison.OrdinalIgnoreCase);
        Refuse(parsed, where, isNamed ? [url, data] : [engine, url, data]);
        return Threads(parsed);
    }

    public static SweepStatus StatusOf(Manifest manifest) =>
        new("", manifest.Spec.Name, manifest.State, manifest.Total, manifest.Completed, manifest.Failed, manifest.Files)
        {
            Detail = manifest.FailureSummary(),
        };

    /// <summary>Checks the flags. What it returns starts the engine, does work with it for an output directory, and stops it.</summary>
    public Func<string, EngineWork, CancellationToken, Task<int>> Choose(ParseResult parsed)
    {
        var (name, cores, state) = (parsed.GetValue(engine)?.ToLowerInvariant(), Threads(parsed), parsed.GetValue(data));
        if (parsed.GetValue(url) is { } address)
        {
            Refuse(parsed, "with --url, where the app decides", engine, threads, data);
            var client = Flags.Connect(address);
            return (_, work, cancellation) => WithClientAsync(client, work, cancellation);
        }

        if (name is not (null or Azurite or InProcess))
        {
            throw InputException.NotAllowed(engine.Name, name, $"{Azurite} or {InProcess}");
        }

        if (state is "")
        {
            throw InputException.Missing(data.Name, "a folder");
        }

        if ((name ?? usual) == InProcess)
        {
            Refuse(parsed, "in process, where no Azurite runs", data);
        }
        else if (AzuriteInstallation.Node is not null)
        {
            return (output, work, cancellation) => OnAzuriteAsync(state, output, cores, work, cancellation);
        }
        else if (name is null)
        {
            terminal.Notice("Node.js was not found, so Azurite cannot start; running in process instead.");
        }
        else
        {
            throw new LocalHostException($"Azurite needs Node.js, which is not on the PATH. Install it, or use --engine {InProcess}.");
        }

        return (_, work, cancellation) => work((sweep, output, token) => InProcessAsync(sweep, output, cores, token), cancellation);
    }

    private static void Refuse(ParseResult parsed, string where, params Option<string>[] options)
    {
        if (Array.Find(options, option => parsed.GetValue(option) is not null) is { } given)
        {
            throw InputException.Of(given.Name, parsed.GetValue(given)!, $"has no meaning {where}", $"no {given.Name}");
        }
    }

    public CancellationTokenRegistration HintOnStop(CancellationToken cancellation) =>
        cancellation.Register(() => terminal.Notice("What is finished is kept. The same command again continues from there."));

    private async Task<int> WithClientAsync(SweepClient client, EngineWork work, CancellationToken cancellation)
    {
        using (client)
        {
            using var hint = HintOnStop(cancellation);
            return await work(new RemoteEngine(client, terminal).RunAsync, cancellation);
        }
    }

    private async Task<int> OnAzuriteAsync(string? state, string output, int cores, EngineWork work, CancellationToken cancellation)
    {
        var options = LocalStacks.Options(state ?? LocalStacks.DataFor(output), port: 0, cores, terminal);
        var status = await LocalStack.RunAsync(
            options,
            async (stack, token) =>
            {
                var exit = await WithClientAsync(new SweepClient(stack.Address, key: null), work, token);
                stack.IsSpent = exit == ExitStatus.Done && state is null;
                return exit;
            },
            cancellation
        );
        if (status == ExitStatus.Done && state is null)
        {
            Directory.Delete(options.Data, recursive: true);
        }

        return status;
    }

    private async Task<SweepStatus> InProcessAsync(Sweep asked, OutputDirectory output, int cores, CancellationToken cancellation)
    {
        var begun = asked.Readings.FirstOrDefault(reading => File.Exists(output.JournalOf(reading.Sweep.Fingerprint)));
        if (begun?.Notice is { } difference)
        {
            terminal.Notice(difference);
        }

        var sweep = begun?.Sweep ?? asked;
        var path = output.JournalOf(sweep.Fingerprint);
        using var journal = new Journal(path, sweep.Fingerprint);
        if (journal.Found?.ProductVersion is { } version)
        {
            terminal.Notice(
                version == Formats.ProductVersion
                    ? "Continuing the sweep that was interrupted here."
                    : $"Continuing the sweep that version {InputException.Printable(version)} began here, and keeping its results. "
                        + $"To compute them again, delete {path}."
            );
        }

        using var hint = HintOnStop(cancellation);
        using var progress = new ProgressBar(terminal, sweep.Total) { LaddersEnd = sweep.LaddersEnd };
        return StatusOf(await InProcessEngine.RunAsync(sweep, output, journal, cores, progress.Report, cancellation));
    }
}
