using System.Text.RegularExpressions;
using PureHDF;

namespace SpikyFunctions.Inputs.Tables.Hdf5;

/// <summary>The ways in which programs lay a table out in HDF5.</summary>
internal static partial class Hdf5Layouts
{
    /// <summary>The columns that a group or a data set holds, if any. Their lengths may differ.</summary>
    public static IEnumerable<Hdf5Column> ColumnsOf(Hdf5Node node, Hdf5Reader reader) =>
        node switch
        {
            { Data: not null } => IsPandasTable(node.Parent!) ? [] : Compound(node),
            _ when IsPandasTable(node) => Compound(node["table"]!),
            _ when node["axis0"] is not null && node["block0_items"] is not null =>
                Enumerable.Range(0, node.Children.Count)
                    .TakeWhile(block => node[$"block{block}_items"] is not null)
                    .SelectMany(block => Matrix(node[$"block{block}_items"], node[$"block{block}_values"], reader)),
            _ when node["parameter_names"] is { } names && node["samples"] is { Data.Space.Rank: 2 } samples =>
                Matrix(names, samples, reader),
            _ => from child in node.Children
                 where child.Data?.Space.Rank is 1 or 2 or 3
                 let type = Hdf5Internals.TypeOf(child.Data!)
                 let isChains = child.Data!.Space.Dimensions is not ([_] or [_, 1])
                 where type is { Kind: not Hdf5Kind.Other, Count: 1 } && !(isChains && type.IsText)
                 select new Hdf5Column(ColumnTitle.Of(child.Name), child.Data!, type) { IsChains = isChains },
        };

    /// <summary>PyCBC keeps the parameters that do not vary as attributes, and lists their names in another.</summary>
    public static IEnumerable<FixedColumn> FixedColumnsOf(Hdf5Node table) =>
        from node in table.Lineage()
        let names = node.List("static_args").Concat(node.List("static_params")).ToHashSet()
        where names.Count > 0
        from attribute in node.Attributes()
        where names.Contains(attribute.Name) && attribute.Text is not ("" or "None")
        select new FixedColumn(ColumnTitle.Of(attribute.Name), attribute.Text);

    private static bool IsPandasTable(Hdf5Node node) => node["table"]?.Data is not null && node.Stored.AttributeExists("pandas_type");

    /// <summary>
    /// Titles beside rows of values: a block of pandas' fixed layout, or PESummary's older samples. Pickled objects are left out.
    /// </summary>
    private static IEnumerable<Hdf5Column> Matrix(Hdf5Node? titles, Hdf5Node? values, Hdf5Reader reader) =>
        titles?.Data is { Space.Dimensions: [<= BinaryTables.Columns and var count] } names
        && values?.Data is { Space.Dimensions: [_, var width] } data
        && width == count
        && Hdf5Internals.TypeOf(names).Kind != Hdf5Kind.Other
        && Hdf5Internals.TypeOf(data) is { Kind: not Hdf5Kind.Other, Count: 1 } type
            ? reader.Texts(names).Select((name, index) => new Hdf5Column(ColumnTitle.Of(name), data, type.At(index), Index: index))
            : [];

    /// <summary>In pandas' table layout, one member holds several columns, whose titles are in an attribute.</summary>
    private static IEnumerable<Hdf5Column> Compound(Hdf5Node node)
    {
        if (node.Data is not { Type.Class: H5DataTypeClass.Compound, Space.Rank: 1 } data)
        {
            return [];
        }

        var pickles = IsPandasTable(node.Parent!) ? node.Attributes().ToDictionary() : [];
        return from member in Hdf5Internals.MembersOf(data)
               where member.Type.Kind != Hdf5Kind.Other
               let names = member.Name.StartsWith("values_block_", StringComparison.Ordinal)
                   && pickles.TryGetValue($"{member.Name}_kind", out var pickle) ? PickledNames(pickle) : [member.Name]

                   // The cells of a categorical column are codes, not its values.
               where names.Length == member.Type.Count && node.Parent!["meta"]?[member.Name] is null
               from name in names.Index()
               select new Hdf5Column(ColumnTitle.Of(name.Item), data, member.Type.At(name.Index), member.Name, name.Index);
    }

    /// <summary>The items of a list in pickle's protocol 0, which has one to a line. Nothing in it is executed.</summary>
    private static string[] PickledNames(string pickle) =>
        [.. PickledItem().Matches(pickle).Select(match => Regex.Unescape(match.Groups["name"].Value))];

    [GeneratedRegex(@"^a?(V(?<name>.*)|S['""](?<name>.*)['""]|[ILF](?<name>.*))$", RegexOptions.Multiline)]
    private static partial Regex PickledItem();
}
