using System.Net;
using System.Net.Sockets;
using SpikyFunctions.StackTests.Web;

namespace SpikyFunctions.StackTests;

/// <summary>The stack of all tests that use the app as it is meant to be used. They take turns. It is started on a busy port.</summary>
public sealed class PlainServer : Server
{
    public override async ValueTask InitializeAsync()
    {
        using var squatter = new TcpListener(IPAddress.Loopback, 0);
        squatter.Start();
        (Port, Flags) = (((IPEndPoint)squatter.LocalEndpoint).Port, ["--threads", "1"]);

        // Nothing gets lost here, so a busy machine must not be taken for a loss.
        Settings = [("SPIKY_PATIENCE_SECONDS", "300")];
        await base.InitializeAsync();
    }
}

[CollectionDefinition]
public sealed class OnPlainServer : ICollectionFixture<PlainServer>, ICollectionFixture<SharedBrowser>;
