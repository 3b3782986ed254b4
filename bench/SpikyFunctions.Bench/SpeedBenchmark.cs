using System.Diagnostics;
using System.Globalization;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using SpikyFunctions.Physics.Numerics.Vectors;
using SpikyFunctions.Physics.Search;
using SpikyFunctions.Physics.Search.Fast;
using SpikyFunctions.Physics.Search.Grids;
using SpikyFunctions.Physics.Signals;
using SpikyFunctions.Testing;

namespace SpikyFunctions.Bench;

/// <summary>The three searches on one core. The command pays for its start, tables and files; the peer's clock leaves those out.</summary>
internal static class SpeedBenchmark
{
    private const int Configurations = 8000;

    private static readonly (Binary Binary, Phasing Phasing)[] Cases =
    [
        (new(10, 1.4, 1, -0.5), Phasing.Newtonian),
        (new(10, 1.4, 1, 0.4), Phasing.Newtonian),
        (new(7, 3, 1, -0.5), Phasing.Newtonian),
        (new(7, 3, 1, 0.4), Phasing.Newtonian),
        (new(10, 1.4, 1, -0.5), Phasing.TwoPN),
    ];

    public static async Task<bool> RunAsync()
    {
        var card = new Scorecard();
        Scorecard.Header(
            "masses, κ",
            "plain (ms)",
            "peer (ms)",
            "`spiky run` (ms)",
            "peer / `spiky run`",
            "search alone (ms)",
            "its steps 1, 2, 3 (%)"
        );
        foreach (var (binary, phasing) in Cases)
        {
            var space = new SearchSettings { Phasing = phasing }.SpaceOf(binary, PaperGrids.For(binary.M1, binary.M2)!);
            var (plain, _) = Time(space, new PlainLatticeSearch(space), new PlainResidual(space), binary, count: 1);
            var (fast, shares) = Time(space, space.Plan.Bank.Build(space)(), FastResidual.Factory(space)(), binary, count: 2000);
            var peer = await PeerAsync(binary, phasing);
            var whole =
                (
                    await Measurement.SweepAsync(Spec(binary, phasing, Configurations), "0", "--engine", "in-process", "--threads", "1")
                ).Seconds
                * 1000
                / Configurations;
            Scorecard.Row(
                $"({binary.M1}, {binary.M2}), {binary.Kappa}{(phasing == Phasing.TwoPN ? ", 2PN" : "")}",
                $"{plain:N0}",
                $"{peer:F1}",
                $"{whole:F2}",
                card.Target($"{peer / whole:F0}", peer / whole >= 10),
                $"{fast:F2}",
                shares
            );
        }

        (string Name, SearchSettings Settings, double Limit)[] options =
        [
            ("the amplitude correction", new() { Amplitude = true }, 30),
            ("refinement", new() { Refine = true }, 10),
            ("the rival family", new() { CompareWithBcv = true }, double.PositiveInfinity),
            ("Thomas precession", new() { Thomas = true }, double.PositiveInfinity),
        ];
        Scorecard.Header("(10, 1.4), −0.5, with", "search alone (ms)");
        foreach (var (name, settings, limit) in options)
        {
            var space = settings.SpaceOf(Cases[0].Binary, PaperGrids.For(10, 1.4)!);
            var (milliseconds, _) = Time(space, space.Plan.Bank.Build(space)(), FastResidual.Factory(space)(), Cases[0].Binary, count: 200);
            Scorecard.Row(name, card.Target($"{milliseconds:F1}", milliseconds <= limit));
        }

        var peak = Vector512.IsHardwareAccelerated ? Peak<WideLanes<float>>() : Peak<PortableLanes<float>>();
        Console.WriteLine($"\nOne core's peak: {peak / 1e9:F0}e9 multiply-adds a second");
        return card.AllMet;
    }

