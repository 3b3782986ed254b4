using System.Globalization;
using System.Text;

namespace SpikyFunctions.Sweeps.Reports;

/// <summary>The parts of a report. A page is one file, with no script and nothing to fetch.</summary>
internal static class Page
{
    private static readonly Html Style = new(
        """
        body { font: 15px/1.5 system-ui, sans-serif; color: #1a1a1a; background: #fff;
          max-width: 1080px; margin: 2rem auto; padding: 0 1rem; }
        h1 { font-size: 1.6rem; overflow-wrap: anywhere; }
        h2 { font-size: 1.2rem; margin-top: 2.2rem; border-bottom: 1px solid #ddd; }
        figure { margin: 1.5rem 0; break-inside: avoid; }
        figure > svg { max-width: 100%; height: auto; }
        figcaption, .note { color: #444; font-size: 0.92rem; }
        .scroll { overflow: auto; max-height: 34rem; }
        .scroll.whole { max-height: none; }
        table { border-collapse: collapse; font-variant-numeric: tabular-nums; }
        th, td { padding: 0.2rem 0.6rem; text-align: right; border-bottom: 1px solid #e4e4e4; vertical-align: top; }
        th { position: sticky; top: 0; background: #f3f3f3; }
        .words th, .words td { text-align: left; }
        .scroll:not(.words) td { white-space: nowrap; }
        code { font-size: 0.85em; overflow-wrap: anywhere; }
        .alert { background: #fff3d6; border-left: 4px solid #e69f00; padding: 0.5rem 0.8rem; }
        strong.differs { background: #fff3d6; padding: 0 0.3rem; }
        """
    );

    public static void Write(Stream stream, string title, IEnumerable<Html> sections) =>
        stream.Write(
            Encoding.UTF8.GetBytes(
                Html.Of(
                    $"""
                    <!DOCTYPE html>
                    <html lang="en">
                    <head>
                    <meta charset="utf-8">
                    <meta name="viewport" content="width=device-width, initial-scale=1">
                    <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'; img-src data:">
                    <link rel="icon" href="data:,">
                    <title>{title}</title>
                    <style>
                    {Style}
                    </style>
                    </head>
                    <body>
                    <h1>{title}</h1>
                    {sections}
                    </body>
                    </html>

                    """
                ).Markup
            )
        );

    public static Html Heading(string text) => Html.Of($"<h2>{text}</h2>");

    public static Html Note(string text) => Html.Of($"""<p class="note">{text}</p>""");

    public static Html Alert(string text) => Html.Of($"""<p class="alert">{text}</p>""");

    /// <summary>A table whose cells are text or markup. One of numbers is aligned to the right, and scrolls if it is long.</summary>
    public static Html Table(string id, IEnumerable<string> header, IEnumerable<IEnumerable<object>> rows, bool words = false) =>
        Html.Of(
            $"""
            <div class="{(words ? "scroll whole words" : "scroll")}"><table id="{id}">
            <thead><tr>{header.Select(name => Html.Of($"<th>{name}</th>"))}</tr></thead>
            <tbody>
            {rows.Select(row => Html.Of($"<tr>{row.Select(cell => Html.Of($"<td>{cell}</td>"))}</tr>"))}
            </tbody></table></div>
            """
        );

    /// <summary>A number for a reader; a dash where there is none.</summary>
    public static string Number(double? value, string format = "F4") =>
        value is { } number && double.IsFinite(number) ? number.ToString(format, CultureInfo.InvariantCulture) : "–";
}
