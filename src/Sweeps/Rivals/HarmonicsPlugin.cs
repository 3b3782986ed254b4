using SpikyFunctions.Physics.Rivals.Harmonics;
using SpikyFunctions.Physics.Search;

namespace SpikyFunctions.Sweeps.Rivals;

/// <summary>The rival family of precession harmonics, with a result for each of some rising numbers of them.</summary>
internal sealed class HarmonicsPlugin(int[] counts)
    : RivalPlugin(Array.ConvertAll(counts, n => new Rival(HarmonicFamily.NameOf(n), $"{n} harmonic{(n > 1 ? "s" : "")}", n)))
{
    public const string Name = "harmonics";

    public static int[] UsualCounts => [2, 3, 5];

    public override IFollowUp FollowUp { get; } = new HarmonicFamily(counts);

    public override IEnumerable<(string, string)> Settings => [("precession harmonics", string.Join(", ", counts))];

    public override IEnumerable<string> Describe(ConfigurationRecord record) =>
        from rival in Rivals
        let found = record.Rivals![rival.Key]
        where found.ContainsKey("m1")
        select $"With {rival.Label} the FF is {found["ff"]:F4}, at m1 {found["m1"]:F4}, m2 {found["m2"]:F4}, spin1z {found["spin1z"]:F4}, "
            + $"spin2z {found["spin2z"]:F4} and spin1perp {found["spin1perp"]:F4}"
            + (found.TryGetValue("template", out var row) ? $", on row {row} of the bank" : "")
            + (found["first"] > 0 ? $". The harmonics are the last ones, from k = {found["first"]}." : ".");
}
