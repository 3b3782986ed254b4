namespace SpikyFunctions.StackTests.Release;

/// <summary>One stack for the samples of all releases, with vectors of a width at which they all hold.</summary>
[CollectionDefinition(nameof(ReleaseServer))]
public sealed class ReleaseServer : ICollectionFixture<ReleaseServer.Running>
{
    public sealed class Running : IAsyncLifetime
    {
        public Server Server { get; } = new();

        public async ValueTask InitializeAsync() => await Server.StartAsync(workers: true, Golden.WithoutAvx512);

        public ValueTask DisposeAsync() => Server.DisposeAsync();
    }
}
