using System.Xml;
using SpikyFunctions.Inputs.Tables.LigoLw;

namespace SpikyFunctions.Inputs.Noise;

/// <summary>The PSDs of a LIGO_LW file, one frequency series for each detector, as LALSuite and GraceDB keep them.</summary>
/// <remarks>A first pass through the file counts each one's numbers, and a second keeps those of the one that is chosen.</remarks>
internal static class LigoLwCurves
{
    private const int MostSeries = 100;

    /// <exception cref="InputException">It is damaged, or holds no PSD.</exception>
    public static List<StoredCurve> In(string name, ReadOnlyMemory<byte> content)
    {
        var document = new LigoLwDocument(content, NoiseFile.Field, name);
        var (all, depth, streams) = (new List<Series>(), int.MaxValue, 0);
        document.Walk(xml =>
        {
            depth = xml.Depth > depth ? depth : int.MaxValue;
            streams += xml.Name == "Stream" ? 1 : 0;
            if (IsSeries(xml))
            {
                all.Add(
                    all.Count < MostSeries
                        ? new Series(document, name) { Detector = $"{all.Count + 1}" }
                        : throw document.Fault("has too many series", $"at most {MostSeries}")
                );
                depth = xml.Depth;
            }
            else if (xml.Depth > depth)
            {
                all[^1].Note(xml, streams);
            }

            return true;
        });

        return all.Where(series => series.Cells > 0).Select(series => series.AsCurve()).ToList() is [_, ..] curves
            ? curves
            : throw document.Fault("is an XML file with no PSD in it", "a LIGO_LW file with a REAL8FrequencySeries, or a table in text");
    }

    /// <summary>Whether a LIGO_LW file has a frequency series ahead of any table of binaries.</summary>
    public static bool ComeFirstIn(LigoLwDocument document)
    {
        var isSeries = false;
        document.Walk(xml =>
        {
            isSeries = IsSeries(xml);
            return !isSeries && !(xml.Name == "Table" && LigoLwDocument.NameOf(xml) is "sim_inspiral" or "sngl_inspiral");
        });
        return isSeries;
    }

    private static bool IsSeries(XmlReader xml) =>
        xml.Name == "LIGO_LW" && LigoLwDocument.NameOf(xml) is "REAL8FrequencySeries" or "REAL4FrequencySeries";

    private static double NumberOf(string? text) => Interval.Parse(text ?? "") ?? double.NaN;

    private static string TextOf(XmlReader xml) =>
        !xml.IsEmptyElement && xml.Read() && xml.NodeType == XmlNodeType.Text ? xml.Value.Trim() : "";

    /// <summary>It has a PSD in each row, after a frequency if it has two dimensions.</summary>
    private sealed class Series(LigoLwDocument document, string file)
    {
        private readonly List<double> shape = [];
        private double? start;
        private double step;
        private int stream;
        private (double First, double Last) listed;

        public required string Detector { get; set; }

        public int Cells { get; private set; }

        /// <summary>Takes note of one of its elements, of which <paramref name="streams"/> so far in the file were streams.</summary>
        public void Note(XmlReader xml, int streams)
        {
            switch (xml.Name, LigoLwDocument.NameOf(xml))
            {
                case ("Param", "instrument"):
                    Detector = InputException.Printable(TextOf(xml).Trim('"'));
                    break;
                case ("Param", "f0"):
                    start = NumberOf(TextOf(xml));
                    break;
                case ("Dim", _):
                    if (shape.Count == 0)
                    {
                        start ??= NumberOf(xml.GetAttribute("Start") ?? "0");
                        step = NumberOf(xml.GetAttribute("Scale"));
                    }

                    shape.Add(NumberOf(TextOf(xml)));
                    break;
                case ("Stream", _):
                    (stream, Cells) = (streams, 0);
                    for (var cells = new StreamCells(xml, document); cells.MoveNext(); Cells++)
                    {
                        StoredCurve.CheckRows(file, Cells / Math.Max(1, shape.Count) + 1);
                        listed = Cells % 2 == 0 ? (Cells == 0 ? cells.Number : listed.First, cells.Number) : listed;
                    }

                    break;
                default:
                    break;
            }
        }

        public StoredCurve AsCurve() => new(Detector, "Frequency", Read) { IsPsd = true, End = FrequencyOf(Cells - 1, listed.Last) };

        // LALSuite counts the column of frequencies from 0, wherever the series begins.
        private double FrequencyOf(int row, double cell) =>
            shape.Count == 1 ? (start ?? 0) + row * step : (listed.First == 0 ? start ?? 0 : 0) + cell;

        private NoiseRows Read()
        {
            var rows = shape is [_] or [_, 2] && shape[0] * shape.Count == Cells
                ? Cells / shape.Count
                : throw document.Fault($"has {Cells} numbers in the PSD of {Detector}", "as many as its Dim elements say");
            var (frequencies, values, streams) = (new double[rows], new double[rows], 0);
            document.Walk(xml =>
            {
                if (xml.Name != "Stream" || ++streams < stream)
                {
                    return true;
                }

                var cells = new StreamCells(xml, document);
                double Next() => cells.MoveNext() ? cells.Number : double.NaN;
                for (var row = 0; row < rows; row++)
                {
                    frequencies[row] = FrequencyOf(row, shape.Count == 2 ? Next() : 0);
                    values[row] = Next();
                }

                return false;
            });
            return NoiseRows.Of(frequencies, values);
        }
    }
}
