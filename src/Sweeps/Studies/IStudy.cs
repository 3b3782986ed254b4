using SpikyFunctions.Contracts;
using SpikyFunctions.Sweeps.Reports;
using SpikyFunctions.Sweeps.Tables;

namespace SpikyFunctions.Sweeps.Studies;

/// <summary>A kind of study: numbered pieces of work that need nothing of one another, and the files that their records make.</summary>
internal interface IStudy
{
    long Count { get; }

    /// <summary>What all pieces should take of one core, and what the dearest should, given the cost of one search.</summary>
    (double TotalSeconds, double SlowestSeconds) CostOf(IReadOnlyList<CostGroup> groups);

    /// <summary>Does one piece, and returns its record as a line of JSON, without the line feed.</summary>
    byte[] Run(long number);

    /// <summary>The binary of a piece, and its own number there, for the report of a failure.</summary>
    (BinaryRecord Binary, long Index) Identify(long number);

    IStudyTables OpenTables(IResultFolder folder);
}

/// <summary>Writes a study's files from its records, which come in order. Some may be absent.</summary>
internal interface IStudyTables : IDisposable
{
    IReadOnlyList<string> Files { get; }

    /// <summary>What was left out; null for nothing.</summary>
    Skips? Skips => null;

    void Add(long number, ReadOnlySpan<byte> line);

    void AddFailure(long number);

    /// <summary>Writes what is still open, and returns the study's sections of the report.</summary>
    IEnumerable<Html> Finish();
}
