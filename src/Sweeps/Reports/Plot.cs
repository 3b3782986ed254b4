using OxyPlot;
using OxyPlot.Axes;
using OxyPlot.Legends;
using OxyPlot.Series;
using SpikyFunctions.Sweeps.Tables;

namespace SpikyFunctions.Sweeps.Reports;

/// <summary>An axis: its label, and its ends where the data should not choose them.</summary>
internal sealed record Scale(
    string Title,
    double Min = double.NaN,
    double Max = double.NaN,
    bool IsLogarithmic = false,
    double SmallestStep = 0
);

/// <summary>One panel, drawn by OxyPlot. Series differ in marker and dash as well as colour. Labels are ours, never users' text.</summary>
internal sealed class Plot
{
    public const int Width = 530;
    public const int Height = 370;

    // The colours of Okabe and Ito, which readers with any common colour blindness can tell apart.
    private static readonly (OxyColor Colour, MarkerType Marker, double[]? Dashes)[] Styles =
    [
        (OxyColor.Parse("#E69F00"), MarkerType.Circle, [2, 1.5]),
        (OxyColor.Parse("#009E73"), MarkerType.Square, [5, 2]),
        (OxyColor.Parse("#0072B2"), MarkerType.Diamond, null),
        (OxyColor.Parse("#CC79A7"), MarkerType.Triangle, [6, 2, 1.5, 2]),
        (OxyColor.Parse("#000000"), MarkerType.Cross, [9, 3]),
        (OxyColor.Parse("#D55E00"), MarkerType.Plus, null),

        // Then some of Tol's, for the rival families.
        (OxyColor.Parse("#999933"), MarkerType.Star, [1.5, 3]),
        (OxyColor.Parse("#56B4E9"), MarkerType.Triangle, [4, 4]),
        (OxyColor.Parse("#882255"), MarkerType.Circle, null),
        (OxyColor.Parse("#777777"), MarkerType.Diamond, [7, 2]),
        (OxyColor.Parse("#332288"), MarkerType.Square, [3, 1.5]),
    ];

    /// <summary>The colours that would be lost on a dark page, as OxyPlot writes them, and as <see cref="Page"/> names them.</summary>
    private static readonly (string Fixed, string Own)[] Themed =
    [
        ("\"black\"", "\"currentColor\""),
        (":black", ":currentColor"),
        ("rgb(236,236,236)", "var(--line)"),
        ("rgb(212,212,212)", "var(--shade)"),
        ("rgb(181,181,181)", "var(--dots)"),
        ("rgb(0,114,178)", "var(--blue)"),
        ("rgb(136,34,85)", "var(--wine)"),
        ("rgb(51,34,136)", "var(--indigo)"),
    ];

    private readonly PlotModel model;

    public Plot(Scale x, Scale y, string? title = null)
    {
        model = new PlotModel
        {
            Title = title,
            TitleFontSize = 13,
            TitleFontWeight = FontWeights.Normal,
            DefaultFont = "Arial",
            DefaultFontSize = 13,
            Padding = new OxyThickness(6, 6, 18, 6),
            Axes = { AxisOf(x, AxisPosition.Bottom), AxisOf(y, AxisPosition.Left) },
        };
        model.Legends.Add(
            new Legend
            {
                LegendPlacement = LegendPlacement.Outside,
                LegendPosition = LegendPosition.TopCenter,
                LegendOrientation = LegendOrientation.Horizontal,
                LegendPadding = 2,
                LegendMargin = 4,
                LegendItemSpacing = 10,
                LegendSymbolLength = 24,
            }
        );
    }

    /// <summary>A curve. A NaN breaks it.</summary>
    public Plot Line(string? label, int style, IEnumerable<(double X, double Y)> points, bool markers = false, bool solid = false)
    {
        var (colour, marker, dashes) = Styles[style];
        var series = new LineSeries
        {
            Title = label,
            Color = colour,
            StrokeThickness = 1.7,
            Dashes = solid ? null : dashes,
            MinimumSegmentLength = 1,
            EdgeRenderingMode = EdgeRenderingMode.PreferGeometricAccuracy,
            MarkerType = markers ? marker : MarkerType.None,
            MarkerFill = colour,
            MarkerStroke = colour,
            MarkerSize = 3.5,
        };
        series.Points.AddRange(points.Select(point => new DataPoint(point.X, point.Y)));
        model.Series.Add(series);
        return this;
    }

