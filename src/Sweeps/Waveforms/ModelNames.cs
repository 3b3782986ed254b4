using System.Collections.Concurrent;
using System.Text.RegularExpressions;
using SpikyFunctions.Inputs;
using SpikyFunctions.Lal;
using SpikyFunctions.Physics.Waveforms;

namespace SpikyFunctions.Sweeps.Waveforms;

/// <summary>
/// Finds waveform models by the names that users and files give them. Built-in ones come first, and need no LALSimulation.
/// </summary>
/// <param name="announce">Is told at once if LALSimulation must be installed.</param>
internal sealed partial class ModelNames(Action<string>? announce = null)
{
    private static readonly IWaveformSource[] BuiltIn = [BuiltInSource.TaylorF2, BuiltInSource.PhenomD];

    private readonly ConcurrentDictionary<string, IWaveformSource> found = new();

    /// <summary>LALSimulation's version, once anything of it has been asked for.</summary>
    public string? LalVersion { get; private set; }

    /// <summary>Whether a name, as <see cref="IWaveformSource.Name"/> spells it, is that of a built-in model.</summary>
    public static bool IsBuiltIn(string name) => Array.Exists(BuiltIn, source => source.Name == name);

    /// <param name="field">Where the name stands, for messages.</param>
    /// <param name="name">The name, in any letter case.</param>
    /// <param name="others">What else may stand there.</param>
    /// <exception cref="InputException">There is no such model, or it cannot be used on this machine.</exception>
    public IWaveformSource Find(string field, string name, params string[] others) =>
        found.TryGetValue(name, out var known) ? known : found[name] = LookUp(field, name.Trim(), others);

    /// <summary>LALSimulation, for a name that is none of ours. It is installed only for a name that looks like one of its own.</summary>
    /// <returns>Null where it is not at hand, and the name is no reason to install it.</returns>
    public LalSuite? LalFor(string field, string name)
    {
        try
        {
            var lal = LalName().IsMatch(name) || LalSuite.IsAtHand() ? LalSuite.Load(announce) : null;
            LalVersion = lal?.Version;
            return lal;
        }
        catch (InputException e) when (e.Field is null)
        {
            var value = $"\"{InputException.Printable(name)}\"";
            throw new InputException($"{field}: {value} is not built in. {e.Message}") { Field = field, Value = value };
        }
    }

    /// <summary>The refusal of a name, with the nearest ones of LALSimulation's.</summary>
    public static InputException Unknown(string field, string name, IEnumerable<string> ours, IEnumerable<string> lals) =>
        InputException.NotAllowed(
            field,
            $"\"{name}\"",
            $"one of {string.Join(", ", ours.Select(word => $"\"{word}\""))}, or a name of LALSimulation's such as "
                + string.Join(", ", Spelling.Nearest(name, lals.Except(ours)))
        );

    private IWaveformSource LookUp(string field, string name, string[] others)
    {
        // SPAtmplt is PyCBC's own TaylorF2.
        var (bare, order) = PhaseOrders.Split(name.Replace("SPAtmplt", "TaylorF2", StringComparison.OrdinalIgnoreCase));
        if (Array.Find(BuiltIn, source => source.Name.Equals(bare, StringComparison.OrdinalIgnoreCase)) is { } builtIn
            && (order == PhaseOrders.Highest || builtIn.Traits.HasFlag(WaveformTraits.Merger)))
        {
            return builtIn;
        }

        var lal = LalFor(field, name);
        var lals = lal?.Models.Select(model => model.Name) ?? ["IMRPhenomXAS"];
        var source = lal?.Find(bare + PhaseOrders.SuffixOf(order))
            ?? throw Unknown(field, name, [.. others, .. BuiltIn.Select(own => own.Name)], lals);
        if (source.Name == "IMRPhenomA")
        {
            throw InputException.Of(field, $"\"{name}\"", "runs backwards in time in LALSimulation, and matches nothing", "IMRPhenomD");
        }

        return source.MissingData is not { } reason
            ? source
            : throw InputException.Of(
                field,
                $"\"{name}\"",
                $"lacks its data file (LALSimulation says: {reason})",
                "that file's folder in LAL_DATA_PATH, or another model"
            );
    }

    /// <summary>What the names of its models and noise curves have in common.</summary>
    [GeneratedRegex(@"^\w*(Taylor|Phen|EOB|NR|Ecc|Spin|HGimri|LIGO|Virgo|AdV|KAGRA|GEO|TAMA|Einstein|Cosmic)\w*$", RegexOptions.IgnoreCase)]
    private static partial Regex LalName();
}
