using System.Runtime.Versioning;

namespace SpikyFunctions.StackTests;

/// <summary>The first start on a machine installs Azurite.</summary>
[UnsupportedOSPlatform("windows")]
public sealed class InstallationTests : IDisposable
{
    /// <summary>Stands for npm. It notes that it was called, and then takes as long as the file <c>hold</c> lies beside it.</summary>
    private const string SlowNpm = """
        #!/bin/sh
        here=$(dirname "$0")
        touch "$here/called-$$"
        while [ -e "$here/hold" ]; do sleep 0.1; done
        """;

    private readonly TestFolder folder = new();

    private int Calls => Directory.GetFiles(folder[""], "called-*").Length;

    public void Dispose() => folder.Dispose();

    [Fact]
    public async Task Of_two_first_starts_one_installs_Azurite_and_the_other_waits_for_it()
    {
        File.SetUnixFileMode(folder.Write("npm", SlowNpm), UnixFileMode.UserRead | UnixFileMode.UserExecute);
        var hold = folder.Write("hold", "");

        await using var first = Serve("first");
        await Eventually.TrueAsync(() => Calls == 1);
        await using var second = Serve("second");
        await Eventually.TrueAsync(() => second.Error.Contains("Waiting for another spiky") || Calls > 1);
        File.Delete(hold);

        // It gets as far as running the installation, in which this npm has put nothing.
        await second.AssertExitAsync(1);
        Assert.Contains("Azurite does not start", second.Error);
        Assert.Equal(1, Calls);
    }

    private SpikyProcess Serve(string data) =>
        new(
            ["serve", "--port", "0", "--data", folder[data]],
            ("SPIKY_HOME", folder["home"]),
            ("PATH", $"{folder[""]}:{Environment.GetEnvironmentVariable("PATH")}")
        );
}
