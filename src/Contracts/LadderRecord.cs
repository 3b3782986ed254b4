namespace SpikyFunctions.Contracts;

/// <summary>One line of ladders.jsonl: one run of subset simulation for one search.</summary>
/// <param name="Index">Its number among that search's ladders.</param>
/// <param name="Binary">The binary around which the templates lie.</param>
/// <param name="Search">The search's name.</param>
/// <param name="Rungs">Each is ten times as rare as the last.</param>
internal sealed record LadderRecord(long Index, BinaryRecord Binary, string Search, RungRecord[] Rungs);

/// <summary>The ratios that 95%, 90%, … 10% of a rung's noise exceed; the share of its chains' proposals taken, and their β.</summary>
internal sealed record RungRecord(double[] Levels, double Acceptance, double Step);
