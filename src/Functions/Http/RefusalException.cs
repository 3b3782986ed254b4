using System.Net;

namespace SpikyFunctions.Functions.Http;

/// <summary>Bad input for which HTTP has a more telling status than 400.</summary>
internal sealed class RefusalException(HttpStatusCode status, InputException fault) : Exception(fault.Message)
{
    public HttpStatusCode Status => status;

    public InputException Fault => fault;

    public static RefusalException NoSuchSweep(string id) =>
        new(HttpStatusCode.NotFound, InputException.Of("id", id, "names no sweep", "an id from the list of sweeps"));
}
