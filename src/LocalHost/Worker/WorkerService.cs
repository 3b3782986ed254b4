using Grpc.Core;
using SpikyFunctions.LocalHost.Worker.Protocol;

namespace SpikyFunctions.LocalHost.Worker;

/// <summary>The gRPC endpoint that a worker calls when it starts.</summary>
internal sealed class WorkerService : FunctionRpc.FunctionRpcBase
{
    /// <summary>The channel of the worker that was started last.</summary>
    public WorkerChannel? Expected { get; set; }

    public override async Task EventStream(
        IAsyncStreamReader<Envelope> requestStream,
        IServerStreamWriter<Envelope> responseStream,
        ServerCallContext context
    )
    {
        if (await requestStream.MoveNext() && Expected is { } channel && requestStream.Current.Hello?.WorkerId == channel.WorkerId)
        {
            await channel.ServeAsync(requestStream, responseStream, context.CancellationToken);
        }
    }
}
