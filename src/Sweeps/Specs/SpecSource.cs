using SpikyFunctions.Contracts;

namespace SpikyFunctions.Sweeps.Specs;

/// <summary>Where a spec comes from.</summary>
/// <param name="Open">Reads the file that a field names; null in the app, which never opens a path.</param>
/// <param name="Notify">Takes what the user should know about how the spec was read.</param>
internal sealed record SpecSource(Func<string, string, byte[]>? Open, Action<string> Notify)
{
    public static SpecSource Network { get; } = new(null, _ => { });

    /// <summary>The name and content of the file at this place in a spec.</summary>
    public (string Name, byte[] Content) File(SpecNode node, string instead)
    {
        var path = node.Text(4096)!;
        return Open is null
            ? throw node.Refuse($"{instead}, since the app never opens a path")
            : (InputException.Printable(Path.GetFileName(path)), Open(node.Path, path));
    }
}
