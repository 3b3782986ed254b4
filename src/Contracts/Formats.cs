using System.Reflection;

namespace SpikyFunctions.Contracts;

/// <summary>
/// The version of each stored format. Adding an optional field keeps a version; anything else takes the next one, and
/// a migration. tests/SpikyFunctions.Tests/Formats holds a sample of every version, which every release must open.
/// </summary>
internal static class Formats
{
    /// <summary>The result files, as named in the manifest.</summary>
    public const int Results = 1;

    /// <summary>A queue message.</summary>
    public const int Message = 1;

    /// <summary>The results of one message, and the blobs into which they are folded.</summary>
    public const int Batch = 1;

    /// <summary>A sweep's row in the catalogue.</summary>
    public const int Sweep = 1;

    /// <summary>A stored spec. Versions 2 and 3 add fields that change the work, so only a spec that uses one takes it.</summary>
    public const int Spec = 3;

    /// <summary>A <see cref="SentSpec"/>.</summary>
    public const int Sent = 1;

    /// <summary>A <see cref="NumberBlock"/>. Version 2 adds texts to the header, and only a block that needs them takes it.</summary>
    public const int Block = 2;

    /// <summary>
    /// A <see cref="WrittenPart"/>, with the way in which a sweep is cut into parts and the scores that its studies store.
    /// </summary>
    public const int Part = 1;

    /// <summary>The file in which an in-process run or a shard keeps its batches.</summary>
    public const int Journal = 1;

    /// <summary>A <see cref="ShardedSweep"/>, with the way in which its pieces are dealt to the shards.</summary>
    public const int Shards = 1;

    /// <summary>A <see cref="SliceRecord"/>, with the order of a build's pieces and the injections that check it.</summary>
    public const int Slice = 1;

    public static string ProductVersion { get; } =
        typeof(Formats).Assembly.GetCustomAttribute<AssemblyInformationalVersionAttribute>()!.InformationalVersion;

    /// <summary>Refuses what a later release wrote, rather than misread it.</summary>
    public static void Check(string what, int version, int newest)
    {
        if (version < 1 || version > newest)
        {
            throw new InvalidDataException(
                $"{what} has format version {version}; this release ({ProductVersion}) reads versions 1 to {newest}."
            );
        }
    }
}
