namespace SpikyFunctions.Sweeps.Reports;

/// <summary>Plots, and their caption. The id must be unique within a page.</summary>
internal sealed record Figure(string Id, string Caption, params Plot[] Plots)
{
    /// <summary>One SVG image that stands alone as a file, with the plots in rows of two.</summary>
    public Html ToSvg()
    {
        var (width, height) = (Math.Min(Plots.Length, 2) * Plot.Width, (Plots.Length + 1) / 2 * Plot.Height);
        var panels = Plots.Select(
            (plot, i) =>
                Html.Of(
                    $"""<g class="plot" transform="translate({i % 2 * Plot.Width} {i / 2 * Plot.Height})">{plot.Draw($"{Id}-{i}")}</g>"""
                )
        );
        var size = Html.Of($"width=\"{width}\" height=\"{height}\" viewBox=\"0 0 {width} {height}\"");
        return Html.Of(
            $"""
            <svg xmlns="http://www.w3.org/2000/svg" {size} role="img" aria-label="{Caption}">
            <rect width="{width}" height="{height}" fill="#fff"/>
            {panels}
            </svg>
            """
        );
    }

    /// <summary>For a page, on which each plot is an image of its own, so that a narrow screen can stack them.</summary>
    public Html ToHtml()
    {
        var images = Plots.Select((plot, i) => plot.DrawForPage($"{Id}-{i}"));
        return Html.Of($"""<figure id="{Id}"><div class="plots">{images}</div><figcaption>{Caption}</figcaption></figure>""");
    }
}
