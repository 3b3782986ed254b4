using SpikyFunctions.Physics.Banks.Listed;
using SpikyFunctions.Physics.Numerics.Vectors;

namespace SpikyFunctions.Physics.Banks.Sampled;

/// <summary>A bank as one detector hears it. Each slab is made when a search first needs it. All threads share it.</summary>
internal sealed class BankTables<TLanes>(SortedTemplates templates, Columns columns)
    where TLanes : unmanaged, ILanes<TLanes, float>
{
    private const int Size = Slab<TLanes>.Size;

    private readonly Slab<TLanes>?[] slabs = new Slab<TLanes>?[(templates.Count + Size - 1) / Size];
    private readonly Lock[] gates = [.. Enumerable.Range(0, (templates.Count + Size - 1) / Size).Select(_ => new Lock())];

    public SortedTemplates Templates => templates;

    public Columns Columns => columns;

    /// <summary>The slabs that hold some places, of which there is at least one.</summary>
    public ReadOnlySpan<Slab<TLanes>> Holding(int first, int end)
    {
        var (lowest, highest) = (first / Size, (end - 1) / Size);
        // Threads that need the same slabs first make those that no other is making, and only then wait.
        foreach (var waits in (ReadOnlySpan<bool>)[false, true])
        {
            for (var number = lowest; number <= highest; number++)
            {
                if (Volatile.Read(ref slabs[number]) is null && gates[number].TryEnter(waits ? Timeout.Infinite : 0))
                {
                    try
                    {
                        Volatile.Write(ref slabs[number], slabs[number] ?? new(templates, columns, number * Size));
                    }
                    finally
                    {
                        gates[number].Exit();
                    }
                }
            }
        }

        return slabs.AsSpan(lowest..(highest + 1))!;
    }
}
