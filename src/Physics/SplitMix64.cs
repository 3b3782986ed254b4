namespace SpikyFunctions.Physics;

/// <summary>The SplitMix64 generator, read at any position, so that any worker can make any draw.</summary>
internal readonly record struct SplitMix64(ulong Seed)
{
    /// <summary>The 64 bits of draw <paramref name="position"/>, counted from 0.</summary>
    public ulong Bits(long position)
    {
        var z = Seed + ((ulong)position + 1) * 0x9E3779B97F4A7C15;
        z = (z ^ (z >> 30)) * 0xBF58476D1CE4E5B9;
        z = (z ^ (z >> 27)) * 0x94D049BB133111EB;
        return z ^ (z >> 31);
    }

    /// <summary>Draw <paramref name="position"/> as a number in [0, 1).</summary>
    public double Uniform(long position) => (Bits(position) >> 11) / (double)(1UL << 53);
}
