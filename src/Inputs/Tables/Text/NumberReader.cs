using System.Globalization;
using System.Text.RegularExpressions;

namespace SpikyFunctions.Inputs.Tables.Text;

/// <summary>Reads the numbers of one file: with a decimal point or comma, grouped thousands, Fortran's exponents, or "inf".</summary>
internal sealed partial class NumberReader
{
    private long points;
    private long commas;

    /// <summary>"1,250" alone could be either of two numbers, so the decimal mark is that of most of the file's other cells.</summary>
    public NumberReader(IEnumerable<string> cells)
    {
        foreach (var cell in cells.Where(cell => !IsDoubtful(cell)))
        {
            Learn(cell);
        }
    }

    /// <summary>Whether a cell can be read only once the file's decimal mark is known.</summary>
    public static bool IsDoubtful(string cell) => cell.Length <= "-100,000".Length && Doubtful().IsMatch(cell);

    /// <summary>Reads a cell that is not doubtful, and takes note of its decimal mark.</summary>
    public double? Learn(string cell)
    {
        var number = Plain(cell);
        if (number is not null)
        {
            var (point, comma) = (cell.LastIndexOf('.'), cell.LastIndexOf(','));
            (points, commas) = (points + (point > comma ? 1 : 0), commas + (comma > point ? 1 : 0));
        }

        return number;
    }

    public static bool IsNumber(string cell) => Plain(cell) is not null;

    /// <summary>The number; null where the cell is none, or could be two in a file that uses both marks equally.</summary>
    public double? Read(string cell)
    {
        if (!IsDoubtful(cell))
        {
            return Plain(cell);
        }

        var groups = cell.Contains(',', StringComparison.Ordinal) ? points > commas : commas > points;
        return points == commas && points > 0 ? null : Plain(groups ? GroupMark().Replace(cell, "") : cell);
    }

    private static double? Plain(string cell)
    {
        const NumberStyles Style = NumberStyles.AllowLeadingSign | NumberStyles.AllowDecimalPoint | NumberStyles.AllowExponent;
        if (double.TryParse(cell, Style, CultureInfo.InvariantCulture, out var value))
        {
            return value;
        }

        // East Asian keyboards type full-width digits, and spreadsheets may show −0.2 as (0.2) or 0.2-.
        var text = string.Concat(cell.Select(c => c is >= '！' and <= '～' ? (char)(c - '！' + '!') : c)).Replace('−', '-').ToLowerInvariant();
        text = text switch
        {
            ['(', not '-', .., ')'] => $"-{text[1..^1]}",
            [not '-', .., '-'] => $"-{text[..^1]}",
            _ => text,
        };
        if (Grouped().Match(text) is { Success: true } grouped)
        {
            text = GroupMark().Replace(grouped.Groups["whole"].Value, "") + grouped.Groups["rest"].Value;
        }

        return text is "inf" or "+inf" or "∞" ? double.PositiveInfinity
            : !text.EndsWith(',')
            && double.TryParse(text.Replace(',', '.').Replace('d', 'e'), Style, CultureInfo.InvariantCulture, out value)
                ? value
            : null;
    }

    [GeneratedRegex(@"^[-+]?[1-9]\d{0,2}[.,]\d{3}$")]
    private static partial Regex Doubtful();

    [GeneratedRegex(
        @"^(?<whole>[-+]?\d{1,3}(,\d{3})+)(?<rest>\.\d+)$|^(?<whole>[-+]?\d{1,3}(\.\d{3})+)(?<rest>,\d+)$"
            + @"|^(?<whole>[-+]?\d{1,3}([\s'’]\d{3})+)(?<rest>([.,]\d+)?)$"
    )]
    private static partial Regex Grouped();

    [GeneratedRegex(@"[.,\s'’]")]
    private static partial Regex GroupMark();
}
