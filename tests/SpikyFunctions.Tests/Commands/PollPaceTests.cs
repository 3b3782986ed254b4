using SpikyFunctions.Cli.Client;

namespace SpikyFunctions.Tests.Commands;

public class PollPaceTests
{
    [Fact]
    public void Polls_are_seldom_far_from_the_expected_end_and_quick_around_it()
    {
        var pace = new PollPace();
        double After(long left, double seconds) => Math.Round(pace.After(left, TimeSpan.FromSeconds(seconds)).TotalSeconds, 3);

        // At 100 a second, the end should come after 30 s.
        Assert.Equal(
            [0.3, 2, 1, 0.1, 0.5, 2, 0.1],
            [After(3000, 0), After(2600, 4), After(2600, 27), After(2600, 30), After(2600, 35), After(2600, 500), After(0, 501)]
        );
    }
}
