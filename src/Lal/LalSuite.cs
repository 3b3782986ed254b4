using System.Collections.Concurrent;
using SpikyFunctions.Lal.Calls;
using SpikyFunctions.Lal.Native;

namespace SpikyFunctions.Lal;

/// <summary>One LALSimulation: its version, its waveform models and its noise curves. Any number of threads may use it.</summary>
internal sealed class LalSuite
{
    private static readonly Lock Gate = new();
    private static LalSuite? loaded;

    private readonly ConcurrentDictionary<(Approximant, int), LalSource> sources = new();

    /// <exception cref="InputException">The library cannot be loaded.</exception>
    public LalSuite(string library)
    {
        (Processes, Library) = (new(library), library);
        try
        {
            (Version, Models) = Processes.Call(Request.Describe, _ => { }, answer =>
                (answer.ReadString(), (Approximant[])[.. Enumerable.Range(0, answer.ReadInt32()).Select(_ => ReadModel(answer))]));
        }
        catch (LalException e)
        {
            throw new InputException($"{library} cannot be loaded as LALSimulation: {e.Message}. Set SPIKY_LAL to one that can.");
        }

        Noise = new(Processes, library);
    }

    public string Library { get; }

    public string Version { get; }

    public IReadOnlyList<Approximant> Models { get; }

    public LalNoise Noise { get; }

    public LalProcesses Processes { get; }

    /// <summary>This machine's, which is found, or installed, when it is first needed. A failure is not remembered.</summary>
    /// <exception cref="InputException">It cannot be had.</exception>
    public static LalSuite Load(Action<string>? notify = null)
    {
        lock (Gate)
        {
            return loaded ??= new(new LalLocation(Environment.GetEnvironmentVariable, notify ?? (_ => { })).Find());
        }
    }

    /// <summary>Whether this machine has one without installing it.</summary>
    public static bool IsAtHand() => new LalLocation(Environment.GetEnvironmentVariable, _ => { }).AtHand() is not null;

    /// <summary>The model of this name, in any letter case and with any <see cref="PhaseOrders"/> after it; null for none.</summary>
    public LalSource? Find(string name)
    {
        // What older injection files call SpinTaylorT2 has since been renamed.
        var (bare, order) = PhaseOrders.Split(name);
        return (Named(bare) ?? Named(bare.Replace("SpinTaylorT2", "SpinTaylorT5", StringComparison.OrdinalIgnoreCase))) is { } found
            ? sources.GetOrAdd((found, order), _ => new(Processes, found, order))
            : null;
    }

    private Approximant? Named(string name) => Models.FirstOrDefault(model => model.Name.Equals(name, StringComparison.OrdinalIgnoreCase));

    private static Approximant ReadModel(BinaryReader answer)
    {
        var (name, (number, isDirect, precesses)) = (answer.ReadString(), answer.Take<(int, bool, bool)>());
        return new(number, name, isDirect, precesses);
    }
}
