using SpikyFunctions.Physics;
using SpikyFunctions.Physics.Signals;

namespace SpikyFunctions.Tests.Signals;

public class OrientationTests
{
    [Fact]
    public void The_generator_gives_the_published_SplitMix64_sequence() =>
        Assert.Equal(
            [0xE220A8397B1DCDAF, 0x6E789E6AA1B965F4, 0x06C45D188009454F],
            Enumerable.Range(0, 3).Select(i => new SplitMix64(0).Bits(i))
        );

    [Fact]
    public void The_first_orientation_of_seed_1_is_the_NumPy_references()
    {
        var o = Orientation.FromSeed(1, 0);
        Assert.Equal(
            [0.133, 4.686, 0.942, 2.792, 2.791],
            new[] { o.CosTheta, o.Phi, o.CosThetaJ, o.PhiJ, o.Alpha }.Select(angle => Math.Round(angle, 3))
        );
    }

    [Fact]
    public void A_cosine_above_one_is_refused() =>
        Assert.Throws<ArgumentOutOfRangeException>("cosThetaJ", () => new Orientation(0, 0, 1.001, 0, 0));
}
