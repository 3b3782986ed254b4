using SpikyFunctions.Physics.Noise;
using SpikyFunctions.Physics.Search;
using SpikyFunctions.Physics.Signals;
using SpikyFunctions.Physics.Templates;

namespace SpikyFunctions.Physics.Banks.Listed;

/// <summary>A bank's templates by rising chirp mass, each with its band in one detector. All threads share it.</summary>
/// <remarks>The order comes from the templates' values alone, and of equal templates only the first row is kept.</remarks>
internal sealed class SortedTemplates
{
    /// <summary>Matches that differ by less are a tie.</summary>
    public const double Tie = 1e-9;

    private readonly BankTemplate[] templates;
    private readonly int[] rows;
    private readonly double[] chirpMasses;
    private readonly double fLow;
    private readonly double fHigh;

    public SortedTemplates(BankTemplate[] templates, ITemplateModel model, NoiseCurve noise, double fLow)
    {
        (this.templates, Model, this.fLow, fHigh) = (templates, model, fLow, noise.HighestFrequency);
        (rows, chirpMasses) = Sort(templates);
    }

    public ITemplateModel Model { get; }

    public int Count => rows.Length;

    /// <summary>The latest end of any template, and an octave above the band's start at least.</summary>
    public double High => templates.Select(HighOf).Append(2 * fLow).Max();

    public (AlignedBinary Binary, ListedChirp Chirp) this[int place]
    {
        get
        {
            var template = templates[rows[place]];
            var low = Math.Max(fLow, template.FLower);
            return (template.Binary, new(rows[place], low, Math.Max(low, HighOf(template))));
        }
    }

    public Chirp ChirpAt(int place, double tc)
    {
        var (binary, (row, low, high)) = this[place];
        return new ListedWaveform(Model, binary, row, low, high).ArrivingAt(tc);
    }

    /// <summary>The better of two fits. Of two that tie, it is that of the earlier row.</summary>
    public Fit<Chirp> Better(Fit<Chirp> best, int place, double tc, double match) =>
        match > best.FF + Tie || (match >= best.FF - Tie && rows[place] < (best.Template.Waveform as ListedWaveform)?.Row)
            ? new(ChirpAt(place, tc), match)
            : best;

    /// <summary>Where no template at some places shares any of the signal's band, all tie at 0.</summary>
    public Fit<Chirp> FirstRow(int first, int end) => new(ChirpAt(Enumerable.Range(first, end - first).MinBy(place => rows[place]), 0), 0);

    /// <summary>The places in a signal's window, from First up to but not including End, and the one among them nearest to it.</summary>
    public (int First, int Nearest, int End) Around(double chirpMass, BankWindow window)
    {
        var own = ChirpTime(chirpMass);
        bool Outside(double other) =>
            Math.Abs(ChirpTime(other) - own) > window.ChirpTime
            || other - chirpMass > window.ChirpMass * chirpMass
            || chirpMass - other > window.ChirpMassBelow * chirpMass;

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

    private double HighOf(BankTemplate template) => Math.Min(template.EndIn(Model), fHigh);

    private double ChirpTime(double chirpMass) => AlignedBinary.ChirpTime(chirpMass, fLow);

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