    /// <summary>Markers, each with a bar of ± its error where it has one.</summary>
    public Plot Points(string? label, int style, IEnumerable<(double X, double Y, double Error)> points)
    {
        var (colour, marker, _) = Styles[style];
        var series = new ScatterSeries
        {
            Title = label,
            MarkerType = marker,
            MarkerFill = colour,
            MarkerStroke = colour,
            MarkerStrokeThickness = 1.4,
            MarkerSize = 3.5,
        };
        var finite = points.Where(point => double.IsFinite(point.Y)).ToList();
        series.Points.AddRange(finite.Select(point => new ScatterPoint(point.X, point.Y)));
        model.Series.Add(series);
        return Bars(style, finite.Select(point => (point.X, point.Y - point.Error, point.Y + point.Error)));
    }

    /// <summary>Small grey dots, as a background to what is drawn later.</summary>
    public Plot Dots(IEnumerable<(double X, double Y)> points)
    {
        var series = new ScatterSeries { MarkerType = MarkerType.Square, MarkerFill = OxyColor.Parse("#B5B5B5"), MarkerSize = 1.2 };
        series.Points.AddRange(points.Select(point => new ScatterPoint(point.X, point.Y)));
        model.Series.Add(series);
        return this;
    }

    /// <summary>Markers of one class of a colour scale.</summary>
    public Plot Marks(string label, string colour, MarkerType marker, IEnumerable<(double X, double Y)> points, double size)
    {
        model.Legends[0].LegendSymbolLength = 10;
        var series = new ScatterSeries
        {
            Title = label,
            MarkerType = marker,
            MarkerFill = OxyColor.Parse(colour),
            MarkerStroke = OxyColor.Parse(colour),
            MarkerStrokeThickness = marker == MarkerType.Cross ? 2 : 1,
            MarkerSize = size,
        };
        series.Points.AddRange(points.Select(point => new ScatterPoint(point.X, point.Y)));
        model.Series.Add(series);
        return this;
    }

    /// <summary>Grey rectangles, as a background to what is drawn later.</summary>
    public Plot Shade(string label, IEnumerable<(double Left, double Bottom, double Right, double Top)> areas)
    {
        var series = new RectangleBarSeries
        {
            Title = label,
            FillColor = OxyColor.Parse("#D4D4D4"),
            StrokeThickness = 0,
            LabelFormatString = null,
        };
        foreach (var (left, bottom, right, top) in areas)
        {
            series.Items.Add(new RectangleBarItem(left, bottom, right, top));
        }

        model.Series.Add(series);
        return this;
    }

    /// <summary>Error bars, from one end to the other.</summary>
    private Plot Bars(int style, IEnumerable<(double X, double Low, double High)> intervals)
    {
        // OxyPlot's error is a bar's whole length, and its axes take no notice of bars; hence the unseen line through their ends.
        var bars = new ScatterErrorSeries
        {
            MarkerType = MarkerType.None,
            ErrorBarColor = Styles[style].Colour,
            ErrorBarStopWidth = 3,
        };
        var ends = new LineSeries { LineStyle = LineStyle.None };
        foreach (var (x, low, high) in intervals.Where(interval => interval.High > interval.Low))
        {
            bars.Points.Add(new ScatterErrorPoint(x, (low + high) / 2, 0, high - low));
            ends.Points.AddRange([new(x, low), new(x, high)]);
        }

        model.Series.Add(bars);
        model.Series.Add(ends);
        return this;
    }

    /// <summary>Points with error bars, joined by a line.</summary>
    public Plot Curve(string label, int style, IReadOnlyList<(double X, double Y, double Error)> points) =>
        Curve(label, style, [.. points.Select(point => (point.X, point.Y, point.Y - point.Error, point.Y + point.Error))]);

