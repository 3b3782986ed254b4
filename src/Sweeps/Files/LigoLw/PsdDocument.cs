using System.Globalization;
using System.Xml;
using SpikyFunctions.Contracts;
using SpikyFunctions.Sweeps.Specs;

namespace SpikyFunctions.Sweeps.Files.LigoLw;

/// <summary>The PSDs of a LIGO_LW file, one frequency series for each detector, as LALSuite and GraceDB keep them.</summary>
internal sealed class PsdDocument
{
    private const int MostSeries = 100;

    private readonly LigoLwDocument document;
    private readonly string name;
    private readonly List<Series> all = [];

    /// <exception cref="InputException">It is damaged, or holds no PSD.</exception>
    public PsdDocument(string name, byte[] content)
    {
        (this.name, document) = (name, new LigoLwDocument(content, "noise.file", name));
        var depth = int.MaxValue;
        document.Walk(xml =>
        {
            depth = xml.Depth > depth ? depth : int.MaxValue;
            if (IsSeries(xml))
            {
                all.Add(
                    all.Count < MostSeries
                        ? new Series { Detector = $"{all.Count + 1}" }
                        : throw document.Fault("has too many series", $"at most {MostSeries}")
                );
                depth = xml.Depth;
            }
            else if (xml.Depth > depth)
            {
                Note(all[^1], xml);
            }

            return true;
        });

        all.RemoveAll(series => series.Cells.Count == 0);
        if (all.Count == 0)
        {
            throw document.Fault(
                "is an XML file with no PSD in it",
                "a LIGO_LW file with a REAL8FrequencySeries, or a table in plain text"
            );
        }
    }

    public IReadOnlyList<string> Detectors => all.ConvertAll(series => series.Detector);

    /// <summary>The rows of the first detector's PSD, with that at 0 Hz.</summary>
    public int FirstRowCount => all[0].Cells.Count / Math.Max(1, all[0].Shape.Count);

    /// <summary>Whether a LIGO_LW file has a frequency series ahead of any table of binaries.</summary>
    public static bool IsOne(byte[] content)
    {
        var isOne = false;
        new LigoLwDocument(content, "noise.file", "").Walk(xml =>
        {
            isOne = IsSeries(xml);
            return !isOne && !(xml.Name == "Table" && LigoLwDocument.NameOf(xml) is "sim_inspiral" or "sngl_inspiral");
        });
        return isOne;
    }

    /// <summary>A detector's curve as rising rows of frequency and PSD, with 0 where there is no sensitivity.</summary>
    /// <param name="detector">The detector; null where there is only one to choose.</param>
    /// <param name="fLow">Where the band begins, in Hz.</param>
    /// <param name="notify">Is told what was found.</param>
    public double[][] Read(string? detector, double fLow, Action<string> notify)
    {
        var chosen = all.FindAll(series => detector is null || series.Detector.Equals(detector.Trim(), StringComparison.OrdinalIgnoreCase));
        var tables = chosen.ConvertAll(RowsOf);

        // There is no use in asking which detector is meant where none would do.
        if (tables.Count > 0 && tables.Max(table => table[^1][0]) is var end && end <= fLow)
        {
            throw document.Fault(
                $"is too short: the PSD of {NamesOf(chosen)} ends at {end:G6} Hz, and the band begins at {fLow:G6} Hz (noise.fLow)",
                "a PSD that covers the band, up to several hundred hertz or more"
            );
        }

        if (tables is not [var rows])
        {
            var allowed = $"the detector whose PSD is meant; {name} has {NamesOf(all)}";
            throw detector is null ? InputException.Missing("noise.detector", allowed)
            : tables.Count == 0 ? InputException.NotAllowed("noise.detector", $"\"{detector}\"", allowed)
            : document.Fault($"has several PSDs of {chosen[0].Detector}", "a file with one for each detector");
        }

        notify($"{name}: the PSD of {chosen[0].Detector} is read, in {rows.Length} rows from {rows[0][0]:G6} to {rows[^1][0]:G6} Hz.");
        return rows;
    }

    private static bool IsSeries(XmlReader xml) =>
        xml.Name == "LIGO_LW" && LigoLwDocument.NameOf(xml) is "REAL8FrequencySeries" or "REAL4FrequencySeries";

    private static string NamesOf(List<Series> list) => string.Join(" and ", list.Select(series => series.Detector));

    private static double NumberOf(string? text) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var x) ? x : double.NaN;

    private static string TextOf(XmlReader xml) =>
        !xml.IsEmptyElement && xml.Read() && xml.NodeType == XmlNodeType.Text ? xml.Value.Trim() : "";

    private void Note(Series series, XmlReader xml)
    {
        switch (xml.Name, LigoLwDocument.NameOf(xml))
        {
            case ("Param", "instrument"):
                series.Detector = InputException.Printable(TextOf(xml).Trim('"'));
                break;
            case ("Param", "f0"):
                series.Start = NumberOf(TextOf(xml));
                break;
            case ("Dim", _):
                if (series.Shape.Count == 0)
                {
                    series.Start ??= NumberOf(xml.GetAttribute("Start") ?? "0");
                    series.Step = NumberOf(xml.GetAttribute("Scale"));
                }

                series.Shape.Add(NumberOf(TextOf(xml)));
                break;
            case ("Stream", _):
                for (var cells = new StreamCells(xml, document); cells.MoveNext();)
                {
                    series.Cells.Add(
                        series.Cells.Count <= 2 * Limits.NoiseRows + 1
                            ? cells.Number
                            : throw document.Fault("has too long a PSD", $"at most {Limits.NoiseRows} rows")
                    );
                }

                break;
            default:
                break;
        }
    }

    private double[][] RowsOf(Series series)
    {
        var (cells, width) = (series.Cells, series.Shape.Count);
        if (series.Shape is not ([_] or [_, 2]) || series.Shape[0] * width != cells.Count)
        {
            throw document.Fault($"has {cells.Count} numbers in the PSD of {series.Detector}", "as many as its Dim elements say");
        }

        // LALSuite counts the column of frequencies from 0, wherever the series begins.
        var start = width == 1 || cells[0] == 0 ? series.Start ?? 0 : 0;
        var (rows, below) = (new List<double[]>(), double.NegativeInfinity);
        for (var row = 0; row < cells.Count / width; row++)
        {
            var (f, psd) = (start + (width == 1 ? row * series.Step : cells[2 * row]), cells[(width * row) + width - 1]);
            below =
                double.IsFinite(f) && f > below && (psd >= 0 || f <= 0)
                    ? f
                    : throw InputException.NotAllowed(
                        $"{name}, PSD of {series.Detector}, row {row + 1}",
                        $"{psd} at {f} Hz",
                        "rising frequencies, each with a PSD; 0 or inf for no sensitivity"
                    );
            if (f > 0)
            {
                rows.Add([f, double.IsFinite(psd) ? psd : 0]);
            }
        }

        return rows.Count is >= 2 and <= Limits.NoiseRows
            ? [.. rows]
            : throw document.Fault($"has {rows.Count} rows above 0 Hz", $"from 2 to {Limits.NoiseRows}");
    }

    private sealed class Series
    {
        public required string Detector { get; set; }

        public double? Start { get; set; }

        public double Step { get; set; }

        public List<double> Shape { get; } = [];

        public List<double> Cells { get; } = [];
    }
}
