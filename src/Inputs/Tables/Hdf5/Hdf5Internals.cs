using System.Collections;
using System.Reflection;
using PureHDF;

namespace SpikyFunctions.Inputs.Tables.Hdf5;

/// <summary>
/// What PureHDF knows but does not tell. Through its public members alone, a big-endian field of a compound is read as another
/// number, a soft link to itself overflows the stack, and an external link opens any file of the machine. <c>BinaryTableTests</c>
/// and <c>Hdf5ReachTests</c> reach every name used here, so an upgrade that changes one fails them.
/// </summary>
internal static class Hdf5Internals
{
    private const BindingFlags Any = BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic;
    private static readonly Type Reference =
        typeof(H5File).Assembly.GetType("PureHDF.VOL.Native.NativeNamedReference", throwOnError: true)!;

    /// <summary>The objects in a group, with their addresses. Soft and external links are not followed.</summary>
    public static IEnumerable<(ulong Address, IH5Object Child)> HardLinks(IH5Group group)
    {
        var file = group.Part("Context").Part("File");
        return group.Part("Header").Items("HeaderMessages")
            .SelectMany(message => LinksOf(group, message.Part("Data")))
            .Select(link =>
                (link.Address, (IH5Object)Activator.CreateInstance(Reference, link.Name, link.Address, file)!.Call("Dereference")));
    }

    public static ulong AddressOf(IH5Object item) => (ulong)item.Part("Reference").Part("Value");

    public static Hdf5Type TypeOf(IH5Dataset data) => TypeOf(data.Type, data.Part("InternalDataType"));

    public static Hdf5Type TypeOf(IH5Attribute attribute) => TypeOf(attribute.Type, attribute.Part("Message").Part("Datatype"));

    public static IEnumerable<(string Name, Hdf5Type Type)> MembersOf(IH5Dataset data) =>
        data.Type.Compound.Members.Zip(data.Part("InternalDataType").Items("Properties"), (member, description) =>
            (member.Name, TypeOf(member.Type, description.Part("MemberTypeMessage")) with { Offset = member.Offset })
        );

    public static ReadOnlySpan<byte> BytesOf(IH5Attribute attribute) => ((Memory<byte>)attribute.Part("Message").Part("InputData")).Span;

    public static bool IsStoredElsewhere(IH5Dataset data) =>
        data.Layout.Class == H5DataLayoutClass.VirtualStorage || data.Find("InternalExternalFileList") is not null;

    public static (ushort Id, uint[] Parameters)[] FiltersOf(IH5Dataset data) =>
        [
            .. (data.Find("InternalFilterPipeline")?.Items("FilterDescriptions") ?? [])
                .Select(filter => ((ushort)filter.Part("Identifier"), (uint[])filter.Part("ClientData"))),
        ];

    private static IEnumerable<(string Name, ulong Address)> LinksOf(IH5Group group, object message)
    {
        switch (message.GetType().Name)
        {
            case "LinkMessage" when message.Part("LinkInfo") is var link && link.GetType().Name == "HardLinkInfo":
                return [((string)message.Part("LinkName"), (ulong)link.Part("HeaderAddress"))];
            case "LinkInfoMessage"
                when !(bool)group.Part("Context").Part("Superblock").Call("IsUndefinedAddress", message.Part("BTree2NameIndexAddress")):
                return ((IEnumerable<object>)group.Call("EnumerateLinkMessagesFromLinkInfoMessage", message))
                    .SelectMany(link => LinksOf(group, link));
            case "SymbolTableMessage":
                var decoder = Method(group, "DecodeGroupKey")
                    .CreateDelegate(Method(message, "GetBTree1").GetParameters()[0].ParameterType, group);
                return ((IEnumerable)group.Call("EnumerateSymbolTableNodes", message.Call("GetBTree1", decoder))).Cast<object>()
                    .SelectMany(node => node.Items("GroupEntries"))
                    .Where(entry => entry.Find("ScratchPad")?.GetType().Name != "SymbolicLinkScratchPad")
                    .Select(entry =>
                        ((string)message.Part("LocalHeap").Call("GetObjectName", entry.Part("LinkNameOffset")),
                            (ulong)entry.Part("HeaderAddress"))
                    );
            default:
                return [];
        }
    }

    private static Hdf5Type TypeOf(IH5DataType type, object message)
    {
        object Base() => message.Items("Properties").First().Part("BaseType");
        Hdf5Type Number(Hdf5Kind kind) => new(kind, type.Size, $"{message.Part("BitField").Part("ByteOrder")}" != "LittleEndian");
        return (type.Class, type.Size) switch
        {
            (H5DataTypeClass.FloatingPoint, 2 or 4 or 8) => Number(Hdf5Kind.Real),
            (H5DataTypeClass.FloatingPoint, 12 or 16) when $"{message.Items("Properties").First().Part("MantissaSize")}" == "64" =>
                Number(Hdf5Kind.Real),
            (H5DataTypeClass.FixedPoint, > 0 and <= 16) => Number(type.FixedPoint.IsSigned ? Hdf5Kind.Signed : Hdf5Kind.Unsigned),
            (H5DataTypeClass.BitField, > 0 and <= 8) => Number(Hdf5Kind.Unsigned),
            (H5DataTypeClass.String, > 0) => new(Hdf5Kind.Text, type.Size),
            (H5DataTypeClass.VariableLength, > 0) when $"{message.Part("BitField").Part("Type")}" == "String" =>
                new(Hdf5Kind.HeapText, type.Size),
            (H5DataTypeClass.Enumerated, _) => TypeOf(type.Enumeration.BaseType, Base()),
            (H5DataTypeClass.Array, _) when TypeOf(type.Array.BaseType, Base()) is { Kind: not Hdf5Kind.Other } item =>
                item with { Count = type.Size / item.Size },
            _ => new(Hdf5Kind.Other, type.Size),
        };
    }

    private static object Part(this object target, string name) => target.Find(name)
        ?? throw new InvalidDataException($"{name} is absent.");

    private static IEnumerable<object> Items(this object target, string name) => ((IEnumerable)target.Part(name)).Cast<object>();

    private static object? Find(this object target, string name) =>
        Lineage(target).Select(type => type.GetProperty(name, Any | BindingFlags.DeclaredOnly)).OfType<PropertyInfo>().First()
            .GetValue(target, BindingFlags.DoNotWrapExceptions, null, null, null);

    private static object Call(this object target, string name, params object[] arguments) =>
        Method(target, name).Invoke(target, BindingFlags.DoNotWrapExceptions, null, arguments, null)!;

    private static MethodInfo Method(object target, string name) =>
        Lineage(target).Select(type => type.GetMethod(name, Any | BindingFlags.DeclaredOnly)).OfType<MethodInfo>().First();

    private static IEnumerable<Type> Lineage(object target)
    {
        for (var type = target.GetType(); type is not null; type = type.BaseType)
        {
            yield return type;
        }
    }
}
