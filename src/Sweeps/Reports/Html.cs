using System.Globalization;
using System.Net;
using System.Runtime.CompilerServices;
using System.Text;

namespace SpikyFunctions.Sweeps.Reports;

/// <summary>Markup. It is made from an interpolated string in which every hole is escaped, unless it is markup itself.</summary>
internal readonly record struct Html(string Markup)
{
    public static Html Empty => new("");

    public static Html Of(Builder builder) => new(builder.ToString());

    public static Html Join(IEnumerable<Html> parts) => new(string.Join('\n', parts.Select(part => part.Markup)));

    [InterpolatedStringHandler]
    public readonly struct Builder(int literalLength, int formattedCount)
    {
        private readonly StringBuilder text = new(literalLength + 16 * formattedCount);

        public void AppendLiteral(string markup) => text.Append(markup);

        public void AppendFormatted<T>(T value, string? format = null) =>
            text.Append(
                value switch
                {
                    Html html => html.Markup,
                    IEnumerable<Html> parts => Join(parts).Markup,
                    IFormattable number => WebUtility.HtmlEncode(number.ToString(format, CultureInfo.InvariantCulture)),
                    _ => WebUtility.HtmlEncode(value?.ToString()),
                }
            );

        public override string ToString() => text.ToString();
    }
}
