using SpikyFunctions.Sweeps;

namespace SpikyFunctions.Cli.Client;

/// <summary>The idempotency key of a run, by which the same command finds its sweep again, whichever release launched it.</summary>
internal static class RunKeys
{
    /// <summary>Stands where two releases put their versions, and must never change. Built outside git, they had this one.</summary>
    private const string Lasting = "0.1.0";

    private const string SecondRelease = "0.1.0+a81cdb464cdc9fe2df5b940d71a24481bf710c45";
    private const string FirstRelease = "0.1.0+d80e441a01505c2dd2ee6ae73705cae9aabbb49c";

    /// <summary>The sweep that an earlier run into this directory launched, as read then, with its key; else a new one.</summary>
    public static async Task<(Reading Reading, string Key)> FindAsync(
        SweepClient client,
        Sweep sweep,
        string directory,
        CancellationToken cancellation
    )
    {
        (Reading, string Key) Run(Reading reading, string version) =>
            (reading, Digest.Of($"{reading.Sweep.Fingerprint} {sweep.Spec.ConfigurationsPerMessage} {version} {directory}"));

        var readings = sweep.Readings;
        string[] versions = [Lasting, SecondRelease, FirstRelease];
        foreach (var run in readings.Distinct().SelectMany(_ => versions, Run))
        {
            if (await client.KnowsKeyAsync(run.Key, cancellation))
            {
                return run;
            }
        }

        // An app of those two releases cannot be asked about keys, so it gets the one that its own command gives.
        return await client.VersionAsync(cancellation) switch
        {
            null => Run(WithoutFileNames(readings[^1]), FirstRelease),
            SecondRelease => Run(WithoutFileNames(readings[^2]), SecondRelease),
            _ => Run(readings[0], Lasting),
        };
    }

    /// <summary>Such an app would refuse that field, which shapes no result.</summary>
    private static Reading WithoutFileNames(Reading reading) =>
        new(() => new(reading.Sweep.Spec with { FileNames = null }, reading.Sweep.Blocks), reading.Lacks);
}
