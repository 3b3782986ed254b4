using System.Diagnostics;
using System.Runtime.CompilerServices;

namespace SpikyFunctions.Testing;

internal static class Eventually
{
    /// <summary>Only tells a hang from a slow machine. It is well below the queue's ten-minute visibility timeout, so sitting that out fails.</summary>
    public static readonly TimeSpan Limit = TimeSpan.FromMinutes(4);

    public static async Task TrueAsync(Func<Task<bool>> condition, [CallerArgumentExpression(nameof(condition))] string text = "")
    {
        for (var clock = Stopwatch.StartNew(); !await condition(); await Task.Delay(100))
        {
            Assert.True(clock.Elapsed < Limit, $"This never came true: {text}");
        }
    }

    public static Task TrueAsync(Func<bool> condition, [CallerArgumentExpression(nameof(condition))] string text = "") =>
        TrueAsync(() => Task.FromResult(condition()), text);
}
