namespace SpikyFunctions.Testing;

/// <summary>Two small banks, and three sets: a broad one, a weighted one with a bad row, and one of a single pair of masses.</summary>
internal static class ReviewFiles
{
    /// <summary>The flags of a review of them all, in IMRPhenomD.</summary>
    public static string[] Write(TestFolder folder)
    {
        var bank = File.ReadAllLines(Repository.PathOf("examples/bank.csv"));
        var rows = File.ReadAllLines(Repository.PathOf("examples/injections.csv"));
        Array.ForEach(["old", "new"], name => Directory.CreateDirectory(folder[name]));
        File.WriteAllLines(folder["old/bank.csv"], bank.Where((_, k) => k % 2 == 0));
        File.WriteAllLines(folder["new/bank.csv"], bank.Where((_, k) => k % 5 != 2));
        File.WriteAllLines(folder["broad.csv"], rows[..61]);
        File.WriteAllLines(folder["weighted.csv"], [$"{rows[0]},weight", "30,x,0,0,1", .. rows[61..91].Select((r, k) => $"{r},{k % 4}")]);
        File.WriteAllLines(folder["point.csv"], [rows[0], .. Enumerable.Range(-5, 10).Select(k => $"40,30,{k / 6.0},0.1")]);
        return
        [
            "banksim",
            .. Flag(folder, "--bank", "old/bank.csv", "new/bank.csv"),
            .. Flag(folder, "--injections", "broad.csv", "weighted.csv", "point.csv"),
            .. Settings,
        ];
    }

    public static string[] Settings =>
        "--model IMRPhenomD --template-approximant IMRPhenomD --curve advanced-ligo --f-high 1024".Split(' ');

    public static string[] Flag(TestFolder folder, string flag, params string[] files) => [flag, .. files.Select(file => folder[file])];
}
