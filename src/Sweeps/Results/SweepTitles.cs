using SpikyFunctions.Sweeps.Banks;

namespace SpikyFunctions.Sweeps.Results;

/// <summary>What a sweep is called, in its report and in the list of sweeps. It needs none of the sweep's blocks.</summary>
internal static class SweepTitles
{
    /// <summary>The sweep's name, or what it is of; and in either case its files.</summary>
    public static string WithFiles(SweepSpec spec) =>
        spec.Build is not null ? Short(spec)
        : !HasName(spec) ? Short(spec) + (spec.FileNames?.Noise is { } noise ? $", in the noise of {noise}" : "")
        : string.Join("; ", new[] { BanksOf(spec), TablesOf(spec), spec.FileNames?.Noise }.OfType<string>()) is { Length: > 0 } files
            ? $"{spec.Name} ({files})"
        : spec.Name;

    /// <summary>The sweep's name, or what it is of.</summary>
    public static string Short(SweepSpec spec) =>
        HasName(spec) ? spec.Name
        : spec.Build is not null ? $"A bank for {BuiltBankPlugin.RegionOf(spec)}"
        : BanksOf(spec) is { } banks ? $"Review of {banks} on {SignalsOf(spec)}"
        : $"Fitting factors of {SignalsOf(spec)}";

    /// <summary>The names of the files that it has read.</summary>
    public static IEnumerable<string> FilesOf(SweepSpec spec) =>
        BankNames(spec).Append(spec.FileNames?.Noise).Concat(TableNames(spec)).OfType<string>();

    private static bool HasName(SweepSpec spec) => spec.Name.Trim().Length > 0;

    private static string[] BankNames(SweepSpec spec) =>
        spec.Search.Bank is { } bank ? [bank.Name, .. (bank.Others ?? []).Select(other => other.Name)] : [];

    private static string[] TableNames(SweepSpec spec) =>
        spec.Sets is { } sets ? [.. sets.Select(set => set.Name)] : spec.FileNames?.Configurations is { } name ? [name] : [];

    private static string? BanksOf(SweepSpec spec) => Listed(BankNames(spec), "banks");

    private static string? TablesOf(SweepSpec spec) => Listed(TableNames(spec), "sets");

    private static string SignalsOf(SweepSpec spec)
    {
        static string Range(IEnumerable<double> masses) =>
            (masses.Min(), masses.Max()) is var (least, most) && least < most ? $"{least:G6}–{most:G6}" : $"{least:G6}";
        return spec.Binaries is { } groups
            ? $"binaries of {Range(groups.SelectMany(group => group.M1))} + {Range(groups.SelectMany(group => group.M2))} solar masses"
            : TablesOf(spec) ?? "a table of binaries";
    }

    private static string? Listed(string[] names, string kind) =>
        names switch
        {
            [] => null,
            [var only] => only,
            { Length: <= 4 } => $"{string.Join(", ", names[..^1])} and {names[^1]}",
            _ => $"{string.Join(", ", names[..3])} and {names.Length - 3:N0} more {kind}",
        };
}
