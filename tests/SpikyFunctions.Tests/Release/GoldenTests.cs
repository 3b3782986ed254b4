namespace SpikyFunctions.Tests.Release;

/// <summary>A small spec of each kind gives the files and the summary that release d80e441 gave.</summary>
[Collection(nameof(GoldenRuns))]
public class GoldenTests(GoldenRuns.Results results)
{
    [Theory]
    [InlineData("plain")]
    [InlineData("2pn-thomas")]
    [InlineData("amplitude")]
    [InlineData("refinement")]
    [InlineData("bcv")]
    [InlineData("detection")]
    [InlineData("table")]
    [InlineData("automatic-grids")]
    public async Task A_spec_gives_what_the_release_gave(string kind)
    {
        var (directory, console) = await results.OfAsync(kind);

        Golden.AssertSameFiles(Golden.PathOf("golden", kind, "expected"), directory);
        Golden.AssertSameText("The summary", File.ReadAllText(Golden.PathOf("golden", kind, "console.txt")), console);
    }

    [Theory]
    [InlineData("ff,0.75", "ff,0.7500000001")]
    [InlineData("ff,0.75", "ff,-0.75")]
    [InlineData("ff,0.75", "ff,0.750")]
    [InlineData("ff,0.75", "ff,NaN")]
    [InlineData("ff,0.75", "FF,0.75")]
    [InlineData("ff,0.75", "ff,0.75\nff,0.75")]
    [InlineData("4E-44", "5E-44")]
    public void More_than_rounding_is_noticed(string expected, string actual) =>
        Assert.ThrowsAny<Xunit.Sdk.XunitException>(() => Golden.AssertSameText("A file", expected, actual));
}
