using System.Net;
using System.Net.Sockets;
using SpikyFunctions.Cli.Client;

namespace SpikyFunctions.Tests.Commands;

/// <summary>A request may take any time while it moves, and none while it does not. The clock is the test's own.</summary>
public sealed class SlowLineTests : IDisposable
{
    private static readonly TimeSpan Pause = Watchdog.Patience - TimeSpan.FromSeconds(1);

    private readonly HandClock clock = new();
    private readonly TcpListener listener = new(IPAddress.Loopback, 0);

    public SlowLineTests() => listener.Start();

    private static CancellationToken Cancellation => TestContext.Current.CancellationToken;

    private Uri Address => new($"http://{listener.LocalEndpoint}");

    public void Dispose() => listener.Dispose();

    [Fact]
    public async Task An_upload_that_keeps_moving_may_take_an_hour()
    {
        using var watchdog = new Watchdog(clock, Cancellation);
        using var content = watchdog.Sending(new byte[1 << 20]);
        using var line = new SlowStream(() => clock.Advance(Pause));
        await content.CopyToAsync(line, Cancellation);

        Assert.Equal((1 << 20, 1 << 20, false), (content.Headers.ContentLength, line.Length, watchdog.HasGivenUp));
        Assert.True(clock.Elapsed > TimeSpan.FromHours(1));
    }

    [Fact]
    public async Task So_may_a_download()
    {
        using var client = new SweepClient(Address, key: null, clock);
        using var file = new SlowStream(() => clock.Advance(Pause));
        var download = client.DownloadAsync("id", "results.jsonl", file, Cancellation);
        using var app = await AnswerAsync(sent: 1 << 20);
        await download;

        Assert.Equal(1 << 20, file.Length);
        Assert.True(clock.Elapsed > TimeSpan.FromHours(1));
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task One_that_falls_silent_or_is_reset_is_given_up_and_may_be_tried_again(bool isReset)
    {
        var waiting = new TaskCompletionSource(TaskCreationOptions.RunContinuationsAsynchronously);
        using var client = new SweepClient(Address, key: null, clock);
        using var file = new SlowStream(() => clock.OnSet = () => waiting.TrySetResult());
        var download = client.DownloadAsync("id", "results.jsonl", file, Cancellation);
        using var app = await AnswerAsync(sent: 1);

        // The byte has been written, and the alarm has been set again for the next.
        await waiting.Task.WaitAsync(Eventually.Limit, Cancellation);
        if (isReset)
        {
            app.Close(timeout: 0);
        }
        else
        {
            clock.Advance(Watchdog.Patience);
        }

        var fault = await Assert.ThrowsAsync<AppException>(() => download.WaitAsync(Eventually.Limit, Cancellation));
        Assert.Equal((true, false, !isReset), (fault.IsTransient, fault.NobodyIsThere, fault.Message.Contains("nothing has moved")));
    }

    [Fact]
    public async Task An_address_where_nobody_listens_is_not_waited_for()
    {
        // The port stays the test's own, but takes no connection.
        using var socket = new Socket(SocketType.Stream, ProtocolType.Tcp);
        socket.Bind(new IPEndPoint(IPAddress.Loopback, 0));
        using var folder = new TestFolder();
        var url = $"http://127.0.0.1:{((IPEndPoint)socket.LocalEndPoint!).Port}";
        var call = await Call.SpikyAsync("run", Repository.PathOf("examples/quickstart.json"), "--out", folder["out"], "--url", url);

        Assert.Equal(1, call.Status);
        Assert.StartsWith("error: The app at 127.0.0.1", call.Error);
    }

    /// <summary>Announces a file of one mebibyte, and sends so many bytes of it.</summary>
    private async Task<Socket> AnswerAsync(int sent)
    {
        var socket = await listener.AcceptSocketAsync(Cancellation);
        await using var stream = new NetworkStream(socket);
        await stream.ReadAtLeastAsync(new byte[4096], 1, cancellationToken: Cancellation);
        await stream.WriteAsync((byte[])[.. "HTTP/1.1 200 OK\r\nContent-Length: 1048576\r\n\r\n"u8, .. new byte[sent]], Cancellation);
        return socket;
    }

    private sealed class SlowStream(Action onWrite) : MemoryStream
    {
        public override ValueTask WriteAsync(ReadOnlyMemory<byte> buffer, CancellationToken cancellationToken = default)
        {
            onWrite();
            return base.WriteAsync(buffer, cancellationToken);
        }
    }

    /// <summary>A clock with one alarm, which moves only when it is told to.</summary>
    private sealed class HandClock : TimeProvider, ITimer
    {
        private Action? ring;
        private TimeSpan due;

        public TimeSpan Elapsed { get; private set; }

        public Action? OnSet { get; set; }

        public void Advance(TimeSpan time)
        {
            if ((Elapsed += time) >= due)
            {
                ring?.Invoke();
            }
        }

        public override ITimer CreateTimer(TimerCallback callback, object? state, TimeSpan dueTime, TimeSpan period)
        {
            Change(dueTime, period);
            ring = () => callback(state);
            return this;
        }

        public bool Change(TimeSpan dueTime, TimeSpan period)
        {
            due = Elapsed + dueTime;
            OnSet?.Invoke();
            return true;
        }

        public void Dispose() => ring = null;

        public ValueTask DisposeAsync() => ValueTask.CompletedTask;
    }
}
