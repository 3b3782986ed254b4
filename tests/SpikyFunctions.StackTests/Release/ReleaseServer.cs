namespace SpikyFunctions.StackTests.Release;

/// <summary>One stack for the samples of all releases, with vectors of a width at which they all hold.</summary>
public sealed class ReleaseServer : Server
{
    public ReleaseServer() => Settings = [Golden.WithoutAvx512];
}

[CollectionDefinition]
public sealed class OnReleaseServer : ICollectionFixture<ReleaseServer>;
