namespace SpikyFunctions.StackTests.Web;

/// <summary>The tests of this folder share one server.</summary>
[CollectionDefinition]
public sealed class WebServer : ICollectionFixture<Server>;
