using System.Runtime.InteropServices;
using SpikyFunctions.Cli;
using SpikyFunctions.Cli.Output;
using SpikyFunctions.Lal.Calls;
using SpikyFunctions.Lal.Native;

if (args is [LalProcess.Verb, var library, var log])
{
    return Responder.Run(library, log);
}

using var interrupted = new CancellationTokenSource();
void Interrupt(PosixSignalContext signal)
{
    // The first signal stops things in order. A second one ends the process at once.
    signal.Cancel = !interrupted.IsCancellationRequested;
    _ = interrupted.CancelAsync();
}

using var ctrlC = PosixSignalRegistration.Create(PosixSignal.SIGINT, Interrupt);
using var terminate = PosixSignalRegistration.Create(PosixSignal.SIGTERM, Interrupt);
return await Spiky.RunAsync(args, new Terminal(Console.Out, Console.Error, IsInteractive: !Console.IsErrorRedirected), interrupted.Token);
