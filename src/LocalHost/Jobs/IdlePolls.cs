using System.Collections.Concurrent;
using System.Globalization;
using System.Web;
using Azure.Core;
using Azure.Core.Pipeline;

namespace SpikyFunctions.LocalHost.Jobs;

/// <summary>
/// Spares Azurite the polls of empty queues, each of which takes milliseconds from the searches. A host that is alone fills Durable's
/// queues and the poison queues itself, so it knows when there is something to fetch. After an empty answer, the next poll waits for that.
/// </summary>
internal sealed class IdlePolls : HttpPipelinePolicy
{
    /// <summary>Messages from an earlier run, or from another program, are found within this time.</summary>
    private const long LongestWait = 2000;

    private readonly ConcurrentDictionary<string, Schedule> queues = new();

    public override async ValueTask ProcessAsync(HttpMessage message, ReadOnlyMemory<HttpPipelinePolicy> pipeline)
    {
        var (method, uri) = (message.Request.Method, message.Request.Uri);
        var (queue, isAboutMessages) = uri.Path.Trim('/').Split('/') switch
        {
            [_, var name, "messages", ..] => (name, true),
            [_, var name] when name.EndsWith("-poison", StringComparison.Ordinal) => (name, false),
            _ => (null, false),
        };
        if (queue is null || method == RequestMethod.Delete || uri.Query.Contains("peekonly", StringComparison.Ordinal))
        {
            await ProcessNextAsync(message, pipeline);
        }
        else if (method != RequestMethod.Get)
        {
            await ProcessNextAsync(message, pipeline);

            // Only a message that this host adds shows that the queue is its own. One that it hands back does not.
            var schedule = method == RequestMethod.Post ? ScheduleOf(queue) : queues.GetValueOrDefault(queue);
            schedule?.Expect(
                1000 * long.Parse(HttpUtility.ParseQueryString(uri.Query)["visibilitytimeout"] ?? "0", CultureInfo.InvariantCulture)
            );
        }
        else
        {
            var schedule = isAboutMessages ? queues.GetValueOrDefault(queue) : ScheduleOf(queue);
            await (schedule?.WaitAsync(message.CancellationToken) ?? Task.CompletedTask);
            await ProcessNextAsync(message, pipeline);
            if (
                message.Response.Status == 200
                && (!isAboutMessages || message.Response.Content.ToMemory().Span.IndexOf("<MessageId>"u8) >= 0)
            )
            {
                schedule?.Expect(0);
            }
        }
    }

    public override void Process(HttpMessage message, ReadOnlyMemory<HttpPipelinePolicy> pipeline) => ProcessNext(message, pipeline);

    private Schedule ScheduleOf(string queue) => queues.GetOrAdd(queue, _ => new Schedule());

    /// <summary>The moments at which one queue is worth a poll, in milliseconds of <see cref="Environment.TickCount64"/>.</summary>
    private sealed class Schedule
    {
        // Azurite's clock and this one round differently.
        private const long Margin = 20;

        private readonly SortedSet<long> due = [];
        private TaskCompletionSource changed = new(TaskCreationOptions.RunContinuationsAsynchronously);

        public void Expect(long delay)
        {
            lock (due)
            {
                due.Add(Environment.TickCount64 + (delay > 0 ? delay + Margin : 0));
                changed.SetResult();
                changed = new(TaskCreationOptions.RunContinuationsAsynchronously);
            }
        }

        public async Task WaitAsync(CancellationToken cancellation)
        {
            for (var latest = Environment.TickCount64 + LongestWait; ; cancellation.ThrowIfCancellationRequested())
            {
                Task pause;
                lock (due)
                {
                    var now = Environment.TickCount64;
                    if (due.RemoveWhere(moment => moment <= now) > 0 || now >= latest)
                    {
                        return;
                    }

                    pause = changed.Task.WaitAsync(TimeSpan.FromMilliseconds(due.Append(latest).Min() - now), cancellation);
                }

                await pause.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            }
        }
    }
}
