namespace SpikyFunctions.Sweeps.Studies.Building;

/// <summary>The order of a build's pieces, which fall into stages. It belongs to <see cref="Formats.Slice"/>.</summary>
/// <remarks>
/// The first stage has slices that lie too far apart to cover one another's binaries. Each later one has those half-way between, which know
/// their neighbours' templates, so that no seam is covered twice. The last stage is the check, which needs them all.
/// </remarks>
internal sealed class BuildOrder
{
    /// <summary>This many take a fraction of a slice's time.</summary>
    private const int InjectionsPerPiece = 500;

    private readonly int injections;

    /// <summary>How far apart the first slices lie. The more slices there are, the thinner each is.</summary>
    private readonly int stride;

    /// <summary>The slice of each piece.</summary>
    private readonly int[] slices;

    public BuildOrder(int slices, int injections)
    {
        (this.injections, stride) = (injections, slices < 32 ? 2 : slices < 128 ? 4 : 8);
        this.slices = [.. Enumerable.Range(0, slices).OrderByDescending(StepOf)];
    }

    public int Slices => slices.Length;

    public long Count => Slices + (injections + InjectionsPerPiece - 1) / InjectionsPerPiece;

    public int SliceOf(long piece) => slices[piece];

    /// <summary>The first piece of the stage after this one's.</summary>
    public long StageEndOf(long piece) => piece < Slices ? slices.Count(other => StepOf(other) >= StepOf(slices[piece])) : Count;

    /// <summary>The pieces whose templates this one needs, in order.</summary>
    public IEnumerable<long> NeedsOf(long piece) =>
        from other in Enumerable.Range(0, Slices)
        where piece >= Slices || (StepOf(slices[other]) > StepOf(slices[piece]) && Math.Abs(slices[other] - slices[piece]) < stride)
        select (long)other;

    /// <summary>The numbers of the injections of a piece of the check.</summary>
    public IEnumerable<int> InjectionsOf(long piece) =>
        Enumerable.Range(0, injections).Skip((int)(piece - Slices) * InjectionsPerPiece).Take(InjectionsPerPiece);

    /// <summary>The largest power of two, up to the stride, that divides a slice's number.</summary>
    private int StepOf(int slice) => 1 << int.TrailingZeroCount(slice | stride);
}
