using System.Diagnostics;
using System.Net;
using SpikyFunctions.Cli.Output;

namespace SpikyFunctions.Cli.Client;

/// <summary>Rides out the times in which the app is starting, restarting or out of reach.</summary>
internal sealed class Outages(Terminal terminal)
{
    private static readonly TimeSpan Longest = TimeSpan.FromMinutes(2);

    private readonly Stopwatch current = new();

    /// <summary>Whether a request has failed, and nothing has been achieved since.</summary>
    public bool IsUnderWay => current.IsRunning;

    /// <summary>Tells of progress, after which the next failure begins a new outage.</summary>
    public void End() => current.Reset();

    /// <summary>Repeats work that is safe to repeat, until it succeeds or an outage has lasted too long.</summary>
    public async Task<T> RideOutAsync<T>(Func<Task<T>> work, CancellationToken cancellation)
    {
        while (true)
        {
            try
            {
                var result = await work();
                End();
                return result;
            }
            catch (AppException e) when (current.Elapsed < Longest && MayPass(e))
            {
                if (!IsUnderWay)
                {
                    terminal.Notice($"Waiting for the app. {e.Message}");
                    current.Start();
                }

                await Task.Delay(500, cancellation);
            }
        }
    }

    private bool MayPass(AppException e) => (e.IsTransient && !e.NobodyIsThere) || (e.Status == HttpStatusCode.NotFound && IsUnderWay);
}
