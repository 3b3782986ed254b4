using SpikyFunctions.Inputs;
using SpikyFunctions.Sweeps.Plugins;
using SpikyFunctions.Sweeps.Signals;

namespace SpikyFunctions.Sweeps.Specs;

/// <summary>Reads <c>signal</c>.</summary>
internal static class SignalReader
{
    /// <summary>What the spec says of the signal before its table is read. The simple model's own settings choose that model.</summary>
    public static SignalChoice Peek(SpecNode node)
    {
        var signal = Open(node);
        var hasTwoSpins =
            ModelIn(signal) is { } model ? model.HasTwoSpins
            : signal["phasing"].IsGiven || signal["thomas"].IsGiven ? false
            : (bool?)null;
        return new SignalChoice(hasTwoSpins, signal["fRef"].OptionalNumber(Interval.Frequency));
    }

    /// <param name="node">The place in the spec.</param>
    /// <param name="usuallyTwoSpins">Whether the rest of the spec makes the model with two spins the default.</param>
    public static SignalSpec Read(SpecNode node, bool usuallyTwoSpins)
    {
        var signal = Open(node);
        var model = ModelIn(signal) ?? (usuallyTwoSpins ? TwoSpinPlugin.Kind : SimpleSignalPlugin.Kind);
        if (!model.HasTwoSpins)
        {
            RefuseWithOneSpin(signal["fRef"], model);
        }

        var (phasing, thomas) = (signal["phasing"], signal["thomas"]);
        if (model == SimpleSignalPlugin.Kind)
        {
            return new SignalSpec(phasing.Choice(SignalSpec.Newtonian, SignalSpec.TwoPN) ?? SignalSpec.Newtonian, thomas.Flag());
        }

        Array.ForEach([phasing, thomas], field => field.RefuseIfGiven($"the model \"{model.Name}\", which has it built in"));
        return new SignalSpec(null, null) { Model = model.Name, FRef = signal["fRef"].OptionalNumber(Interval.Frequency) };
    }

    public static void RefuseWithOneSpin(SpecNode field, SignalKind model) =>
        field.RefuseIfGiven($"the model \"{model.Name}\"", $"\"{TwoSpinPlugin.Kind.Name}\" as signal.model (or --model)");

    private static SignalKind? ModelIn(SpecObject signal) =>
        signal["model"].Choice([.. Catalogue.Signals.Keys]) is { } name ? Catalogue.Signals[name] : null;

    private static SpecObject Open(SpecNode node) => node.Object("model", "phasing", "thomas", "fRef");
}

/// <summary>Whether the spec asks for two spins, or null where it leaves that open; and its reference frequency, if it gives one.</summary>
internal sealed record SignalChoice(bool? HasTwoSpins, double? FRef);
