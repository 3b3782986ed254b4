namespace SpikyFunctions.Contracts;

/// <summary>The names of a sweep's result files.</summary>
internal static class ResultFiles
{
    public const string BankHdf = "bank.hdf";
    public const string BankXml = "bank.xml.gz";
    public const string Uncovered = "uncovered.csv";
    public const string Review = "review.csv";
    public const string Missed = "missed.csv";
    public const string Summary = "summary.csv";
    public const string Configurations = "configurations.csv";
    public const string Parquet = "configurations.parquet";
    public const string Results = "results.jsonl";
    public const string Histograms = "histograms.csv";
    public const string Skipped = "skipped.csv";
    public const string Trials = "trials.jsonl";
    public const string Ladders = "ladders.jsonl";
    public const string Detection = "detection.csv";
    public const string Report = "report.html";
    public const string Manifest = "manifest.json";

    /// <summary>A built bank's files. Users give their own banks these names too, so no other sweep may remove them.</summary>
    public static IReadOnlyList<string> Banks { get; } = [BankHdf, BankXml];

    /// <summary>Every other file that a sweep may have.</summary>
    public static IReadOnlyList<string> All { get; } =
    [
        Uncovered, Review, Missed, Summary, Configurations, Results, Parquet, Histograms, Skipped, Trials, Ladders, Detection, Report,
        Manifest,
    ];

    /// <summary>Those with a row for each configuration, among which a spec can choose.</summary>
    public static IReadOnlyList<string> Optional { get; } = [Configurations, Results, Parquet];

    /// <summary>The choice of a spec that makes none.</summary>
    public static IReadOnlyList<string> Usual { get; } = [Configurations, Results];

    public static string ContentType(string name) =>
        Path.GetExtension(name) switch
        {
            ".csv" => "text/csv; charset=utf-8",
            ".jsonl" => "application/jsonl; charset=utf-8",
            ".parquet" => "application/vnd.apache.parquet",
            ".hdf" => "application/x-hdf5",
            ".gz" => "application/gzip",
            ".html" => "text/html; charset=utf-8",
            _ => "application/json; charset=utf-8",
        };
}
