using System.Text.RegularExpressions;
using SpikyFunctions.Inputs.Tables;
using SpikyFunctions.Inputs.Tables.Hdf5;

namespace SpikyFunctions.Inputs.Noise;

/// <summary>
/// Noise curves in HDF5: a series with its step as an attribute, as PyCBC and GWpy write it; a data set of two columns, as PESummary
/// does; or one beside another of frequencies.
/// </summary>
internal sealed partial class Hdf5Curves(TableRequest request, Hdf5Reader reader)
{
    /// <exception cref="InputException">The file is damaged.</exception>
    public static List<StoredCurve> In(string name, ReadOnlyMemory<byte> content)
    {
        var request = new TableRequest(NoiseFile.Field, name, _ => false, _ => { }) { MostRows = FileLimits.NoiseFileRows };
        var stream = new Hdf5Stream(content);
        var finder = new Hdf5Curves(request, new Hdf5Reader(request, stream));
        var all = request.Guarded(Hdf5Format.Kind, () => Hdf5Node.Root(stream, request).Tree().SelectMany(finder.At).ToList());

        // A result file holds other series too, such as calibration envelopes.
        return all.FindAll(curve => NoiseWord().IsMatch(curve.Name)) is [_, ..] named ? named : all;
    }

    private static double? NumberIn(IEnumerable<(string Name, string Text)> attributes, string name) =>
        attributes.Where(attribute => attribute.Name == name).Select(attribute => Interval.Parse(attribute.Text)).FirstOrDefault();

    [GeneratedRegex("[pa]sd|noise", RegexOptions.IgnoreCase)]
    private static partial Regex NoiseWord();

    [GeneratedRegex("^(f|freqs?|frequency|frequencies|frequencyarray|samplefrequencies)(hz)?$")]
    private static partial Regex FrequencyKey();

    private IEnumerable<StoredCurve> At(Hdf5Node node)
    {
        var columns = Hdf5Layouts.ColumnsOf(node, reader).Where(column => column is { IsChains: false, Type.IsText: false }).ToList();
        if (columns.Find(column => FrequencyKey().IsMatch(column.Title.Key)) is { } f)
        {
            return from column in columns
                   where column != f && column.Rows == f.Rows && column.Type.Kind == Hdf5Kind.Real
                   select Curve(node, $"{node.Path}/{column.Title.Text}".TrimStart('/'), f.Title.Text, column, _ => Read(f));
        }

        if (node.Data is not { } data || Hdf5Internals.TypeOf(data) is not { Kind: Hdf5Kind.Real, Count: 1 } type)
        {
            return [];
        }

        Hdf5Column Cell(int index) => new(ColumnTitle.Of(node.Name), data, type.At(index), Index: index);
        var attributes = node.Attributes().ToList();
        var isInHertz = attributes.TrueForAll(attribute => attribute is not ("xunit", not "Hz"));
        var (step, start) = (NumberIn(attributes, "delta_f") ?? NumberIn(attributes, "dx"), NumberIn(attributes, "x0") ?? 0);
        return data.Space.Dimensions switch
        {
            [> 1, 2] => [Curve(node, node.Path, ColumnTitle.OfNumber(1), Cell(1), _ => Read(Cell(0)))],
            [> 1] when isInHertz && step is > 0 and { } df =>
            [
                Curve(node, node.Path, $"steps of {df} Hz", Cell(0), rows => [.. Enumerable.Range(0, rows).Select(k => start + k * df)]),
            ],
            _ => [],
        };
    }

    private StoredCurve Curve(Hdf5Node node, string path, string frequencyName, Hdf5Column column, Func<int, double[]> frequencies) =>
        new(InputException.Printable(path, 120), InputException.Printable(frequencyName), () =>
            request.Guarded(Hdf5Format.Kind, () =>
            {
                // PyCBC's searches keep strain within single precision by a factor, and so their PSDs by its square.
                var factor = NumberIn(node.Lineage().SelectMany(group => group.Attributes()), "dynamic_range_factor") ?? 1;
                var values = Read(column);
                foreach (ref var value in values.AsSpan())
                {
                    value /= factor * factor;
                }

                return NoiseRows.Of(frequencies(values.Length), values);
            }));

    private double[] Read(Hdf5Column column) =>
        reader.Read([column], RowSet.All(StoredCurve.CheckRows(request.Name, column.Rows)))[0].Numbers;
}
