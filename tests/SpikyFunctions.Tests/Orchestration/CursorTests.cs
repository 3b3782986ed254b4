using SpikyFunctions.Functions;
using SpikyFunctions.Functions.Orchestration;
using SpikyFunctions.Tests.Specs;

namespace SpikyFunctions.Tests.Orchestration;

public class CursorTests
{
    private static readonly DateTime Start = new(2030, 1, 1);

    [Fact]
    public void Only_the_new_end_of_the_window_is_sent()
    {
        var (first, cursor) = Seen(new Cursor(new("id", "owner", 0)), finished: 0, at: 0).Feed(Start);
        var (second, _) = Seen(cursor, finished: 30, at: 1).Feed(Start.AddSeconds(1));
        Assert.Equal([(0, 100), (100, 130)], new[] { first, second }.Select(request => (request.From, request.To)));
    }

    [Theory]
    [InlineData(false, new[] { 11, 31, 71, 151 })]
    [InlineData(true, new[] { 81 })]
    public void Silence_brings_resends_ever_further_apart_and_later_behind_a_backlog(bool backlog, int[] expected)
    {
        var cursor = Seen(new Cursor(new("id", "owner", 0)), 0, 0).Feed(Start).Next;
        var resends = new List<int>();
        for (var second = 1; second < 200; second++)
        {
            (var request, cursor) = Seen(cursor, 0, second, backlog).Feed(Start.AddSeconds(second));
            resends.AddRange(request.From < request.To ? [second] : []);
        }

        Assert.Equal(expected, resends);
        Assert.Contains(backlog ? "Search function is not running" : "sent again 4 times", cursor.Stall(Start.AddSeconds(200)));
        Assert.Null(Seen(cursor, 1, 200).Stall(Start.AddSeconds(201)));
    }

    [Theory]
    [InlineData(50, 150, 1.0)] // 100 wait, at 50 a second: half of two seconds.
    [InlineData(50, 100, 0.8)] // The last 50: most of a second.
    [InlineData(1, 101, 1.5)] // One slow first message says little about the next hundred.
    public void The_pause_follows_the_rate_of_the_last_second(long finished, long enqueued, double seconds)
    {
        var before = Seen(new Cursor(new("id", "owner", 0)), 0, 0).Feed(Start).Next;
        var after = Seen(before, finished, at: 1) with { Enqueued = enqueued };
        Assert.Equal(TimeSpan.FromSeconds(seconds), after.Pause(before, Start.AddSeconds(1)));
    }

    [Theory]
    [InlineData(5, 31, true)]
    [InlineData(5, 29, false)]
    [InlineData(4, 10_000, false)]
    public void A_sweep_gives_up_only_after_both_many_resends_and_a_long_time(int resends, int minutes, bool expected) =>
        Assert.Equal(
            expected,
            (Seen(new Cursor(new("id", "owner", 0)), 0, 0) with { Resends = resends }).IsHopeless(Start.AddMinutes(minutes))
        );

    [Theory]
    [InlineData(1, 250)]
    [InlineData(20_000, 13)]
    public void Heavy_messages_get_a_narrower_window(int perMessage, int window)
    {
        var sweep = SpecReaderTests.Read(
            $$"""{ {{SpecReaderTests.OneBinary}}, "orientations": 1000000, "configurationsPerMessage": {{perMessage}} }"""
        );
        Assert.Equal(window, new FlowControl(sweep, new AppSettings(_ => null)).Window);
    }

    private static Cursor Seen(Cursor cursor, long finished, double at, bool backlog = false) =>
        cursor.After(
            new Snapshot(NextStep.GoOn, Counts.None, new Counts(finished, finished, 0), finished + 100, TimeSpan.FromSeconds(10), backlog),
            Start.AddSeconds(at)
        );
}
