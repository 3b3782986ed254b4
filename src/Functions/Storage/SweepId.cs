using System.Security.Cryptography;

namespace SpikyFunctions.Functions.Storage;

/// <summary>Ids are 20 hexadecimal digits: safe in any storage key, and in the order newest first.</summary>
internal static class SweepId
{
    private const long EndOfTime = 0xFFF_FFFF_FFFF;

    public static string New() =>
        $"{EndOfTime - DateTimeOffset.UtcNow.ToUnixTimeMilliseconds():x11}{RandomNumberGenerator.GetHexString(9, lowercase: true)}";

    public static bool IsValid(string id) => id.Length == 20 && id.All(char.IsAsciiHexDigitLower);
}
