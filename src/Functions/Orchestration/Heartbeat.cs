using Azure;
using SpikyFunctions.Functions.Publishing;
using SpikyFunctions.Functions.Storage;

namespace SpikyFunctions.Functions.Orchestration;

/// <summary>Shows, until it is disposed, that a sweep's owner is alive during a long activity.</summary>
internal sealed class Heartbeat : IAsyncDisposable
{
    private readonly PeriodicTimer timer;
    private readonly Task beating;

    public Heartbeat(SweepCatalogue catalogue, Claim claim, TimeSpan interval)
    {
        timer = new PeriodicTimer(interval);
        beating = BeatAsync(catalogue, claim);
    }

    public async ValueTask DisposeAsync()
    {
        timer.Dispose();
        await beating;
    }

    private async Task BeatAsync(SweepCatalogue catalogue, Claim claim)
    {
        while (await timer.WaitForNextTickAsync())
        {
            try
            {
                await catalogue.UpdateAsync(
                    claim.Sweep,
                    row => row.IsOwnedBy(claim.Owner),
                    row => row with { HeartbeatAt = DateTimeOffset.UtcNow }
                );
            }
            catch (Exception e) when (e is RequestFailedException or AggregateException)
            {
                // The next beat may get through. If none does, a new owner is just what the sweep needs.
            }
        }
    }
}
