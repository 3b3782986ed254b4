using System.CommandLine;
using SpikyFunctions.Cli.Output;
using SpikyFunctions.Contracts;
using SpikyFunctions.LocalHost;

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
    private readonly Option<string> threads = Flags.Threads();
    private readonly Terminal terminal;

    public ServeCommand(Terminal terminal)
        : base("serve", "Run Azurite and the Functions app on this machine until Ctrl-C.")
    {
        this.terminal = terminal;
        Array.ForEach([port, data, threads], Options.Add);
        SetAction(RunAsync);
    }

    private Task<int> RunAsync(ParseResult parsed, CancellationToken cancellation)
    {
        var state = parsed.GetValue(data) is ""
            ? throw InputException.Missing(data.Name, "a folder")
            : parsed.GetValue(data) ?? Path.Combine(LocalStacks.Home, "serve");
        var options = LocalStacks.Options(state, (int?)parsed.Whole(port, 0, 65535) ?? UsualPort, parsed.ThreadCount(threads), terminal);
        return LocalStack.RunAsync(options, AnnounceAsync, cancellation);

        async Task<int> AnnounceAsync(LocalEndpoints stack, CancellationToken stopping)
        {
            terminal.Out.WriteLine(
                $"Ready: {stack.Address.GetLeftPart(UriPartial.Authority)}{Environment.NewLine}Storage: {stack.ConnectionString}"
            );
            terminal.Notice($"The log is {stack.Log}. Ctrl-C stops everything.");
            await Task.Delay(Timeout.Infinite, stopping).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            return cancellation.IsCancellationRequested ? Spiky.Done : throw new OperationCanceledException(stopping);
        }
    }
}
