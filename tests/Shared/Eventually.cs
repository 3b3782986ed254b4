using System.Diagnostics;
using System.Runtime.CompilerServices;

namespace SpikyFunctions.Testing;

internal static class Eventually
{
    /// <summary>Only tells a hang from a slow machine. It is well below the ten minutes for which a queue hides a message.</summary>
    public static readonly TimeSpan Limit = TimeSpan.FromMinutes(4);

    public static async Task TrueAsync(Func<Task<bool>> condition, [CallerArgumentExpression(nameof(condition))] string text = "")
    {
        // Asking costs the cores that the answer waits for, so a long wait asks seldom.
        var clock = Stopwatch.StartNew();
        for (; !await condition(); await Task.Delay((int)Math.Min(80 + clock.ElapsedMilliseconds / 4, 500)))
        {
            Assert.True(clock.Elapsed < Limit, $"This never came true: {text}");
        }
    }

    public static Task TrueAsync(Func<bool> condition, [CallerArgumentExpression(nameof(condition))] string text = "") =>
        TrueAsync(() => Task.FromResult(condition()), text);
}
