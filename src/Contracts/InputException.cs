using System.Text;

namespace SpikyFunctions.Contracts;

/// <summary>Bad input: exit status 2, or HTTP 400. The message is all that the user sees.</summary>
internal sealed class InputException(string message) : Exception(message)
{
    private const int LongestValue = 60;

    /// <summary>The field, flag or line at fault.</summary>
    public string? Field { get; init; }

    public string? Value { get; init; }

    public string? Allowed { get; init; }

    /// <summary>"spin: 1.5 is not allowed; give a number from 0 to 1."</summary>
    public static InputException NotAllowed(string field, string value, string allowed) => Of(field, value, "is not allowed", allowed);

    /// <summary>"{field}: {value} {fault}; give {allowed}."</summary>
    public static InputException Of(string field, string value, string fault, string allowed)
    {
        value = Printable(value);
        return new($"{field}: {value} {fault}; give {allowed}.")
        {
            Field = field,
            Value = value,
            Allowed = allowed,
        };
    }

    public static InputException Missing(string field, string allowed) =>
        new($"{field} is missing; give {allowed}.") { Field = field, Allowed = allowed };

    /// <summary>Users' text cut to one short line, with nothing that a terminal would obey.</summary>
    public static string Printable(string text, int longest = LongestValue) =>
        string.Concat(text.EnumerateRunes().Take(longest).Select(rune => Rune.IsControl(rune) ? " " : rune.ToString()))
        + (text.EnumerateRunes().Skip(longest).Any() ? "…" : "");
}
