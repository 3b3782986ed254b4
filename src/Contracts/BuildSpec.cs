namespace SpikyFunctions.Contracts;

/// <summary>
/// Makes a sweep build a bank. Its <c>search.bank</c>, if it has one, is then the bank to start from, and its configurations are the table
/// to cover.
/// </summary>
/// <param name="M1">The least and the largest mass of the heavier body.</param>
/// <param name="M2">Those of the lighter.</param>
/// <param name="MaxSpin">The largest spin along the orbital axis, either way.</param>
/// <param name="MinMatch">The match that every binary should have with some template.</param>
/// <param name="Injections">How many fresh injections check the bank.</param>
internal sealed record BuildSpec(double[] M1, double[] M2, double MaxSpin, double MinMatch, int Injections)
{
    /// <summary>Null for no limit.</summary>
    public double[]? TotalMass { get; init; }

    /// <summary>The largest m1/m2; null for no limit.</summary>
    public double? MaxQ { get; init; }

    /// <summary>How the work is cut. It is stored, so that workers on any processor and of any release cut it alike.</summary>
    public SliceSpec[] Slices { get; init; } = [];
}

/// <summary>One piece of a build.</summary>
/// <param name="Size">About how many templates it needs; or, where a table is covered, how many of its rows it takes.</param>
/// <param name="Missed">The share of its binaries that may fall under the minimal match.</param>
/// <param name="End">The slowness at which it ends; null for the last, and for rows.</param>
internal sealed record SliceSpec(int Size, double Missed, double? End);

/// <summary>What one piece of a build has placed.</summary>
/// <param name="FormatVersion">See <see cref="Formats.Slice"/>.</param>
/// <param name="Templates">A <see cref="NumberBlock"/> for each run of them.</param>
internal sealed record SliceRecord(int FormatVersion, byte[][] Templates)
{
    /// <summary>How many of its rows the bank that was started from covers.</summary>
    public int CoveredBefore { get; init; }

    /// <summary>The rows that it leaves under the minimal match.</summary>
    public UncoveredRow[] Uncovered { get; init; } = [];
}

/// <param name="Index">The row in its file, from 0.</param>
/// <param name="Reason">Why it is not covered.</param>
/// <param name="BestFF">The best match of any aligned template; null where that was not sought.</param>
internal sealed record UncoveredRow(long Index, string Reason, double? BestFF);
