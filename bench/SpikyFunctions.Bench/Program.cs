using SpikyFunctions.Bench;

var argument = args.ElementAtOrDefault(1);
(string Name, string Description, Func<Task<bool>> Run)[] benchmarks =
[
    ("speed", "the plain search, the NumPy peer and the fast search, side by side", SpeedBenchmark.RunAsync),
    ("threads", "two threads against one", SpeedBenchmark.ThreadsAsync),
    ("memory", "allocation, tables, and the peak memory of large sweeps", MemoryBenchmark.RunAsync),
    ("azurite", "sweeps through the local stack, from a cold start", AzuriteBenchmark.RunAsync),
    ("engines", "large sweeps through the local stack give the in-process files", EnginesBenchmark.RunAsync),
    ("end", "the time after a sweep's last result, for 100,000 and a million configurations", EndBenchmark.RunAsync),
    ("parts", "each step of writing the files, at the size of the largest sweep", PartBenchmark.RunAsync),
    (
        "convergence",
        "the automatic grids against the paper's rules, or the cases that you name",
        () => GridBenchmark.ConvergenceAsync(argument)
    ),
    ("cost", "the time and memory of searches on automatic grids", GridBenchmark.CostAsync),
    ("signals", "two-spin signals, in units of the Newtonian search", TwoSpinBenchmark.RunAsync),
    ("aligned", "step 1 with aligned chirps against a dense scan", AlignedBenchmark.AccuracyAsync),
    ("two-spins", "the automatic grids for two spins against the paper's rules", AlignedBenchmark.ConvergenceAsync),
    ("placed", "the time of searches with placed chirps, aligned and 2PN", AlignedBenchmark.SpeedAsync),
    ("bank", "spiky banksim against its NumPy peer, and on a million templates", BankBenchmark.SpeedAsync),
    ("merger", "spiky banksim with a merger against SciPy and PyCBC; give a Python that has PyCBC", () =>
        MergerBenchmark.WithPyCbcAsync(argument, MergerBenchmark.RunAsync)),
    ("build", "spiky bank against pycbc_brute_bank, and on a large bank; give a Python that has PyCBC", () =>
        MergerBenchmark.WithPyCbcAsync(argument, BuildBenchmark.RunAsync)),
    ("bank-loss", "the search of a user's bank against brute force; or name inspirals or mergers", () =>
        BankLossBenchmark.RunAsync(argument)),
    ("tables", "reading a million rows against a hundred thousand", TableBenchmark.RunAsync),
    ("thresholds", "rare false alarms through Azurite; name a folder to keep them", () => ThresholdBenchmark.RunAsync(argument)),
    ("harmonics", "the time of the precession harmonics, in units of the aligned chirps", RivalBenchmark.SpeedAsync),
    ("followed", "ladders that follow their hills against plain ones", RivalBenchmark.FollowedAsync),
    ("verdict", "the findings' tables and figure on the spikes and their rivals; name a folder for the sweeps", () =>
        VerdictBenchmark.RunAsync(argument)),
    ("volume", "the unit tests on their full samples and grids, or the classes that you name", () => VolumeBenchmark.RunAsync(argument)),
    ("release", "the search against an older spiky; give its path", () => ReleaseBenchmark.RunAsync(argument)),
];

if (
    args is [_] or ["release" or "thresholds" or "convergence" or "volume" or "bank-loss" or "merger" or "build" or "verdict", _]
    && Array.Find(benchmarks, benchmark => benchmark.Name == args[0]).Run is { } run
)
{
    return await run() ? 0 : 1;
}

Console.Error.WriteLine("Name a benchmark. It needs Linux, and exits with 1 where a target is missed.");
Array.ForEach(benchmarks, benchmark => Console.Error.WriteLine($"  {benchmark.Name,-12} {benchmark.Description}"));
return 2;
