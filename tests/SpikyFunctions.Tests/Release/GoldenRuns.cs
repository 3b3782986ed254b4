using SpikyFunctions.Tests.Commands;

namespace SpikyFunctions.Tests.Release;

/// <summary>Today's results for the golden specs. Each runs once, for all the tests that look at it.</summary>
[CollectionDefinition(nameof(GoldenRuns))]
public sealed class GoldenRuns : ICollectionFixture<GoldenRuns.Results>
{
    public sealed class Results : IDisposable
    {
        private readonly TestFolder folder = new();
        private readonly Dictionary<string, Call> calls = [];
        private NarrowSpiky? narrow;

        /// <summary>The directory of the result files, and what was printed.</summary>
        public async Task<(string Directory, string Console)> OfAsync(string release, string kind)
        {
            var (sample, directory) = (Golden.Sample(release, "golden", kind), folder[$"{release}-{kind}"]);
            if (!calls.TryGetValue(sample, out var call))
            {
                // The release's results are in the way, so a fingerprint that has drifted is refused.
                Directory.CreateDirectory(directory);
                File.Copy($"{sample}/expected/manifest.json", $"{directory}/manifest.json");
                calls[sample] = call = await RunAsync(release, $"{sample}/spec.json", directory);
            }

            Assert.True(call.Status == 0, call.Error);
            return (directory, call.Out);
        }

        public void Dispose()
        {
            narrow?.Dispose();
            folder.Dispose();
        }

        /// <summary>Runs a spec in process, with vectors of a width at which the release's samples hold.</summary>
        internal Task<Call> RunAsync(string release, string spec, string directory)
        {
            string[] command = ["run", spec, "--out", directory, "--engine", "in-process"];
            return release == Golden.First ? Call.SpikyAsync(command) : (narrow ??= new()).CallAsync(command);
        }
    }
}
