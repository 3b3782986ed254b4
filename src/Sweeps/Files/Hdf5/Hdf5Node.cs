using PureHDF;
using SpikyFunctions.Sweeps.Specs;

namespace SpikyFunctions.Sweeps.Files.Hdf5;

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
    public static Hdf5Node Root(IH5Group file, TableRequest request)
    {
        var (root, entered, objects) = (new Hdf5Node(file, null), new HashSet<ulong> { Hdf5Internals.AddressOf(file) }, 0);
        var groups = new Queue<(Hdf5Node Node, int Depth)>([(root, 0)]);
        while (groups.TryDequeue(out var group))
        {
            foreach (var (address, child) in Hdf5Internals.HardLinks((IH5Group)group.Node.Stored))
            {
                if (++objects > MostObjects || group.Depth > Limits.Nesting)
                {
                    throw request.Refusal(
                        "has too many groups and data sets, or nests them too deeply",
                        $"a file with at most {MostObjects:N0} of them, at most {Limits.Nesting} groups deep"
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
        let type = Hdf5Internals.TypeOf(attribute)
        where type is { Kind: not Hdf5Kind.Other, Count: 1 } && attribute.Type.Class != H5DataTypeClass.Array
        select (attribute.Name, type.Kind == Hdf5Kind.HeapText
            ? attribute.Read<string>() ?? "" : type.TextIn(Hdf5Internals.BytesOf(attribute)));
}
