namespace SpikyFunctions.Contracts;

/// <summary>The names of a sweep's result files.</summary>
internal static class ResultFiles
{
    public const string Summary = "summary.csv";
    public const string Configurations = "configurations.csv";
    public const string Results = "results.jsonl";
    public const string Histograms = "histograms.csv";
    public const string Skipped = "skipped.csv";
    public const string Trials = "trials.jsonl";
    public const string Ladders = "ladders.jsonl";
    public const string Detection = "detection.csv";
    public const string Report = "report.html";
    public const string Manifest = "manifest.json";

    /// <summary>Every file that a sweep may have.</summary>
    public static IReadOnlyList<string> All { get; } =
        [Summary, Configurations, Results, Histograms, Skipped, Trials, Ladders, Detection, Report, Manifest];

    public static string ContentType(string name) =>
        Path.GetExtension(name) switch
        {
            ".csv" => "text/csv; charset=utf-8",
            ".jsonl" => "application/jsonl; charset=utf-8",
            ".html" => "text/html; charset=utf-8",
            _ => "application/json; charset=utf-8",
        };
}
