using Microsoft.Extensions.Logging;

namespace SpikyFunctions.LocalHost;

/// <summary>One text file for what the host, the extensions, the app and Azurite have to say.</summary>
/// <param name="writer">Takes the lines.</param>
/// <param name="host">The name that follows each entry's time, where there are several hosts.</param>
internal sealed class HostLog(TextWriter writer, string? host = null) : ILoggerProvider
{
    private readonly TextWriter file = TextWriter.Synchronized(writer);
    private readonly string label = host is null ? "" : $"{host} ";
    private volatile bool closed;

    /// <summary>The file has no buffer, in which a line that found no room would stay to fail the closing too.</summary>
    public static HostLog Create(string path) =>
        new(new StreamWriter(new FileStream(path, FileMode.Create, FileAccess.Write, FileShare.Read, bufferSize: 0)) { AutoFlush = true });

    public ILogger CreateLogger(string categoryName) => new Logger(this, categoryName);

    public void Dispose()
    {
        closed = true;
        file.Dispose();
    }

    public void Write(string line)
    {
        try
        {
            file.WriteLine(line);
        }
        catch (Exception e) when (e is IOException || closed)
        {
            // A full disk, or a listener that outlives the stack, must not fail the work that it reports on.
        }
    }

    private sealed class Logger(HostLog log, string category) : ILogger
    {
        public IDisposable? BeginScope<TState>(TState state)
            where TState : notnull => null;

        // The storage SDK reports each routine 404 and 409 as a warning, and so does the scaler of a queue that is not there yet.
        public bool IsEnabled(LogLevel logLevel) =>
            logLevel
            >= (
                category.StartsWith("Spiky", StringComparison.Ordinal) ? LogLevel.Information
                : category == "Azure.Core" || category.EndsWith(".QueueMetricsProvider", StringComparison.Ordinal) ? LogLevel.Error
                : LogLevel.Warning
            );

        public void Log<TState>(
            LogLevel logLevel,
            EventId eventId,
            TState state,
            Exception? exception,
            Func<TState, Exception?, string> formatter
        )
        {
            if (IsEnabled(logLevel))
            {
                log.Write($"{DateTime.UtcNow:O} {log.label}{logLevel} {category}: {formatter(state, exception)} {exception}".TrimEnd());
            }
        }
    }
}

internal static partial class Logs
{
    /// <summary>A line that another process wrote.</summary>
    [LoggerMessage(Message = "{Line}")]
    public static partial void Relay(this ILogger logger, LogLevel level, string line);

    [LoggerMessage(LogLevel.Information, "Draining; {Count} invocations are running.")]
    public static partial void Draining(this ILogger logger, int count);

    [LoggerMessage(LogLevel.Information, "Handing over to the other hosts; {Count} invocations are running.")]
    public static partial void HandingOver(this ILogger logger, int count);

    [LoggerMessage(LogLevel.Information, "The scaler wants {Wanted} instances of {Function}, so one is added.")]
    public static partial void ScalingOut(this ILogger logger, string function, int wanted);

    [LoggerMessage(LogLevel.Information, "The scaler wants {Wanted} instances of {Function}, so one drains; {Count} invocations run.")]
    public static partial void ScalingIn(this ILogger logger, string function, int wanted, int count);

    [LoggerMessage(LogLevel.Information, "An invocation of {Function} was cancelled.")]
    public static partial void Cancelled(this ILogger logger, string function);

    [LoggerMessage(LogLevel.Error, "The host failed while it called {Function}.")]
    public static partial void CallFailed(this ILogger logger, Exception exception, string function);

    [LoggerMessage(LogLevel.Error, "A queue listener has failed.")]
    public static partial void ListenerFailed(this ILogger logger, Exception exception);
}
