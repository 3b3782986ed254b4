using System.CommandLine;
using SpikyFunctions.Cli.Output;
using SpikyFunctions.LocalHost.Hosts;
using SpikyFunctions.LocalHost.Stack;

namespace SpikyFunctions.Cli.Commands;

/// <summary><c>spiky serve</c>: the local stack, left running.</summary>
internal sealed class ServeCommand : Command
{
    private const int UsualPort = 7071;

    private readonly Option<string> port = Flags.Text(
        "--port",
        "N",
        $"The HTTP port; 0 for any. Default: {UsualPort}. Another is taken if it is busy."
    );
    private readonly Option<string> data = Flags.Text("--data", "DIR", "The folder of Azurite's state. Sweeps stay there between runs.");
    private readonly Option<string> threads = Flags.Text(
        "--threads",
        "N",
        "How many cores each host searches with. Default: all, divided among the hosts."
    );
    private readonly Option<string> hosts = Flags.Text("--hosts", "N", "How many hosts share the work, each with a worker. Default: 1.");
    private readonly Terminal terminal;

    public ServeCommand(Terminal terminal)
        : base("serve", "Run Azurite and the Functions app on this machine until Ctrl-C.")
    {
        this.terminal = terminal;
        Array.ForEach([port, data, threads, hosts], Options.Add);
        SetAction(RunAsync);
    }

    private Task<int> RunAsync(ParseResult parsed, CancellationToken cancellation)
    {
        var state = parsed.GetValue(data) is ""
            ? throw InputException.Missing(data.Name, "a folder")
            : parsed.GetValue(data) ?? Path.Combine(Tools.Home, "serve");
        var count = (int?)parsed.Whole(hosts, 1, HostPool.Largest) ?? 1;
        var cores = parsed.GetValue(threads) is null ? Math.Max(1, Environment.ProcessorCount / count) : parsed.ThreadCount(threads);
        var options = LocalStacks.Options(state, (int?)parsed.Whole(port, 0, 65535) ?? UsualPort, cores, terminal) with
        {
            Many = count > 1 ? new ManyHosts(count, cores, HostCommand.Invocation) : null,
        };
        return options is { Many: not null, MostInstances: not null }
            ? throw InputException.Of(hosts.Name, $"{count}", $"cannot go with {LocalStacks.ScaleSwitch}, which adds instances itself", "1")
            : LocalStack.RunAsync(options, AnnounceAsync, cancellation);

        async Task<int> AnnounceAsync(LocalEndpoints stack, CancellationToken stopping)
        {
            var address = stack.Address.GetLeftPart(UriPartial.Authority);
            terminal.Out.WriteLine(
                string.Join(Environment.NewLine, $"Ready: {address}", $"Storage: {stack.ConnectionString}", $"Page: {address}/api/ui")
            );
            terminal.Notice($"The log is {stack.Log}. Ctrl-C stops everything.");
            await Task.Delay(Timeout.Infinite, stopping).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            return cancellation.IsCancellationRequested ? ExitStatus.Done : throw new OperationCanceledException(stopping);
        }
    }
}
