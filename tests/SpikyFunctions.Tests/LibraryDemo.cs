using SpikyFunctions.Physics.Noise;
using SpikyFunctions.Physics.Search;
using SpikyFunctions.Physics.Signals;

namespace SpikyFunctions.Tests;

public class LibraryDemo
{
    [Fact]
    public void The_example_in_the_docs_is_this_code_and_prints_what_it_says()
    {
        var search = new SpikySearch(m1: 10, m2: 1.4, new SearchSettings { Noise = NoiseCurve.InitialLigo, FLow = 40 });
        var binary = new Binary(m1: 10, m2: 1.4, spin: 1, kappa: 0.4);

        var result = search.Run(binary, new Orientation(cosTheta: 0.271, phi: 3.67, cosThetaJ: 0.203, phiJ: 1.48, alpha: 5.41));
        var mean = ParallelEnumerable.Range(0, 500).Average(i => search.Run(binary, Orientation.FromSeed(seed: 1, i)).Best.FF);

        // FF 0.55, then 0.67, then 0.79 with 7 spikes; 0.84 on average
        var text =
            $"FF {result.Best.Chirp.FF:F2}, then {result.Best.Oscillation.FF:F2}, then {result.Best.FF:F2} "
            + $"with {result.Best.Spikes.Count} spikes; {mean:F2} on average";

        var example = File.ReadAllText(Repository.PathOf("docs/developing/library.md")).Split("```csharp\n")[1].Split("```")[0];
        Assert.Contains($"// {text}\n", example);
        var code = File.ReadLines(Repository.PathOf("tests/SpikyFunctions.Tests/LibraryDemo.cs"));
        Assert.Contains(example, string.Join('\n', code.Select(line => line[Math.Min(8, line.Length)..])));
    }
}
