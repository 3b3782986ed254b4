using System.CommandLine;
using System.CommandLine.Invocation;
using SpikyFunctions.Cli.Client;
using SpikyFunctions.Cli.Commands;
using SpikyFunctions.Cli.Output;
using SpikyFunctions.LocalHost;
using SpikyFunctions.Physics.Signals;

namespace SpikyFunctions.Cli;

/// <summary>The <c>spiky</c> command: its subcommands, and how their outcomes become exit statuses.</summary>
internal static class Spiky
{
    public static async Task<int> RunAsync(string[] arguments, Terminal terminal, CancellationToken cancellation)
    {
        var banksim = new BanksimCommand(terminal);
        var root = new RootCommand("Fitting factors of spiky templates for precessing binaries.")
        {
            new RunCommand(terminal),
            new ServeCommand(terminal),
            new AddHostCommand(terminal),
            new HostCommand(),
            new SearchCommand(terminal),
            banksim,
            new BankCommand(terminal),
            new MergeCommand(terminal),
            new WaveformCommand(terminal),
            new InspectCommand(terminal),
            new ReproduceCommand(terminal),
        };
        foreach (var command in new RemoteCommands(terminal).All)
        {
            root.Add(command);
        }

        try
        {
            var words = arguments is [] ? ["--help"] : arguments[0] == banksim.Name ? banksim.SpeltOut(arguments) : arguments;
            var parsed = root.Parse(words, new ParserConfiguration { ResponseFileTokenReplacer = null });
            if (parsed.Action is ParseErrorAction)
            {
                throw new InputException($"{string.Join(' ', parsed.Errors.Select(error => error.Message))} See --help.");
            }

            var invocation = new InvocationConfiguration
            {
                EnableDefaultExceptionHandler = false,
                ProcessTerminationTimeout = null,
                Output = terminal.Out,
                Error = terminal.Error,
            };
            return await parsed.InvokeAsync(invocation, cancellation);
        }
        catch (OperationCanceledException) when (cancellation.IsCancellationRequested)
        {
            terminal.Notice("Interrupted.");
            return ExitStatus.Incomplete;
        }
        catch (WaveformException e)
        {
            terminal.Notice($"error: this binary {e.Message}.");
            return ExitStatus.BadInput;
        }
        catch (Exception e) when (e is InputException or LocalHostException or AppException or IOException or UnauthorizedAccessException)
        {
            terminal.Notice($"error: {e.Message}");
            return e is InputException or LocalHostException { IsBadInput: true } or AppException { IsBadInput: true }
                ? ExitStatus.BadInput
                : ExitStatus.Incomplete;
        }
        catch (Exception e)
        {
            terminal.Notice($"error: {Unforeseen(e)} Whatever was finished is kept, and the same command continues from there.");
            return ExitStatus.Incomplete;
        }
    }

    /// <summary>A fault that no check foresaw, in one line. Its place in the code is all that a report needs of the stack.</summary>
    private static string Unforeseen(Exception error) =>
        error.GetBaseException() is var cause && cause is OutOfMemoryException
            ? "there is not enough memory. Allow more, or ask for less: fewer threads, a sample of the table's rows, or a higher fLow."
            : $"this program has a fault, which is worth reporting ({cause.GetType().Name} in {cause.TargetSite?.DeclaringType?.Name}."
                + $"{cause.TargetSite?.Name}: {InputException.Printable(cause.Message, 300)}).";
}
