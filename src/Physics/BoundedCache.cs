namespace SpikyFunctions.Physics;

/// <summary>
/// Keeps the most recently used values up to a total size, and builds each only once however many threads ask.
/// (MemoryCache evicts in the background and refuses new entries meanwhile, so it would build the same tables again.)
/// </summary>
internal sealed class BoundedCache<TKey, TValue>(long capacity)
    where TKey : notnull
{
    private readonly Lock gate = new();
    private readonly OrderedDictionary<TKey, (long Size, Lazy<TValue> Value)> oldestFirst = [];
    private long total;

    /// <summary>The value for a key. The newest is kept, even if it alone exceeds the capacity. A failed build is forgotten.</summary>
    public TValue GetOrAdd(TKey key, long size, Func<TValue> build)
    {
        try
        {
            return Touch(key, size, build).Value;
        }
        catch
        {
            Remove(key);
            throw;
        }
    }

    /// <summary>The value for a key, if it is kept. Looking does not count as a use.</summary>
    public TValue? Find(TKey key)
    {
        lock (gate)
        {
            return oldestFirst.TryGetValue(key, out var entry) && entry.Value.IsValueCreated ? entry.Value.Value : default;
        }
    }

    public void Remove(TKey key)
    {
        lock (gate)
        {
            total -= oldestFirst.Remove(key, out var entry) ? entry.Size : 0;
        }
    }

    private Lazy<TValue> Touch(TKey key, long size, Func<TValue> build)
    {
        lock (gate)
        {
            if (!oldestFirst.Remove(key, out var entry))
            {
                entry = (size, new Lazy<TValue>(build));
                total += size;
            }

            oldestFirst.Add(key, entry);
            while (total > capacity && oldestFirst.Count > 1)
            {
                Remove(oldestFirst.GetAt(0).Key);
            }

            return entry.Value;
        }
    }
}
