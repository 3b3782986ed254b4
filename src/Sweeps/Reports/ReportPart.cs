namespace SpikyFunctions.Sweeps.Reports;

/// <summary>What one study gives to a sweep's report.</summary>
/// <param name="Verdict">What it found, for the top of the page.</param>
/// <param name="Warnings">What casts doubt on that, beyond the sweep's notices.</param>
/// <param name="Sections">Its tables and figures.</param>
internal sealed record ReportPart(Html[] Verdict, string[] Warnings, Html[] Sections);
