using System.Security.Cryptography;
using System.Text;

namespace SpikyFunctions.Contracts;

/// <summary>SHA-256 in lower-case hexadecimal. Stored fingerprints and idempotency keys depend on this form.</summary>
internal static class Digest
{
    public static string Of(ReadOnlySpan<byte> bytes) => Convert.ToHexStringLower(SHA256.HashData(bytes));

    public static bool IsValid(string text) => text.Length == 64 && text.All(char.IsAsciiHexDigitLower);

    public static string Of(string text) => Of(Encoding.UTF8.GetBytes(text));
}
