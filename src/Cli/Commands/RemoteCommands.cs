using System.CommandLine;
using System.Text.Json;
using SpikyFunctions.Cli.Client;
using SpikyFunctions.Cli.Output;

namespace SpikyFunctions.Cli.Commands;

/// <summary>The commands that speak to a running or deployed app, one for each route.</summary>
internal sealed class RemoteCommands(Terminal terminal)
{
    private readonly Argument<string> spec = Flags.Spec();
    private readonly Argument<string> id = new("ID") { Description = "The sweep's id." };
    private readonly Option<string> url = Flags.Url();
    private readonly Option<string> key = Flags.Text(
        "--idempotency-key",
        "KEY",
        "Submitting again with the same key returns the same sweep."
    );
    private readonly Option<string> directory = Flags.Out();
    private readonly Option<bool> force = Flags.Force();
    private readonly Option<bool> wait = new("--wait") { Description = "Wait for the sweep to end first." };
    private readonly Option<bool> json = new("--json") { Description = "Print each status as a line of JSON." };

    private delegate Task<int> Call(SweepClient client, ParseResult parsed, CancellationToken cancellation);

    public IEnumerable<Command> All =>
        [
            Define(new("submit", "Launch a sweep, and print its id.") { spec, key }, SubmitAsync),
            Define(new("list", "List all sweeps, newest first.") { json }, ListAsync),
            Define(new("status", "Print a sweep's status.") { id }, async (client, parsed, token) =>
                Print(await client.StatusAsync(Id(parsed), token))
            ),
            Define(new("cancel", "Stop a sweep, keeping what is finished.") { id }, CancelAsync),
            Define(new("retry", "Have a failed or cancelled sweep do what is missing.") { id }, async (client, parsed, token) =>
                Print(await client.RetryAsync(Id(parsed), token))
            ),
            Define(new("download", "Fetch a sweep's result files, and print its summary.") { id, directory, wait, force }, DownloadAsync),
            Define(new("delete", "Remove a sweep and all its data.") { id }, DeleteAsync),
        ];

    private Command Define(Command command, Call call)
    {
        command.Options.Add(url);
        command.SetAction(
            async (parsed, cancellation) =>
            {
                using var client = Flags.Connect(parsed.GetValue(url) ?? Environment.GetEnvironmentVariable("SPIKY_URL"));
                return await call(client, parsed, cancellation);
            }
        );
        return command;
    }

    private string Id(ParseResult parsed) => parsed.GetRequiredValue(id);

    private int Print(SweepStatus status)
    {
        terminal.Out.WriteLine(JsonSerializer.Serialize(status, ContractJson.Default.SweepStatus));
        return ExitStatus.Done;
    }

    private async Task<int> SubmitAsync(SweepClient client, ParseResult parsed, CancellationToken cancellation)
    {
        if (parsed.GetValue(key) is { } text && (text.Length == 0 || text.Any(c => c is <= ' ' or > '~')))
        {
            throw InputException.NotAllowed(key.Name, text, "letters, digits and punctuation from ASCII");
        }

        // Without a key, a launch that is sent again could start a second sweep.
        var (sweep, once) = (SpecFile.Read(parsed.GetRequiredValue(spec), terminal), parsed.GetValue(key) ?? $"{Guid.NewGuid()}");
        terminal.Out.WriteLine((await new RemoteEngine(client, terminal).LaunchAsync(sweep, once, cancellation)).Id);
        return ExitStatus.Done;
    }

    private async Task<int> ListAsync(SweepClient client, ParseResult parsed, CancellationToken cancellation)
    {
        var sweeps = new List<SweepStatus>();
        string? after = null;
        do
        {
            (var page, after) = await client.ListAsync(after, cancellation);
            sweeps.AddRange(page);
        } while (after is not null);

        if (parsed.GetValue(json))
        {
            sweeps.ForEach(sweep => Print(sweep));
        }
        else
        {
            terminal.Table(
                ["id", "state", "completed", "failed", "total", "launched", "name"],
                sweeps.Select(s =>
                    new[]
                    {
                        s.Id,
                        $"{s.State}".ToLowerInvariant(),
                        $"{s.Completed}",
                        $"{s.Failed}",
                        $"{s.Total}",
                        $"{s.CreatedAt:u}",
                        InputException.Printable(s.Name),
                    }
                ),
                numeric: false
            );
        }

        return ExitStatus.Done;
    }

    private async Task<int> CancelAsync(SweepClient client, ParseResult parsed, CancellationToken cancellation) =>
        Print(await new RemoteEngine(client, terminal).FollowAsync(await client.CancelAsync(Id(parsed), cancellation), null, cancellation));

    private async Task<int> DeleteAsync(SweepClient client, ParseResult parsed, CancellationToken cancellation)
    {
        await client.DeleteAsync(Id(parsed), cancellation);
        terminal.Notice($"Deleted sweep {Id(parsed)}.");
        return ExitStatus.Done;
    }

    private async Task<int> DownloadAsync(SweepClient client, ParseResult parsed, CancellationToken cancellation)
    {
        var engine = new RemoteEngine(client, terminal);
        var status = await engine.StatusAsync(Id(parsed), cancellation);
        if (parsed.GetValue(wait) && !status.HasEnded)
        {
            using var progress = new ProgressBar(terminal, status.Total);
            status = await engine.FollowAsync(status, progress, cancellation);
        }

        if (!status.HasEnded || status.Files.Count == 0)
        {
            var reason = status.HasEnded ? InputException.Printable(status.Detail ?? "", 1000) : "Add --wait to wait for them.";
            terminal.Notice($"Sweep {status.Id} has no files; {status.Completed} of {status.Total} configurations are completed. {reason}");
            return ExitStatus.Incomplete;
        }

        var fingerprint =
            await engine.FingerprintAsync(status.Id, cancellation) ?? throw new AppException("The sweep's manifest cannot be read.", null);
        OutputDirectory.RequireNoOtherBank(status.Files, parsed.GetRequiredValue(directory), fingerprint, parsed.GetValue(force));
        using var output = new OutputDirectory(parsed.GetRequiredValue(directory), fingerprint, parsed.GetValue(force));
        await engine.DownloadAsync(status, output, cancellation);
        return RunCommand.Conclude(terminal, status, output);
    }
}
