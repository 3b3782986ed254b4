using System.Diagnostics;
using System.Net;
using SpikyFunctions.Cli.Output;
using SpikyFunctions.Contracts;
using SpikyFunctions.Sweeps;

namespace SpikyFunctions.Cli.Client;

/// <summary>Runs a sweep in the Functions app, local or deployed, and fetches its files. It rides out restarts of the app.</summary>
internal sealed class RemoteEngine(SweepClient client, Terminal terminal)
{
    private static readonly TimeSpan LongestOutage = TimeSpan.FromMinutes(2);

    /// <summary>The same sweep into the same directory is the same launch, so running it again continues it.</summary>
    public async Task<SweepStatus> RunAsync(Sweep sweep, OutputDirectory output, CancellationToken cancellation)
    {
        var key = Digest.Of($"{sweep.Fingerprint} {sweep.Spec.ConfigurationsPerMessage} {Formats.ProductVersion} {output.Root}");
        var status = await client.LaunchAsync(sweep, key, cancellation);
        if (status.State is SweepState.Failed or SweepState.Cancelled)
        {
            status = await client.RetryAsync(status.Id, cancellation);
        }

        terminal.Notice(status.Completed > 0 ? $"Continuing sweep {status.Id}." : $"Launched sweep {status.Id}.");
        using var progress = new ProgressBar(terminal, sweep.Total) { LaddersEnd = sweep.BatchesOf(1).LoneEnd };
        for (var outage = new Stopwatch(); ;)
        {
            try
            {
                // After an outage, storage may have forgotten the sweep. Launching it again is harmless if it has not.
                status = outage.IsRunning ? await client.LaunchAsync(sweep, key, cancellation) : status;
                status = await FollowAsync(status, progress, outage.Reset, cancellation);
                await DownloadAsync(status, output, cancellation);
                return status;
            }
            catch (AppException e)
                when (outage.Elapsed < LongestOutage && (e.IsTransient || (e.Status == HttpStatusCode.NotFound && outage.IsRunning)))
            {
                if (!outage.IsRunning)
                {
                    terminal.Notice($"Waiting for the app. {e.Message}");
                    outage.Start();
                }

                await Task.Delay(500, cancellation);
            }
        }
    }

    /// <summary>Polls until the sweep has ended, and passes on why it waits.</summary>
    public async Task<SweepStatus> FollowAsync(SweepStatus status, ProgressBar? progress, Action? onAnswer, CancellationToken cancellation)
    {
        var (clock, told, pace) = (Stopwatch.StartNew(), new Stopwatch(), new PollPace());
        for (; ; status = await client.StatusAsync(status.Id, cancellation))
        {
            progress?.Report(status.Completed + status.Failed);
            if (status.HasEnded)
            {
                return status;
            }

            onAnswer?.Invoke();
            if (status.Detail is { } detail && (!told.IsRunning || told.Elapsed.TotalSeconds > 30))
            {
                terminal.Notice(InputException.Printable(detail, 1000));
                told.Restart();
            }

            await Task.Delay(pace.After(status.Total - status.Completed - status.Failed, clock.Elapsed), cancellation);
        }
    }

    public async Task DownloadAsync(SweepStatus status, OutputDirectory output, CancellationToken cancellation)
    {
        if (status.Files.Count == 0)
        {
            return;
        }

        // Names come from the network, so only plain ones reach the disk.
        var names = status.Files.Where(name =>
            name.Length > 0 && name[0] != '.' && name.All(c => char.IsAsciiLetterOrDigit(c) || c is '.' or '-')
        );

        // Each is begun here, in order, before its download first waits.
        await Task.WhenAll(
            names.Distinct().Select(async name =>
            {
                await using var file = output.Create(name);
                await client.DownloadAsync(status.Id, name, file, cancellation);
            })
        );
        await output.CommitAsync();
    }
}
