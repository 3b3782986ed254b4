using System.Diagnostics;
using SpikyFunctions.Cli.Output;
using SpikyFunctions.Sweeps;

namespace SpikyFunctions.Cli.Client;

/// <summary>Runs a sweep in the Functions app, local or deployed, and fetches its files. It rides out restarts of the app.</summary>
internal sealed class RemoteEngine(SweepClient client, Terminal terminal)
{
    private readonly Outages outages = new(terminal);

    /// <summary>The same sweep into the same directory is the same launch, so running it again continues it.</summary>
    public async Task<SweepStatus> RunAsync(Sweep asked, OutputDirectory output, CancellationToken cancellation)
    {
        var (reading, key) = await outages.RideOutAsync(() => RunKeys.FindAsync(client, asked, output.Root, cancellation), cancellation);
        var sweep = reading.Sweep;
        var status = await LaunchAsync(sweep, key, cancellation);
        if (status.State is SweepState.Failed or SweepState.Cancelled)
        {
            status = await outages.RideOutAsync(() => client.RetryAsync(status.Id, cancellation), cancellation);
        }

        terminal.Notice(status.Completed > 0 ? $"Continuing sweep {status.Id}." : $"Launched sweep {status.Id}.");
        if (reading.Notice is { } difference)
        {
            terminal.Notice(difference);
        }

        using var progress = new ProgressBar(terminal, sweep.Total) { LaddersEnd = sweep.LaddersEnd };
        return await outages.RideOutAsync(FinishAsync, cancellation);

        async Task<SweepStatus> FinishAsync()
        {
            // After an outage, storage may have forgotten the sweep. Launching it again is harmless if it has not.
            status = outages.IsUnderWay ? await client.LaunchAsync(sweep, key, outages.End, cancellation) : status;
            status = await PollAsync(status, progress, cancellation);
            return await FetchAsync(status, output, cancellation);
        }
    }

    /// <summary>Launches a sweep once, however often the request must be sent.</summary>
    public Task<SweepStatus> LaunchAsync(Sweep sweep, string key, CancellationToken cancellation) =>
        outages.RideOutAsync(() => client.LaunchAsync(sweep, key, outages.End, cancellation), cancellation);

    /// <summary>Waits until the sweep has ended.</summary>
    public Task<SweepStatus> FollowAsync(SweepStatus status, ProgressBar? progress, CancellationToken cancellation) =>
        outages.RideOutAsync(() => PollAsync(status, progress, cancellation), cancellation);

    public Task<SweepStatus> StatusAsync(string id, CancellationToken cancellation) =>
        outages.RideOutAsync(() => client.StatusAsync(id, cancellation), cancellation);

    /// <summary>The fingerprint in a sweep's manifest; null where that cannot be read.</summary>
    public Task<string?> FingerprintAsync(string id, CancellationToken cancellation) =>
        outages.RideOutAsync(
            async () =>
            {
                using var manifest = new MemoryStream();
                await client.DownloadAsync(id, ResultFiles.Manifest, manifest, cancellation);
                manifest.Position = 0;
                return OutputDirectory.FingerprintIn(manifest);
            },
            cancellation
        );

    public Task DownloadAsync(SweepStatus status, OutputDirectory output, CancellationToken cancellation) =>
        outages.RideOutAsync(() => FetchAsync(status, output, cancellation), cancellation);

    /// <summary>Polls until the sweep has ended, and passes on why it waits.</summary>
    private async Task<SweepStatus> PollAsync(SweepStatus status, ProgressBar? progress, CancellationToken cancellation)
    {
        var (clock, told, pace) = (Stopwatch.StartNew(), new Stopwatch(), new PollPace());
        for (; ; status = await client.StatusAsync(status.Id, cancellation))
        {
            progress?.Report(status.Completed + status.Failed);
            if (status.HasEnded)
            {
                return status;
            }

            outages.End();
            if (status.Detail is { } detail && (!told.IsRunning || told.Elapsed.TotalSeconds > 30))
            {
                terminal.Notice(InputException.Printable(detail, 1000));
                told.Restart();
            }

            await Task.Delay(pace.After(status.Total - status.Completed - status.Failed, clock.Elapsed), cancellation);
        }
    }

    private async Task<SweepStatus> FetchAsync(SweepStatus status, OutputDirectory output, CancellationToken cancellation)
    {
        if (status.Files.Count == 0)
        {
            return status;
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
        return status;
    }
}
