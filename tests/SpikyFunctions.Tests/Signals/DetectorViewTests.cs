using SpikyFunctions.Physics.Numerics;
using SpikyFunctions.Physics.Signals;

namespace SpikyFunctions.Tests.Signals;

public class DetectorViewTests
{
    [Fact]
    public void A_face_on_source_overhead_is_the_loudest() =>
        Assert.Equal(2, new DetectorView(new Orientation(1, 0.3, 1, 0.7, 0)).Modulation(new Vector3D(0, 0, 1)).Magnitude, 1e-12);

    [Fact]
    public void The_mean_square_response_is_the_textbook_four_twenty_fifths()
    {
        var mean = Enumerable
            .Range(0, 200_000)
            .Average(i => Math.Pow(new DetectorView(Orientation.FromSeed(3, i)).Modulation(new Vector3D(0.6, 0, 0.8)).Magnitude / 2, 2));
        Assert.Equal(4.0 / 25, mean, 0.002);
    }
}
