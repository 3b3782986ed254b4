using System.Net;

namespace SpikyFunctions.Cli.Client;

/// <summary>The Functions app refused a request, or could not be reached (no <paramref name="status"/>).</summary>
internal sealed class AppException(string message, HttpStatusCode? status) : Exception(message)
{
    public HttpStatusCode? Status => status;

    /// <summary>Whether the app has refused a key that it accepted before. Azure does so while an instance has no key store yet.</summary>
    public bool KeyWasAccepted { get; init; }

    /// <summary>Whether no connection has ever been made to the app's address, which is then more likely wrong than worth a wait.</summary>
    public bool NobodyIsThere { get; init; }

    /// <summary>Whether the same request may succeed a little later.</summary>
    public bool IsTransient =>
        KeyWasAccepted
        || status is null or HttpStatusCode.RequestTimeout or HttpStatusCode.TooManyRequests or >= HttpStatusCode.InternalServerError;

    public bool IsBadInput => !IsTransient;
}
