using SpikyFunctions.Inputs.Files;
using SpikyFunctions.Sweeps.Waveforms;

namespace SpikyFunctions.Sweeps.Specs;

/// <summary>Where a spec comes from.</summary>
/// <param name="Open">Reads the file that a field names; null where no file came with the spec.</param>
/// <param name="Notify">Takes what the user should know about how the spec was read.</param>
internal sealed record SpecSource(Func<string, string, FileContent>? Open, Action<string> Notify)
{
    public static SpecSource Network { get; } = new(null, _ => { });

    /// <summary>Whether the spec is as its user wrote it. One that the command has sent has its defaults filled in.</summary>
    public bool IsAsWritten { get; init; }

    /// <summary>Finds a block that was uploaded ahead of the spec, by its digest. It gives null where there is none.</summary>
    public Func<string, byte[]?> FindBlock { get; init; } = _ => null;

    /// <summary>The blocks that the spec needs, by their digests, as they are made or found while it is read.</summary>
    public Dictionary<string, byte[]> Blocks { get; init; } = [];

    /// <summary>Finds the models that the spec and its files name.</summary>
    public ModelNames Models { get; init; } = new();

    /// <summary>Has a block travel with the spec, and returns its digest.</summary>
    public string Attach(byte[] block)
    {
        var digest = Digest.Of(block);
        Blocks[digest] = block;
        return digest;
    }

    /// <summary>The digests of the blocks that a spec lists, each of which is found.</summary>
    public string[] Attached(SpecNode node)
    {
        const string Allowed = "the digest of a block that was uploaded to this app; on the command line, name the file itself";
        return Array.ConvertAll(
            node.Items(Allowed, Limits.Blocks) is [_, ..] items ? items : throw node.Refuse(Allowed),
            item =>
                item.Text(64) is { } digest && Digest.IsValid(digest) && FindBlock(digest) is { } block
                    ? Attach(block)
                    : throw item.Refuse(Allowed)
        );
    }

    public static InputException Unusable(SpecNode blocks, InvalidDataException fault) =>
        InputException.Of(blocks.Path, "a block", $"cannot be used ({fault.Message.TrimEnd('.')})", "blocks as spiky submit makes them");

    /// <summary>The name and the unpacked content of the file at this place in a spec, as <paramref name="read"/> takes them.</summary>
    public T ReadFile<T>(SpecNode node, string instead, Func<string, ReadOnlyMemory<byte>, T> read) =>
        Open is null ? throw node.Refuse($"{instead}, since the app never opens a path") : ReadFile(node.Path, node.Text(4096)!, read);

    /// <summary>The same, for a path that a field or flag gives. The content is valid only while <paramref name="read"/> runs.</summary>
    public T ReadFile<T>(string field, string path, Func<string, ReadOnlyMemory<byte>, T> read)
    {
        var name = InputException.Printable(Path.GetFileName(path));
        using var content = Gzip.Unpacked(field, name, Open!(field, path));
        return read(name, content.Bytes);
    }
}
