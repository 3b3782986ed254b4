using SpikyFunctions.Functions.Storage;
using SpikyFunctions.Physics;

namespace SpikyFunctions.Functions.Work;

/// <summary>Sweeps' rows as they were at most a second ago, so that a worker need not read one for every message.</summary>
internal sealed class RecentRows(SweepCatalogue catalogue)
{
    private readonly BoundedCache<(string Sweep, int Round, long Second), Task<SweepRow?>> rows = new(capacity: 64);

    public Task<SweepRow?> OfAsync(WorkMessage message) =>
        rows.GetOrAdd((message.Sweep, message.Round, Environment.TickCount64 / 1000), size: 1, () => catalogue.FindAsync(message.Sweep));
}
