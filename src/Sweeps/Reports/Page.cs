using System.Globalization;
using System.Text;

namespace SpikyFunctions.Sweeps.Reports;

/// <summary>The parts of a report. A page is one file, with no script and nothing to fetch.</summary>
internal static class Page
{
    private static readonly Html Style = new(
        """
        :root { color-scheme: light dark; --paper: #fff; --ink: #1a1a1a; --soft: #444; --line: #e0e0e0; --head: #f3f3f3; --alert: #fff3d6;
          --shade: #d4d4d4; --dots: #b5b5b5; --blue: #0072b2; --wine: #882255; --indigo: #332288; }
        @media screen and (prefers-color-scheme: dark) {
          :root { --paper: #16181c; --ink: #e6e6e6; --soft: #b8bcc2; --line: #33373d; --head: #23262b; --alert: #3a2f12;
            --shade: #3d4148; --dots: #6a6f77; --blue: #2b83e0; --wine: #cf5c7c; --indigo: #9d91f2; }
        }
        body { font: 15px/1.5 system-ui, sans-serif; color: var(--ink); background: var(--paper); overflow-wrap: break-word;
          max-width: 960px; margin: 1.5rem auto; padding: 0 1rem; }
        h1 { font-size: clamp(1.2rem, 4vw, 1.6rem); line-height: 1.3; }
        h2 { font-size: 1.2rem; margin-top: 2.2rem; border-bottom: 1px solid var(--line); }
        figure { margin: 1.5rem 0; }
        .plots { display: grid; grid-template-columns: repeat(auto-fill, minmax(min(100%, 340px), 1fr)); gap: 0.8rem; }
        .plots svg { width: 100%; max-width: 480px; height: auto; break-inside: avoid; }
        figcaption, .note, dd { color: var(--soft); font-size: 0.92rem; }
        .scroll { overflow-x: auto; margin: 0.8rem 0; }
        table { border-collapse: collapse; font-variant-numeric: tabular-nums; }
        th, td { padding: 0.2rem 0.6rem; text-align: right; border-bottom: 1px solid var(--line); vertical-align: top; }
        th { background: var(--head); vertical-align: bottom; }
        td { white-space: nowrap; }
        .words th, .words td, .text { text-align: left; white-space: normal; }
        td.text, .words td + td { overflow-wrap: anywhere; min-width: 7rem; }
        code { font-size: 0.85em; white-space: nowrap; user-select: all; }
        summary { cursor: pointer; color: var(--soft); }
        dl { display: grid; grid-template-columns: fit-content(30%) 1fr; gap: 0.2rem 1rem; }
        dd { margin: 0; }
        .alert { background: var(--alert); border-left: 4px solid #e69f00; padding: 0.5rem 0.8rem; }
        strong.differs { background: var(--alert); padding: 0 0.3rem; }
        @media (min-width: 701px) { .if-narrow { display: none; } }
        @media (max-width: 700px) {
          table { font-size: 0.8rem; } th { font-weight: normal; font-size: 0.75rem; } th, td { padding: 0.2rem; }
          td.text { min-width: 5.5rem; }
        }
        """
    );

    /// <summary>Writes the sections, and after them the meaning of each symbol that they use.</summary>
    public static void Write(Stream stream, string title, IEnumerable<Html> sections) => Write(stream, title, Html.Join(sections));

    private static void Write(Stream stream, string title, Html sections) =>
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
                    {Glossary.Of(sections)}
                    </body>
                    </html>

                    """
                ).Markup
            )
        );

    public static Html Heading(string text) => Html.Of($"<h2>{text}</h2>");

    public static Html Note(string text) => Html.Of($"""<p class="note">{text}</p>""");

    public static Html Alert(string text) => Html.Of($"""<p class="alert">{text}</p>""");

    /// <summary>A sentence of a verdict: its point, and then the rest.</summary>
    public static Html Finding(string point, string rest) => Html.Of($"<p><strong>{point}</strong>{rest}</p>");

    /// <summary>A table whose cells are text or markup. Numbers are aligned to the right, and never wrap.</summary>
    /// <param name="id">It must be unique within a page.</param>
    /// <param name="header">The columns' titles.</param>
    /// <param name="rows">The cells. A column that begins with a <see cref="Label"/> or with markup is aligned to the left.</param>
    /// <param name="words">Whether all of its cells are words.</param>
    public static Html Table(string id, IEnumerable<string> header, IEnumerable<IEnumerable<object>> rows, bool words = false)
    {
        var (titles, cells) = (header.ToList(), rows.Select(row => row.ToList()).ToList());
        Html Class(int column) => new(cells is [var first, ..] && first[column] is Label or Html ? " class=\"text\"" : "");

        // A page has no script to measure a table with. These many letters fill a telephone's screen, and a wide one.
        const int Narrow = 54, Wide = 115;
        int Letters(string title, int k) =>
            2 + cells.Select(row => row[k] is Label ? 10 : $"{row[k]}".Length).Concat(title.Split(' ').Select(word => word.Length)).Max();
        var width = words ? 0 : titles.Select(Letters).Sum();
        var hint = Html.Of($"""<p class="note{(width > Wide ? "" : " if-narrow")}">The table scrolls sideways if it is cut off.</p>""");
        return Html.Of(
            $"""
            <div class="{(words ? "scroll words" : "scroll")}" tabindex="0"><table id="{id}">
            <thead><tr>{titles.Select((title, k) => Html.Of($"<th{Class(k)}>{title}</th>"))}</tr></thead>
            <tbody>
            {cells.Select(row => Html.Of($"<tr>{row.Select((cell, k) => Html.Of($"<td{Class(k)}>{cell}</td>"))}</tr>"))}
            </tbody></table></div>{(width > Narrow ? hint : Html.Empty)}
            """
        );
    }

    /// <summary>The note on a table that shows fewer rows than there are; else nothing.</summary>
    public static Html Cut(long shown, long all, string what, string rest) =>
        shown < all ? Note($"The table is cut: it shows {shown:N0} of the {all:N0} {what}. {rest}") : Html.Empty;

    public static Html Code(string text) => Html.Of($"<code>{text}</code>");

    /// <summary>A share as a percentage.</summary>
    /// <remarks>A share that is not 0 never rounds to it.</remarks>
    public static string Percent(double share) =>
        !double.IsFinite(share) ? "–" : share is > 0 and < 1e-3 ? "< 0.1%" : $"{Number(100 * share, "F1")}%";

    /// <summary>A value with its standard error, where it has one.</summary>
    public static string WithError(double value, double error, string format = "F4") =>
        Number(value, format) + (double.IsFinite(error) ? $" ± {Number(error, format.Split(';')[^1])}" : "");

    /// <summary>A number for a reader; a dash where there is none.</summary>
    public static string Number(double? value, string format = "F4") =>
        value is { } number && double.IsFinite(number) ? number.ToString(format, CultureInfo.InvariantCulture) : "–";
}

/// <summary>A table's cell that holds words, such as a file's name, which may wrap.</summary>
internal readonly record struct Label(string Words)
{
    public override string ToString() => Words;
}
