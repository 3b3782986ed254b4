using System.Collections.Concurrent;
using System.Threading.Channels;
using Grpc.Core;
using Microsoft.Extensions.Logging;
using SpikyFunctions.LocalHost.Worker.Protocol;

namespace SpikyFunctions.LocalHost.Worker;

/// <summary>The conversation with one worker process.</summary>
internal sealed class WorkerChannel(ILoggerProvider log)
{
    private readonly Channel<Envelope> outbox = Channel.CreateUnbounded<Envelope>(new() { SingleReader = true });
    private readonly Channel<Envelope> replies = Channel.CreateUnbounded<Envelope>();
    private readonly ConcurrentDictionary<string, TaskCompletionSource<InvocationReply>> pending = new();

    /// <summary>What the worker must say first. Only a process that we started knows it.</summary>
    public string WorkerId { get; } = Guid.NewGuid().ToString();

    /// <summary>Has the worker start, and load each function of the app.</summary>
    public async Task<IReadOnlyList<FunctionMetadata>> LoadAppAsync(string directory, CancellationToken cancellation)
    {
        async Task<Envelope> Ask(Envelope request)
        {
            outbox.Writer.TryWrite(request);
            return await replies.Reader.ReadAsync(cancellation);
        }

        Check((
                await Ask(
                    new()
                    {
                        Init = new()
                        {
                            HostVersion = "4.0.0",
                            AppDirectory = directory,
                            WorkerDirectory = directory,
                        },
                    }
                )
            ).InitReply.Outcome);
        var app = (await Ask(new() { Describe = new() { AppDirectory = directory } })).DescribeReply;
        Check(app.Outcome);
        foreach (var function in app.Functions)
        {
            Check((
                    await Ask(
                        new()
                        {
                            Load = new() { Id = function.Id, Metadata = function },
                        }
                    )
                ).LoadReply.Outcome);
        }

        return app.Functions;
    }

    /// <summary>Runs a function. Cancellation is passed on to the worker, whose answer is still awaited.</summary>
    /// <exception cref="OperationCanceledException">The function gave way to the cancellation.</exception>
    /// <exception cref="WorkerProcessExitException">The worker ended before it answered.</exception>
    public async Task<Value?> InvokeAsync(Invocation invocation, CancellationToken cancellation)
    {
        var answer = pending[invocation.Id] = new(TaskCreationOptions.RunContinuationsAsynchronously);
        if (!outbox.Writer.TryWrite(new Envelope { Invocation = invocation }))
        {
            Close();
        }

        await using var relay = cancellation.Register(() =>
            outbox.Writer.TryWrite(new Envelope { Cancel = new() { InvocationId = invocation.Id } })
        );
        var reply = await answer.Task;
        if (reply.Outcome.Status == Outcome.Types.Status.Cancelled)
        {
            cancellation.ThrowIfCancellationRequested();
        }

        Check(reply.Outcome);
        return reply.Value;
    }

    /// <summary>Carries messages both ways until the worker hangs up.</summary>
    public async Task ServeAsync(
        IAsyncStreamReader<Envelope> incoming,
        IServerStreamWriter<Envelope> outgoing,
        CancellationToken cancellation
    )
    {
        await Task.WhenAny(ReceiveAsync(incoming, cancellation), SendAsync(outgoing, cancellation));
        Close();
    }

    /// <summary>Fails whatever still waits for an answer, and all later calls.</summary>
    public void Close()
    {
        outbox.Writer.TryComplete();
        replies.Writer.TryComplete();
        foreach (var id in pending.Keys)
        {
            _ = pending.TryRemove(id, out var answer) && answer.TrySetException(new WorkerProcessExitException());
        }
    }

    /// <summary>The Durable extension takes an activity's error out of a message in exactly this form.</summary>
    private static void Check(Outcome outcome)
    {
        if (outcome.Status != Outcome.Types.Status.Success)
        {
            throw new InvalidOperationException(
                $"Result: Failure\nException: {outcome.Error?.Message}\nStack: {outcome.Error?.StackTrace}"
            );
        }
    }

    private async Task SendAsync(IServerStreamWriter<Envelope> outgoing, CancellationToken cancellation)
    {
        await foreach (var message in outbox.Reader.ReadAllAsync(cancellation))
        {
            await outgoing.WriteAsync(message, CancellationToken.None);
        }
    }

    private async Task ReceiveAsync(IAsyncStreamReader<Envelope> incoming, CancellationToken cancellation)
    {
        await foreach (var message in incoming.ReadAllAsync(cancellation))
        {
            if (message.InvocationReply is { } reply)
            {
                _ = pending.TryRemove(reply.Id, out var answer) && answer.TrySetResult(reply);
            }
            else if (message.Log is { } entry)
            {
                log.CreateLogger(entry.Category)
                    .Relay((LogLevel)entry.Level, entry.Error is null ? entry.Message : $"{entry.Message} {entry.Error.Message}");
            }
            else
            {
                replies.Writer.TryWrite(message);
            }
        }
    }
}

/// <summary>The Durable extension knows this type by its name, and then runs the work again instead of failing it.</summary>
internal sealed class WorkerProcessExitException() : Exception("The worker process has ended.");
