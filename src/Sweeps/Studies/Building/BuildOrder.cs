namespace SpikyFunctions.Sweeps.Studies.Building;

/// <summary>
/// The order of a build's pieces, which fall into three stages. The even slices come first. The odd ones then know their neighbours'
/// templates, so that no seam is covered twice. The check needs them all. This belongs to <see cref="Formats.Slice"/>.
/// </summary>
internal readonly record struct BuildOrder(int Slices, int Injections)
{
    /// <summary>This many take a fraction of a slice's time.</summary>
    public const int InjectionsPerPiece = 500;

    public long Count => Slices + (Injections + InjectionsPerPiece - 1) / InjectionsPerPiece;

    private int Evens => (Slices + 1) / 2;

    /// <summary>The first piece of the stage after this one's.</summary>
    public long StageEndOf(long piece) => piece < Evens ? Evens : piece < Slices ? Slices : Count;

    /// <summary>The pieces whose templates this one needs.</summary>
    public (long First, long End) NeedsOf(long piece) =>
        piece < Evens ? (0, 0) : piece < Slices ? (piece - Evens, Math.Min(Evens, piece - Evens + 2)) : (0, Slices);

    public int SliceOf(long piece) => (int)(piece < Evens ? 2 * piece : 2 * (piece - Evens) + 1);

    /// <summary>The numbers of the injections of a piece of the check.</summary>
    public IEnumerable<int> InjectionsOf(long piece) =>
        Enumerable.Range(0, Injections).Skip((int)(piece - Slices) * InjectionsPerPiece).Take(InjectionsPerPiece);
}
