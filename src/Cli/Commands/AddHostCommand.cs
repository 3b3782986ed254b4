using System.CommandLine;
using System.Net;
using System.Net.Http.Json;
using System.Text.Json;
using SpikyFunctions.Cli.Client;
using SpikyFunctions.Cli.Output;
using SpikyFunctions.LocalHost.Hosts;

namespace SpikyFunctions.Cli.Commands;

/// <summary><c>spiky add-host</c>: one more host for a running <c>spiky serve</c>.</summary>
internal sealed class AddHostCommand : Command
{
    private const string Flag = "--url";
    private const string Allowed = "the address that spiky serve has printed, such as http://127.0.0.1:7071";

    private readonly Option<string> url = Flags.Text(Flag, "URL", "The address that spiky serve has printed. Default: SPIKY_URL.");
    private readonly Terminal terminal;

    public AddHostCommand(Terminal terminal)
        : base("add-host", "Add a host to a spiky serve that was started with several.")
    {
        this.terminal = terminal;
        Options.Add(url);
        SetAction(RunAsync);
    }

    private static Uri StackAt(string? text) =>
        text is null or "" ? throw InputException.Missing($"{Flag} (or SPIKY_URL)", Allowed)
        : Uri.TryCreate(text, UriKind.Absolute, out var stack) && stack is { Scheme: "http", IsLoopback: true } ? stack
        // What follows "?" or stands before "@" may be a key, so it is not echoed.
        : throw InputException.NotAllowed(Flag, text.Split('?')[0].Split('@')[^1], Allowed);

    private async Task<int> RunAsync(ParseResult parsed, CancellationToken cancellation)
    {
        var stack = StackAt(parsed.GetValue(url) ?? Environment.GetEnvironmentVariable("SPIKY_URL"));
        using var http = new HttpClient(new SocketsHttpHandler { UseProxy = false, AllowAutoRedirect = false });
        try
        {
            using var response = await http.PostAsync(new Uri(stack, PoolRoutes.HostsRoute), content: null, cancellation);
            if (!response.IsSuccessStatusCode)
            {
                throw new AppException(
                    response.StatusCode == HttpStatusCode.NotFound
                        ? $"The stack at {stack.Authority} cannot take another host. Start spiky serve with --hosts 2 or more."
                        : InputException.Printable(
                            (await response.Content.ReadFromJsonAsync(ContractJson.Default.Problem, cancellation))?.Detail
                                ?? throw new JsonException(),
                            1000
                        ),
                    response.StatusCode
                );
            }

            var host = await response.Content.ReadFromJsonAsync<HostStatus>(cancellation) ?? throw new JsonException();
            terminal.Out.WriteLine($"Host {host.Number} is ready, as process {host.ProcessId}.");
            return ExitStatus.Done;
        }
        catch (JsonException)
        {
            throw new AppException($"{stack.Authority} answers, but not as spiky serve does.", HttpStatusCode.OK);
        }
        catch (Exception e) when (e is HttpRequestException || (e is OperationCanceledException && !cancellation.IsCancellationRequested))
        {
            throw new AppException($"The stack at {stack.Authority} cannot be reached: {e.GetBaseException().Message}", null);
        }
    }
}
