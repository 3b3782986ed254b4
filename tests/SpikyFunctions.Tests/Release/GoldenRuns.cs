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

        /// <summary>The directory of the result files, and what was printed.</summary>
        public async Task<(string Directory, string Console)> OfAsync(string kind)
        {
            if (!calls.TryGetValue(kind, out var call))
            {
                // The release's results are in the way, so a fingerprint that has drifted is refused.
                var manifest = Path.Combine(Directory.CreateDirectory(folder[kind]).FullName, "manifest.json");
                File.Copy(Golden.PathOf("golden", kind, "expected/manifest.json"), manifest);
                var spec = Golden.PathOf("golden", kind, "spec.json");
                calls[kind] = call = await Call.SpikyAsync("run", spec, "--out", folder[kind], "--engine", "in-process");
            }

            Assert.True(call.Status == 0, call.Error);
            return (folder[kind], call.Out);
        }

        public void Dispose() => folder.Dispose();
    }
}
