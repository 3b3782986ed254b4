using System.Globalization;

namespace SpikyFunctions.StackTests;

/// <summary>A <c>spiky run</c> that sends one message at a time. Where one is held, all before it are stored, and none after.</summary>
internal sealed class HeldRun : IDisposable
{
    public TestFolder Folder { get; } = new();

    public Gate Gate { get; } = new();

    public string[] Arguments => ["run", Folder.Write("spec.json", Server.Small), "--out", Folder["out"], "--data", Folder["data"]];

    public (string Name, string Value)[] Settings => [Gate.Setting, ("SPIKY_QUEUE_WINDOW", "1")];

    public int IdOf(string child) => int.Parse(File.ReadAllText(Folder[$"data/{child}.pid"]), CultureInfo.InvariantCulture);

    public async Task AssertUndisturbedAsync() => Folder.AssertSameResults(await InProcess.ResultsAsync(Server.Small, Folder), "out");

    public void Dispose()
    {
        Folder.ShowOnFailure("data/host.log");
        Folder.Dispose();
        Gate.Dispose();
    }
}
