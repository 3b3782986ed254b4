using System.CommandLine;
using SpikyFunctions.LocalHost.Hosts;

namespace SpikyFunctions.Cli.Commands;

/// <summary><c>spiky host</c>: what <c>spiky serve --hosts</c> starts for each host. It is not for users.</summary>
internal sealed class HostCommand : Command
{
    private const string Word = "host";

    public HostCommand()
        : base(Word)
    {
        Hidden = true;
        SetAction((_, cancellation) => SharedHost.RunAsync(cancellation));
    }

    public static IReadOnlyList<string> Invocation => [typeof(HostCommand).Assembly.Location, Word];
}
