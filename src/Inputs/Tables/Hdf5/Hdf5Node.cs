using PureHDF;

namespace SpikyFunctions.Inputs.Tables.Hdf5;

/// <summary>A group or a data set, at its place in the file.</summary>
internal sealed class Hdf5Node(IH5Object item, Hdf5Node? parent)
{
    private const int MostObjects = 100_000;

    public IH5Object Stored => item;

    public Hdf5Node? Parent => parent;

    public string Name => parent is null ? "" : item.Name;

    public string Path { get; } = parent is null ? "" : parent.Parent is null ? item.Name : $"{parent.Path}/{item.Name}";

    public List<Hdf5Node> Children { get; } = [];

    /// <summary>The data set that this is, unless it has no values at all.</summary>
    public IH5Dataset? Data => item is IH5Dataset { Space.Type: not H5DataspaceType.Null } data ? data : null;

    public Hdf5Node? this[string name] => Children.Find(child => child.Name == name);

    /// <summary>The whole tree. A group with several names is entered by the shortest, so links that loop do no harm.</summary>
    public static Hdf5Node Root(Hdf5Stream stream, TableRequest request)
    {
        // The stream holds nothing, so nothing is left to close when the tree is dropped.
        var file = H5File.Open(stream);
        var (root, entered, objects) = (new Hdf5Node(file, null), new HashSet<ulong> { Hdf5Internals.AddressOf(file) }, 0);
        var groups = new Queue<(Hdf5Node Node, int Depth)>([(root, 0)]);
        while (groups.TryDequeue(out var group))
        {
            foreach (var (address, child) in Hdf5Internals.HardLinks((IH5Group)group.Node.Stored))
            {
                if (++objects > MostObjects || group.Depth > FileLimits.GroupNesting)
                {
                    throw request.Refusal(
                        "has too many groups and data sets, or nests them too deeply",
                        $"a file with at most {MostObjects:N0} of them, at most {FileLimits.GroupNesting} groups deep"
                    );
                }

                var node = new Hdf5Node(child, group.Node);
                group.Node.Children.Add(node);

                // PyTables keeps its indices in groups that are named so.
                if (child is IH5Group && !child.Name.StartsWith("_i_", StringComparison.Ordinal) && entered.Add(address))
                {
                    groups.Enqueue((node, group.Depth + 1));
                }
            }
        }

        return root;
    }

    /// <summary>This and all below it, level by level.</summary>
    public List<Hdf5Node> Tree()
    {
        List<Hdf5Node> nodes = [this];
        for (var k = 0; k < nodes.Count; k++)
        {
            nodes.AddRange(nodes[k].Children);
        }

        return nodes;
    }

    /// <summary>The attributes that hold one number or one text.</summary>
    public IEnumerable<(string Name, string Text)> Attributes() =>
        from attribute in item.Attributes()
        where attribute.Space.Type != H5DataspaceType.Null && attribute.Space.Dimensions.All(length => length == 1)
        from text in TextsOf(attribute)
        select (attribute.Name, text);

    /// <summary>The items of an attribute that holds a list; none where there is no such attribute.</summary>
    public IEnumerable<string> List(string name) =>
        item.Attributes().Where(attribute => attribute.Name == name && attribute.Space.Dimensions is [> 0 and <= BinaryTables.Columns])
            .SelectMany(TextsOf);

    /// <summary>This and the groups around it, the nearest first.</summary>
    public IEnumerable<Hdf5Node> Lineage() => parent?.Lineage().Prepend(this) ?? [this];

    private static IEnumerable<string> TextsOf(IH5Attribute attribute)
    {
        var (type, count) = (Hdf5Internals.TypeOf(attribute), attribute.Space.Dimensions is [var length] ? (int)length : 1);
        return type is not { Kind: not Hdf5Kind.Other, Count: 1 } || attribute.Type.Class == H5DataTypeClass.Array ? []
            : type.Kind != Hdf5Kind.HeapText ? Enumerable.Range(0, count).Select(k => type.At(k).TextIn(Hdf5Internals.BytesOf(attribute)))
            : count == 1 ? [attribute.Read<string>() ?? ""]
            : attribute.Read<string?[]>().Select(text => text ?? "");
    }
}
