namespace SpikyFunctions.Functions;

internal static class Reasons
{
    /// <summary>The first line of an error, for users. Storage errors go on to list the request's headers, which stay out.</summary>
    public static string FirstLine(string message) => InputException.Printable(message.Split('\n')[0].Trim(), 300);
}
