using SpikyFunctions.Physics.Noise;
using SpikyFunctions.Physics.Numerics.Vectors;
using SpikyFunctions.Physics.Signals;

namespace SpikyFunctions.Physics.Banks.Listed;

/// <summary>A bank of TaylorF2 chirps as one detector hears it, in batches that fill a vector. All threads share it.</summary>
internal sealed class SortedBank
{
    /// <summary>A batch's vectors are the coefficients of <see cref="PhaseTerms"/>, then the two cut-offs and 1/norm.</summary>
    public const int LowField = PhaseTerms.Count,
        HighField = LowField + 1,
        ScaleField = LowField + 2,
        Fields = LowField + 3;

    private readonly Aligned<float> table;
    private readonly CumulativeWeight weight;

    public SortedBank(SortedTemplates templates, NoiseCurve noise, double fLow, int lanes)
    {
        (Templates, Noise, FLow, Nodes) = (templates, noise, fLow, new NodeSets(noise, fLow));
        weight = new CumulativeWeight(noise, fLow, templates.High);
        table = new((templates.Count + lanes - 1) / lanes * lanes * Fields);
        Span<float> fields = stackalloc float[Fields];
        for (var place = 0; place < templates.Count; place++)
        {
            var (binary, chirp) = this[place];
            PhaseTerms.Coefficients(TaylorF2.PhaseOf(binary), fields);
            (fields[LowField], fields[HighField], fields[ScaleField]) = ((float)chirp.Low, (float)chirp.High, (float)ScaleOf(chirp));
            var column = table.Span[(place / lanes * Fields * lanes + place % lanes)..];
            for (var k = 0; k < Fields; k++)
            {
                column[k * lanes] = fields[k];
            }
        }
    }

    public SortedTemplates Templates { get; }

    public NoiseCurve Noise { get; }

    public double FLow { get; }

    public NodeSets Nodes { get; }

    /// <summary>The unit of weight, which keeps norms within single precision.</summary>
    public double Unit => weight.UpTo(double.MaxValue) is > 0 and var total ? total : 1;

    public (AlignedBinary Binary, ListedChirp Chirp) this[int place] => Templates[place];

    public ReadOnlySpan<TLanes> Batch<TLanes>(int batch)
        where TLanes : unmanaged => table.As<TLanes>().Slice(batch * Fields, Fields);

    /// <summary>1/norm in the <see cref="Unit"/> of weight; 0 for a template that the detector does not hear.</summary>
    public double ScaleOf(ListedChirp chirp) =>
        (weight.UpTo(chirp.High) - weight.UpTo(chirp.Low)) / Unit is > 1e-30 and var share ? 1 / Math.Sqrt(share) : 0;
}
