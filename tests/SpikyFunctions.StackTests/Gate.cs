using System.Text.Json;

namespace SpikyFunctions.StackTests;

/// <summary>
/// Holds chosen requests in front of the real Azurite, and so holds the worker that has sent them at a known point. It works through
/// files, which gate.js reads, so a rule may be made before the stack starts and outlasts its restarts.
/// </summary>
internal sealed class Gate : IDisposable
{
    private readonly TestFolder folder = new();
    private readonly Dictionary<string, object> rules = [];

    public Gate()
    {
        File.Copy(Repository.PathOf("tests/SpikyFunctions.StackTests/gate.js"), folder["gate.js"]);
        Change(rules.Clear);
    }

    /// <summary>The environment variable that puts the gate into a stack.</summary>
    public (string Name, string Value) Setting => ("NODE_OPTIONS", $"--require \"{folder["gate.js"]}\"");

    /// <summary>Holds a worker as it stores the result of a message whose number matches.</summary>
    public Rule HoldResult(string number) => Add($"PUT {RowOf(number)}");

    /// <summary>Holds a long search's question whether another copy of its message has stored the result.</summary>
    public Rule HoldQuestion(string number) => Add($"^GET {RowOf(number)}");

    /// <summary>Holds a worker as it ends a part, whose blocks it has uploaded.</summary>
    public Rule HoldPart(int number) => Add($@"^PUT \S*/written(/|%2F){number:D10}");

    /// <summary>Holds a worker that is new to a sweep as it fetches the spec. A search has its core by then, and has not begun.</summary>
    public Rule HoldSpec() => Add(@"^GET \S*/work-\w+/spec\.json");

    /// <summary>Holds the requests for the list of sweeps.</summary>
    public Rule HoldList() => Add(@"^GET \S*/sweeps\(\)");

    /// <summary>Keeps the hosts from taking a queue's messages. They can still be sent and peeked at.</summary>
    public Rule HoldQueue(string name = "configurations") => Add(PollOf(name));

    /// <summary>Holds the scaler as it looks whether any search still waits in the queue.</summary>
    public Rule HoldScaler() => Add(@"^GET \S*/configurations/messages\?\S*peekonly");

    /// <summary>Takes the signature off the hosts' requests for a queue's messages, so that Azurite refuses them.</summary>
    public Rule RefuseQueue(string name = "configurations") => Add(PollOf(name), refuses: true);

    public void Dispose() => folder.Dispose();

    private static string RowOf(string number) => $@"\S*/outcomes\S*RowKey=(%27|')0*({number})(%27|')";

    /// <summary>A test's own client gives no time for which to hide the messages, and so it passes.</summary>
    private static string PollOf(string queue) => $@"^GET \S*/{queue}/messages\?\S*visibilitytimeout";

    private Rule Add(string pattern, bool refuses = false)
    {
        var name = $"{Guid.NewGuid()}";
        var arrivals = folder.Write(name, "");
        Change(() => rules.Add(name, new { pattern, refuses }));
        return new Rule(pattern, arrivals, () => Change(() => rules.Remove(name)));
    }

    private void Change(Action change)
    {
        change();
        File.Move(folder.Write("next.json", JsonSerializer.Serialize(rules)), folder["rules.json"], overwrite: true);
    }

    /// <summary>Holds until it is released or disposed.</summary>
    internal sealed class Rule(string pattern, string arrivals, Action release) : IDisposable
    {
        /// <summary>Waits until so many requests have come to it.</summary>
        public Task ReachedAsync(int count = 1) =>
            Eventually.TrueAsync(() => new FileInfo(arrivals).Length >= count, $"{count} requests match {pattern}");

        public void Release() => release();

        /// <summary>Ends the rule, and loses what it holds. So what a killed worker was about to store never arrives.</summary>
        public void Drop()
        {
            File.WriteAllText($"{arrivals}.dropped", "");
            release();
        }

        public void Dispose() => release();
    }
}
