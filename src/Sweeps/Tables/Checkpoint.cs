using System.Runtime.InteropServices;
using System.Text;

namespace SpikyFunctions.Sweeps.Tables;

/// <summary>
/// Saves the state of unfinished summaries, or loads it. One method of each type serves both ways, so the two cannot disagree: it passes
/// every field through, and gets back the same value when saving and the stored one when loading.
/// </summary>
/// <remarks>
/// Values are stored as they lie in memory. Only the build that saved a checkpoint may load it, so it is never the only copy.
/// </remarks>
internal sealed class Checkpoint(Stream stream, bool isLoading)
{
    /// <summary>Differs between any two builds of the summaries.</summary>
    public static Guid Build => typeof(Checkpoint).Module.ModuleVersionId;

    public T Pass<T>(T value)
        where T : unmanaged
    {
        SaveOrLoad(new Span<T>(ref value));
        return value;
    }

    public T[] Pass<T>(T[] values)
        where T : unmanaged
    {
        Array.Resize(ref values, Pass(values.Length));
        SaveOrLoad(values.AsSpan());
        return values;
    }

    public string Pass(string text) => Encoding.UTF8.GetString(Pass(Encoding.UTF8.GetBytes(text)));

    public string[] Pass(string[] texts)
    {
        Array.Resize(ref texts, Pass(texts.Length));
        return Array.ConvertAll(texts, text => Pass(text ?? ""));
    }

    /// <summary>Saves or fills a span whose length is the same both times.</summary>
    public void SaveOrLoad<T>(Span<T> values)
        where T : unmanaged
    {
        if (isLoading)
        {
            stream.ReadExactly(MemoryMarshal.AsBytes(values));
        }
        else
        {
            stream.Write(MemoryMarshal.AsBytes(values));
        }
    }

    public void SaveOrLoad<T>(List<T> values)
        where T : unmanaged
    {
        CollectionsMarshal.SetCount(values, Pass(values.Count));
        SaveOrLoad(CollectionsMarshal.AsSpan(values));
    }

    /// <param name="items">The list to save, or the empty one to fill.</param>
    /// <param name="blank">Makes the item at a place, for the stored values to go into.</param>
    /// <param name="pass">Passes an item's fields through.</param>
    public void SaveOrLoad<T>(List<T> items, Func<int, T> blank, Func<T, T> pass)
    {
        items.AddRange(Enumerable.Range(items.Count, Pass(items.Count) - items.Count).Select(blank));
        for (var i = 0; i < items.Count; i++)
        {
            items[i] = pass(items[i]);
        }
    }
}