    /// <summary>Whole processes, taking turns, since a shared machine's speed drifts.</summary>
    public static async Task<bool> ThreadsAsync()
    {
        var spec = Spec(Cases[0].Binary, Phasing.Newtonian, 5 * Configurations);
        async Task<double> Seconds(string threads) =>
            (await Measurement.SweepAsync(spec, null, "--engine", "in-process", "--threads", threads)).Seconds;

        var (card, ratios) = (new Scorecard(), new List<double>());
        Scorecard.Header("one thread (s)", "two threads (s)", "ratio");
        for (var turn = 0; turn < 3; turn++)
        {
            var (one, two) = (await Seconds("1"), await Seconds("2"));
            ratios.Add(one / two);
            Scorecard.Row($"{one:F1}", $"{two:F1}", $"{one / two:F2}");
        }

        var median = ratios.Order().ElementAt(1);
        Scorecard.Row("", "median", card.Target($"{median:F2}", median >= 1.8));
        return card.AllMet;
    }

    public static string Spec(Binary binary, Phasing phasing, int orientations, int perMessage = 1) =>
        $$"""
            { "binaries": [{ "m1": {{binary.M1}}, "m2": {{binary.M2}}, "spin": {{binary.Spin}}, "kappa": {{binary.Kappa}} }],
              "orientations": {{orientations}}, "configurationsPerMessage": {{perMessage}},
              "signal": { "phasing": "{{(phasing == Phasing.TwoPN ? "2pn" : "newtonian")}}" } }
            """;

    private static (double Milliseconds, string Shares) Time(
        SearchSpace space,
        IChirpSearch chirps,
        IResidual residual,
        Binary binary,
        int count
    )
    {
        var steps = new double[3];
        var timed = new TimedResidual(chirps, residual, steps);
        var search = new SpikySearch(space, () => timed, () => timed);
        for (var i = 0; i < count / 4; i++)
        {
            search.Run(binary, Orientation.FromSeed(2, i));
        }

        Array.Clear(steps);
        var clock = Stopwatch.StartNew();
        for (var i = 0; i < count; i++)
        {
            search.Run(binary, Orientation.FromSeed(1, i));
        }

        var seconds = clock.Elapsed.TotalSeconds;
        return (1000 * seconds / count, string.Join(", ", steps.Select(step => $"{100 * step / seconds:F0}")));
    }

    private static async Task<double> PeerAsync(Binary binary, Phasing phasing)
    {
        string[] twoPN = phasing == Phasing.TwoPN ? ["--2pn"] : [];
        var run = await Measurement.OfAsync(
            "0",
            [
                "/usr/bin/python3",
                Repository.PathOf("bench/reference/peer.py"),
                $"--m1={binary.M1}",
                $"--m2={binary.M2}",
                $"--kappa={binary.Kappa}",
                .. twoPN,
            ]
        );
        return double.Parse(run.Error.Split(' ')[0], CultureInfo.InvariantCulture);
    }

    private static double Peak<TLanes>()
        where TLanes : unmanaged, ILanes<TLanes, float>
    {
        const int Rounds = 200_000_000;
        var clock = Stopwatch.StartNew();
        Spin<TLanes>(Rounds, 0.5f);
        return 10.0 * Rounds * TLanes.Count / clock.Elapsed.TotalSeconds;
    }

    /// <summary>Ten independent chains of multiply-adds, in registers.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private static float Spin<TLanes>(int rounds, float factor)
        where TLanes : unmanaged, ILanes<TLanes, float>
    {
        var step = ComplexLanes<TLanes, float>.Of(factor, 2 * factor);
        var scale = TLanes.Of(factor);
        ComplexLanes<TLanes, float> a = default,
            b = step,
            c = b + step,
            d = c + step,
            e = d + step;
        for (var round = 0; round < rounds; round++)
        {
            a = step.Plus(a, scale);
            b = step.Plus(b, scale);
            c = step.Plus(c, scale);
            d = step.Plus(d, scale);
            e = step.Plus(e, scale);
        }

        return TLanes.Sum((a + b + c + d + e).Power);
    }
}
