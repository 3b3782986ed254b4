using System.Net;

namespace SpikyFunctions.Cli.Client;

/// <summary>The Functions app refused a request, or could not be reached (no <paramref name="status"/>).</summary>
internal sealed class AppException(string message, HttpStatusCode? status) : Exception(message)
{
    public HttpStatusCode? Status => status;

    /// <summary>Whether the same request may succeed a little later.</summary>
    public bool IsTransient =>
        status is null or HttpStatusCode.RequestTimeout or HttpStatusCode.TooManyRequests or >= HttpStatusCode.InternalServerError;

    public bool IsBadInput => !IsTransient;
}
