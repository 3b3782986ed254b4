using SpikyFunctions.Contracts;
using SpikyFunctions.Sweeps.Reports;
using SpikyFunctions.Sweeps.Tables;

namespace SpikyFunctions.Sweeps.Studies;

/// <summary>A kind of study: numbered pieces of work that need nothing of one another, and the files that their records make.</summary>
internal interface IStudy
{
    long Count { get; }

    /// <summary>How many of its first pieces take so long that each has a message to itself. At most one study of a sweep has any.</summary>
    long LoneCount => 0;

    /// <summary>What it should take of one core, given the cost of one search.</summary>
    StudyCost CostOf(IReadOnlyList<CostGroup> groups);

    /// <summary>Does one piece, and returns its record as a line of JSON, without the line feed.</summary>
    byte[] Run(long number, CancellationToken cancellation);

    /// <summary>The binary of a piece, and its own number there, for the report of a failure.</summary>
    (BinaryRecord Binary, long Index) Identify(long number);

    IStudyTables OpenTables(IResultFolder folder);
}

/// <summary>The seconds of all of a study's pieces, of the dearest that shares a message, and of the dearest that has its own.</summary>
internal readonly record struct StudyCost(double TotalSeconds, double SlowestSeconds, double LoneSeconds = 0);

/// <summary>Writes a study's files from its records, which come in order. Some may be absent.</summary>
internal interface IStudyTables : IDisposable
{
    IReadOnlyList<string> Files { get; }

    /// <summary>What was left out; null for nothing.</summary>
    Skips? Skips => null;

    /// <summary>What its results themselves give cause to say. It is known once they are finished.</summary>
    IEnumerable<string> Notices => [];

    void Add(long number, ReadOnlySpan<byte> line);

    void AddFailure(long number);

    /// <summary>Writes what is still open, and returns the study's sections of the report.</summary>
    IEnumerable<Html> Finish();
}
