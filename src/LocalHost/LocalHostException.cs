namespace SpikyFunctions.LocalHost;

/// <summary>The local stack cannot start or go on. The message says why, in words for the user.</summary>
internal sealed class LocalHostException(string message) : Exception(message)
{
    /// <summary>Whether the user's choice of port or folder is the cause.</summary>
    public bool IsBadInput { get; init; }
}
