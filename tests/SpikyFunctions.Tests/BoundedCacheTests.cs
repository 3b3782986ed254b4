using SpikyFunctions.Physics;

namespace SpikyFunctions.Tests;

public class BoundedCacheTests
{
    private readonly BoundedCache<char, int> cache = new(capacity: 10);
    private int builds;

    [Fact]
    public void The_least_recently_used_value_makes_room() =>
        Assert.Equal([1, 2, 1, 3, 1, 4], "abacab".Select(key => cache.GetOrAdd(key, 4, () => ++builds)));

    [Fact]
    public void A_value_larger_than_the_cache_is_kept_until_the_next() =>
        Assert.Equal([1, 1, 2, 3], "aaba".Select(key => cache.GetOrAdd(key, 11, () => ++builds)));

    [Fact]
    public void Threads_share_one_build()
    {
        Parallel.For(0, 100, _ => cache.GetOrAdd('a', 1, () => Interlocked.Increment(ref builds)));
        Assert.Equal(1, builds);
    }

    [Fact]
    public void A_failed_build_is_tried_again()
    {
        Assert.Throws<TimeoutException>(() => cache.GetOrAdd('a', 1, () => throw new TimeoutException()));
        Assert.Equal(7, cache.GetOrAdd('a', 1, () => 7));
    }
}
