using SpikyFunctions.Sweeps.Plans;
using SpikyFunctions.Sweeps.Reports;
using SpikyFunctions.Sweeps.Tables;

namespace SpikyFunctions.Sweeps.Studies;

/// <summary>A kind of study: numbered pieces of work, and the files that their records make.</summary>
/// <remarks>Pieces need nothing of one another, except in a <see cref="Building.BuildStudy"/>.</remarks>
internal interface IStudy
{
    long Count { get; }

    /// <summary>How many of its first pieces are so long that each has its own message. Only one study of a sweep may have any.</summary>
    long UnbatchedCount => 0;

    /// <summary>What it should take of one core, given the cost of one search.</summary>
    StudyCost CostOf(IReadOnlyList<CostGroup> groups);

    /// <summary>Does one piece, and returns its record as a line of JSON, without the line feed.</summary>
    byte[] Run(long number, CancellationToken cancellation);

    /// <summary>The binary of a piece, and its own number there, for the report of a failure.</summary>
    (BinaryRecord Binary, long Index) Identify(long number);

    /// <summary>Opens its large files for one part. Only at their start do they get a header.</summary>
    IStudyRecords OpenRecords(IResultFolder folder, bool isStart);

    /// <summary>Opens its summaries, likewise.</summary>
    IStudyTables OpenTables(IResultFolder folder, bool isStart);
}

/// <summary>The seconds of all of a study's pieces, of the dearest that shares a message, and of the dearest that has its own.</summary>
internal sealed record StudyCost(double TotalSeconds, double SlowestSeconds, double UnbatchedSeconds = 0);

/// <summary>
/// Writes one part's records to a study's large files, and notes their scores: the little that its summaries need of them.
/// </summary>
internal interface IStudyRecords : IDisposable
{
    void Add(long number, ReadOnlySpan<byte> line, BinaryWriter scores);

    /// <summary>Notes what <see cref="IStudyTables.EndPart"/> will read.</summary>
    Task FinishAsync(BinaryWriter scores) => Task.CompletedTask;
}

/// <summary>Writes a study's summaries from the scores of its records, which come in order. Some may be absent.</summary>
internal interface IStudyTables : IDisposable
{
    /// <summary>All of the study's files, the large ones too.</summary>
    IReadOnlyList<string> Files { get; }

    /// <summary>What was left out; null for nothing.</summary>
    Skips? Skips => null;

    /// <summary>What its results themselves give cause to say. It is known once they are finished.</summary>
    IEnumerable<string> Notices => [];

    /// <summary>Reads what <see cref="IStudyRecords.Add"/> noted of this piece.</summary>
    void Add(long number, BinaryReader scores);

    void AddFailure(long number);

    void EndPart(BinaryReader scores) { }

    /// <summary>Saves or loads all that it has gathered.</summary>
    void SaveOrLoad(Checkpoint state);

    /// <summary>Writes what is still open.</summary>
    void Finish();

    /// <summary>The study's part of the report, once it is finished.</summary>
    ReportPart Report();
}
