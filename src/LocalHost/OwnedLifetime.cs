using Microsoft.Extensions.Hosting;

namespace SpikyFunctions.LocalHost;

/// <summary>Leaves Ctrl-C to the program that owns the stack, which stops its parts in order.</summary>
internal sealed class OwnedLifetime : IHostLifetime
{
    public Task WaitForStartAsync(CancellationToken cancellationToken) => Task.CompletedTask;

    public Task StopAsync(CancellationToken cancellationToken) => Task.CompletedTask;
}
