using SpikyFunctions.Physics;
using SpikyFunctions.Physics.Banks.Listed;
using SpikyFunctions.Physics.Search;
using SpikyFunctions.Physics.Signals;
using SpikyFunctions.Physics.Templates;
using SpikyFunctions.Physics.Waveforms;

namespace SpikyFunctions.Testing;

/// <summary>Seeded banks, and the match of a template by brute force.</summary>
internal static class BankCases
{
    public static BankWindow NoWindow { get; } = new(null, null);

    /// <summary>Templates uniform in both masses and in the first spin. With cut-offs, every other one has its own.</summary>
    public static BankTemplate[] Draw(
        int count,
        (double Min, double Max) m1,
        (double Min, double Max) m2,
        double spin,
        bool cutOffs = false
    ) =>
        [
            .. Enumerable
                .Range(0, count)
                .Select(i =>
                {
                    var draws = new SplitMix64(9_000_000 + (ulong)i);
                    double Between(int k, double min, double max) => double.Lerp(min, max, draws.Uniform(k));
                    var (a, b) = (Between(0, m1.Min, m1.Max), Between(1, m2.Min, m2.Max));
                    var binary = new AlignedBinary(Math.Max(a, b), Math.Min(a, b), Between(2, -spin, spin), Between(3, -0.05, 0.05));
                    return cutOffs && i % 2 == 0 ? new BankTemplate(binary, Between(4, 15, 70), Between(5, 90, 900)) : new(binary, 0, 0);
                }),
        ];

    /// <summary>The row of the template that a search of a bank found.</summary>
    public static int Row(this Fit<Chirp> found) => ((ListedWaveform)found.Template.Waveform!).Row;

    public static SearchResult Run(SearchPlan plan, Binary binary, Orientation orientation)
    {
        var signals = plan.SignalsOf(binary);
        return new SpikySearch(new SearchSpace(plan, signals, plan.Bank.UsualGrids(signals))).Run(binary, orientation);
    }

    /// <summary>Each template's match, as TaylorF2 or as a source gives it face on.</summary>
    public static double[] Matches(SignalSet signals, Orientation orientation, BankTemplate[] templates, IWaveformSource? source = null)
    {
        // The FFT spans twice the largest difference in chirp time.
        double ChirpTime(ChirpPhase phase) => (phase.At(signals.Band.Low) - phase.At(signals.Band.Low + 1e-3)) / (1e-3 * Math.Tau);
        var longest = templates.Max(template => Math.Abs(ChirpTime(TaylorF2.PhaseOf(template.Binary) - signals.Carrier)));
        var plain = new PlainMatch(signals, orientation, 2 * longest);
        return Array.ConvertAll(templates, template => plain.Best(template, source));
    }
}
