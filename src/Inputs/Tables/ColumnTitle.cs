using System.Text.RegularExpressions;

namespace SpikyFunctions.Inputs.Tables;

/// <summary>The title of a column, taken apart: "Phi_J (deg)" has the key "phij" and the unit "deg".</summary>
/// <param name="Text">The title as it was written.</param>
/// <param name="Key">Its name in lower case, without blanks, hyphens and underscores.</param>
/// <param name="Unit">Its unit in the same form; empty for none.</param>
internal sealed partial record ColumnTitle(string Text, string Key, string Unit)
{
    private const int LongestTitle = 80;

    public bool IsInDegrees => Unit is "deg" or "degs" or "degree" or "degrees" or "°";

    public bool IsInRadians => Unit is "rad" or "rads" or "radian" or "radians";

    public bool IsInSolarMasses =>
        Unit is "msun" or "msol" or "msolar" or "solarmass" or "solarmasses" or "solmass" or "m☉" or "m⊙" or "modot";

    /// <summary>Its unit of length in megaparsecs; null where it has none such.</summary>
    public double? Megaparsecs =>
        Unit switch
        {
            "mpc" => 1,
            "gpc" => 1000,
            _ => null,
        };

    /// <summary>Whether it names no unit, or says that there is none.</summary>
    public bool IsPlain => Unit is "" or "1" or "none" or "dimensionless" or "unitless";

    public static ColumnTitle Of(string text) =>
        text.Length <= LongestTitle && WithUnit().Match(text) is { Success: true } match
            ? new(text, KeyOf(match.Groups["name"].Value), KeyOf(match.Groups["unit"].Value))
            : new(text, KeyOf(text), "");

    /// <summary>The title that stands for a column's number, from 1.</summary>
    public static string OfNumber(int number) => $"column {number}";

    public static string KeyOf(string name) =>
        string.Concat(
                name.Take(LongestTitle)
                    .Where(c => c is not ('_' or '-' or '–' or '—' or '\\' or '{' or '}' or '$') && !char.IsWhiteSpace(c))
            )
            .ToLowerInvariant();

    /// <summary>The same title with the unit that a row under the header gives it, if it has none of its own.</summary>
    public ColumnTitle With(string unit) =>
        Unit.Length == 0 && KeyOf(unit.Trim('(', ')', '[', ']')) is { Length: > 0 } given ? new($"{Text} ({unit})", Key, given) : this;

    // Any unit in brackets; without them only the usual ones, since "phi_jl" is a name and not a unit.
    [GeneratedRegex(
        @"^(?<name>.+?)(\s*[(\[](in )?(?<unit>[^()\[\]]*)[)\]]"
            + @"|([\s_]in)?[\s_/.-]*(?<unit>deg(ree)?s?|°|rad(ian)?s?|m_?sun|m_?sol|[mg]pc))$",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex WithUnit();
}
