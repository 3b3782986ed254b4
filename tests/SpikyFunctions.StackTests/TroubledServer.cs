namespace SpikyFunctions.StackTests;

/// <summary>The stack of the tests that hold, tamper and kill. They take turns, and each ends the sweeps that it launches.</summary>
public sealed class TroubledServer : Server
{
    /// <summary>With a narrow window, and a second for each attempt at its end, a small sweep goes as a large one does.</summary>
    public TroubledServer() => (Flags, Settings) = (["--threads", "2"], [("SPIKY_QUEUE_WINDOW", "20"), ("SPIKY_STINT_SECONDS", "1")]);
}

[CollectionDefinition]
public sealed class OnTroubledServer : ICollectionFixture<TroubledServer>;
