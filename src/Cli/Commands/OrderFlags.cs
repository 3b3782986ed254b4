using System.CommandLine;
using System.Text.RegularExpressions;
using SpikyFunctions.Lal;
using SpikyFunctions.Sweeps;
using SpikyFunctions.Sweeps.Waveforms;

namespace SpikyFunctions.Cli.Commands;

/// <summary>PyCBC's flags for the post-Newtonian orders of the signals or the templates. Each gives twice the order, or −1.</summary>
internal sealed partial class OrderFlags(string of)
{
    private const int Highest = PhaseOrders.Highest;
    private const int Last = PhaseOrders.Last;

    private readonly Option<string> phase = PyCbcFlags.Hidden($"--{of}-phase-order");
    private readonly Option<string> spin = PyCbcFlags.Hidden($"--{of}-spin-order");
    private readonly Option<string> amplitude = PyCbcFlags.Hidden($"--{of}-amplitude-order");

    public Option[] All => [phase, spin, amplitude];

    /// <summary>Those that ask only for what the models have anyway.</summary>
    public Option[] Needless(ParseResult parsed) => SuffixOf(parsed) == "" ? All : [spin, amplitude];

    /// <summary>A model or a switch, with the order of the phase after each name.</summary>
    /// <exception cref="InputException">It cannot have the orders that are asked for.</exception>
    public string WithOrders(string models, ParseResult parsed)
    {
        // The built-in models have all spin terms, and the leading amplitude alone.
        var areBuiltIn = Name().Matches(models).All(name => ModelNames.IsBuiltIn(name.Value) || name.Value == "SPAtmplt");
        foreach (var (flag, own) in new[] { (spin, Last), (amplitude, 0) })
        {
            if (OrderOf(parsed, flag) is not Highest and var order && !(areBuiltIn && order == own))
            {
                throw PyCbcFlags.Refusal(flag, $"{order}", $"{Highest} for the model's own order");
            }
        }

        var suffix = SuffixOf(parsed);
        return suffix != "" && (models == SignalSpec.FromFile || Catalogue.Signals.ContainsKey(models))
            ? throw PyCbcFlags.Refusal(phase, parsed.GetValue(phase)!, $"{Highest} with {models}")
            : Name().Replace(models, name => name.Value + suffix);
    }

    private static int OrderOf(ParseResult parsed, Option<string> flag) => (int?)parsed.Whole(flag, Highest, Last) ?? Highest;

    [GeneratedRegex(@"(?<=^|[\s,;])[A-Za-z][\w-]*(?=\s*(:|$))")]
    private static partial Regex Name();

    private string SuffixOf(ParseResult parsed) => OrderOf(parsed, phase) is < Last and var order ? PhaseOrders.SuffixOf(order) : "";
}
