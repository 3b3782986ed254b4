using SpikyFunctions.Physics.Signals;

namespace SpikyFunctions.Tests.Signals;

public class BinaryTests
{
    [Fact]
    public void Derived_quantities_are_the_papers()
    {
        Assert.Equal(2.99, new Binary(10, 1.4, 1, 0).ChirpMass, 0.005);
        Assert.Equal(386, new Binary(10, 1.4, 1, 0).IscoFrequency, 0.5);
        Assert.Equal(440, new Binary(7, 3, 1, 0).IscoFrequency, 0.5);
    }

    [Theory]
    [InlineData(0, 0, 1, 0, "m1")]
    [InlineData(double.PositiveInfinity, 1, 1, 0, "m1")]
    [InlineData(1, 1.01, 1, 0, "m2")]
    [InlineData(1, 1, -0.01, 0, "spin")]
    [InlineData(1, 1, 1.01, 0, "spin")]
    [InlineData(1, 1, 1, -1.01, "kappa")]
    [InlineData(1, 1, 1, double.NaN, "kappa")]
    public void A_value_one_step_past_its_range_is_refused(double m1, double m2, double spin, double kappa, string name) =>
        Assert.Throws<ArgumentOutOfRangeException>(name, () => new Binary(m1, m2, spin, kappa));
}