    /// <summary>The same, with bars that need not be symmetric.</summary>
    public Plot Curve(string label, int style, IReadOnlyList<(double X, double Y, double Low, double High)> points) =>
        Line(label, style, points.Select(point => (point.X, point.Y)), markers: true)
            .Bars(style, points.Select(point => (point.X, point.Low, point.High)));

    /// <summary>The outline of a histogram, from its first bin that is not empty to its last.</summary>
    public Plot Outline(string? label, int style, Histogram histogram) =>
        Line(
            label,
            style,
            histogram.Bins.SkipWhile(bin => bin.Count == 0).Reverse().SkipWhile(bin => bin.Count == 0).Reverse().ToList()
                is [var first, ..] bins
                ?
                [
                    (first.Low, 0),
                    .. bins.SelectMany(bin => new[] { (bin.Low, bin.Count), (bin.High, bin.Count) }),
                    (bins[^1].High, 0),
                ]
                : []
        );

    /// <summary>The SVG elements, with ids that begin with <paramref name="id"/>, since a page holds many plots.</summary>
    public Html Draw(string id, int width = Width, int height = Height)
    {
        var svg = SvgExporter.ExportToString(model, width, height, isDocument: false, new TextRuler());
        var inside = svg[
            (svg.IndexOf('>', svg.IndexOf("<svg", StringComparison.Ordinal)) + 1)..svg.LastIndexOf("</svg>", StringComparison.Ordinal)
        ];
        return new Html(
            inside
                .ReplaceLineEndings("\n")
                .Replace("id=\"clipPath", $"id=\"{id}-clip", StringComparison.Ordinal)
                .Replace("#clipPath", $"#{id}-clip", StringComparison.Ordinal)
                .Replace("font-family=\"Arial\"", "font-family=\"Arial, Helvetica, sans-serif\"", StringComparison.Ordinal)
        );
    }

    /// <summary>An image in the page's own light or dark colours. It is small, so that its text can be read on a telephone.</summary>
    public Html DrawForPage(string id)
    {
        const int Across = 400, Up = 340;
        var drawn = Themed.Aggregate(Draw(id, Across, Up).Markup, (svg, colour) => svg.Replace(colour.Fixed, colour.Own));
        var label = $"{model.Title} {model.Axes[1].Title} against {model.Axes[0].Title}".Trim();
        return Html.Of($"""<svg viewBox="0 0 {Across} {Up}" role="img" aria-label="{label}"><g class="plot">{new Html(drawn)}</g></svg>""");
    }

    private static Axis AxisOf(Scale scale, AxisPosition position)
    {
        Axis axis = scale.IsLogarithmic
            ? new LogarithmicAxis()
            : new LinearAxis { MinimumMajorStep = scale.SmallestStep, MinimumMinorStep = scale.SmallestStep };
        axis.Position = position;
        axis.Title = scale.Title;
        (axis.Minimum, axis.Maximum) = (scale.Min, scale.Max);
        axis.MinimumPadding = axis.MaximumPadding = 0.04;
        axis.AxisTitleDistance = 8;

        // Pixels between ticks. Labels are wider than they are high, so the horizontal axis needs more.
        axis.IntervalLength = position == AxisPosition.Left ? 45 : 60;
        axis.MajorGridlineStyle = LineStyle.Solid;
        axis.MajorGridlineColor = OxyColor.Parse("#ECECEC");
        axis.TickStyle = TickStyle.Inside;

        // Rounding clears the ticks' floating-point dust, and adding 0.0 turns −0 into 0.
        axis.LabelFormatter = value =>
            scale.IsLogarithmic && value < 0.005
                ? Page.Number(value, "0e0").Replace('-', '−')
                : Page.Number(Math.Round(value, 10) + 0.0, "#,0.##########").Replace('-', '−');
        return axis;
    }

    /// <summary>Measures text generously, since the reader's browser chooses the font, and OxyPlot's own guess is too narrow.</summary>
    private sealed class TextRuler() : PdfRenderContext(Width, Height, OxyColors.White)
    {
        public override OxySize MeasureText(string text, string fontFamily, double fontSize, double fontWeight) =>
            new(0.54 * fontSize * (text?.Length ?? 0) + 4, 1.2 * fontSize);
    }
}
