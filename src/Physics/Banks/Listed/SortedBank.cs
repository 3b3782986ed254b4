using SpikyFunctions.Physics.Noise;
using SpikyFunctions.Physics.Numerics.Vectors;
using SpikyFunctions.Physics.Signals;
using SpikyFunctions.Physics.Templates;

namespace SpikyFunctions.Physics.Banks.Listed;

/// <summary>A bank as one detector hears it, by rising chirp mass, in batches that fill a vector. All threads share it.</summary>
/// <remarks>The order comes from the templates' values alone, and of equal templates only the first row is kept.</remarks>
internal sealed class SortedBank
{
    /// <summary>A batch's vectors are the coefficients of <see cref="PhaseTerms"/>, then the two cut-offs and 1/norm.</summary>
    public const int LowField = PhaseTerms.Count,
        HighField = LowField + 1,
        ScaleField = LowField + 2,
        Fields = LowField + 3;

    private readonly BankTemplate[] templates;
    private readonly int[] rows;
    private readonly double[] chirpMasses;
    private readonly Aligned<float> table;
    private readonly CumulativeWeight weight;

    public SortedBank(BankTemplate[] templates, NoiseCurve noise, double fLow, int lanes)
    {
        (this.templates, Noise, FLow, Nodes) = (templates, noise, fLow, new NodeSets(noise, fLow));
        (rows, chirpMasses) = Sort(templates);
        weight = new CumulativeWeight(noise, fLow, templates.Select(HighOf).Append(2 * fLow).Max());
        table = new((rows.Length + lanes - 1) / lanes * lanes * Fields);
        Span<float> fields = stackalloc float[Fields];
        for (var place = 0; place < rows.Length; place++)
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

    public NoiseCurve Noise { get; }

    public double FLow { get; }

    public NodeSets Nodes { get; }

    /// <summary>The unit of weight, which keeps norms within single precision.</summary>
    public double Unit => weight.UpTo(double.MaxValue) is > 0 and var total ? total : 1;

    public (AlignedBinary Binary, ListedChirp Chirp) this[int place]
    {
        get
        {
            var template = templates[rows[place]];
            var low = Math.Max(FLow, template.FLower);
            return (template.Binary, new(rows[place], low, Math.Max(low, HighOf(template))));
        }
    }

    public ReadOnlySpan<TLanes> Batch<TLanes>(int batch)
        where TLanes : unmanaged => table.As<TLanes>().Slice(batch * Fields, Fields);

    /// <summary>1/norm in the <see cref="Unit"/> of weight; 0 for a template that the detector does not hear.</summary>
    public double ScaleOf(ListedChirp chirp) =>
        (weight.UpTo(chirp.High) - weight.UpTo(chirp.Low)) / Unit is > 1e-30 and var share ? 1 / Math.Sqrt(share) : 0;

    /// <summary>The places in a signal's window, from First up to but not including End, and the one among them nearest to it.</summary>
    public (int First, int Nearest, int End) Around(double chirpMass, BankWindow window)
    {
        var own = ChirpTime(chirpMass);
        bool Outside(double other) =>
            Math.Abs(ChirpTime(other) - own) > window.ChirpTime || Math.Abs(other - chirpMass) > window.ChirpMass * chirpMass;

        var first = FirstWhere(other => other >= chirpMass || !Outside(other));
        var end = FirstWhere(other => other > chirpMass && Outside(other));
        return (first, Math.Max(first, Math.Min(FirstWhere(other => other >= chirpMass), end - 1)), end);
    }

    /// <summary>How far the template at a place is from a signal in chirp time, in seconds.</summary>
    public double DelayTo(int place, double chirpMass) => Math.Abs(ChirpTime(chirpMasses[place]) - ChirpTime(chirpMass));

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static (int[] Rows, double[] ChirpMasses) Sort(BankTemplate[] templates)
    {
        static (double, double, double, double, double, double) Key(in BankTemplate t) =>
            (t.Binary.M1, t.Binary.M2, t.Binary.Spin1z, t.Binary.Spin2z, t.FLower, t.FFinal);

        var masses = Array.ConvertAll(templates, template => template.Binary.ChirpMass);
        int[] rows = [.. Enumerable.Range(0, templates.Length)];
        Array.Sort(masses, rows);
        Comparison<int> byValue = (a, b) => Key(templates[a]).CompareTo(Key(templates[b])) is not 0 and var order ? order : a - b;
        var kept = 0;
        for (var (start, end) = (0, 1); start < rows.Length; start = end++)
        {
            while (end < rows.Length && masses[end] == masses[start])
            {
                end++;
            }

            rows.AsSpan(start..end).Sort(byValue);
            for (var k = start; k < end; k++)
            {
                if (k == start || templates[rows[k]] != templates[rows[kept - 1]])
                {
                    (rows[kept], masses[kept]) = (rows[k], masses[k]);
                    kept++;
                }
            }
        }

        return (rows[..kept], masses[..kept]);
    }

    private double HighOf(BankTemplate template) => Math.Min(template.EndIn(TaylorF2Model.Instance), Noise.HighestFrequency);

    private double ChirpTime(double chirpMass) =>
        5.0 / 256 * Math.Pow(chirpMass * Binary.SolarMassSeconds, -5.0 / 3) * Math.Pow(Math.PI * FLow, -8.0 / 3);

    private int FirstWhere(Func<double, bool> holds)
    {
        var (low, high) = (0, chirpMasses.Length);
        while (low < high)
        {
            var middle = (low + high) / 2;
            (low, high) = holds(chirpMasses[middle]) ? (low, middle) : (middle + 1, high);
        }

        return low;
    }
}
