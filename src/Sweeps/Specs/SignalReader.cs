using SpikyFunctions.Inputs;
using SpikyFunctions.Physics.Signals;
using SpikyFunctions.Sweeps.Plugins;
using SpikyFunctions.Sweeps.Signals;
using SpikyFunctions.Sweeps.Waveforms;

namespace SpikyFunctions.Sweeps.Specs;

/// <summary>Reads <c>signal</c>.</summary>
internal static class SignalReader
{
    /// <summary>What the spec says of the signal before its table is read. The simple model's own settings choose that model.</summary>
    public static SignalChoice Peek(SpecNode node, ModelNames names)
    {
        var signal = Open(node);
        var model = ModelIn(signal["model"], names);
        var hasTwoSpins = model?.HasTwoSpins ?? (signal["phasing"].IsGiven || signal["thomas"].IsGiven ? false : null);
        return new SignalChoice(model, hasTwoSpins, signal["fRef"].OptionalNumber(Interval.Frequency));
    }

    /// <summary>The signals of a table that a bank is to cover are by default its own, or else of the templates' model.</summary>
    public static SignalChoice ForCovering(SignalChoice open, string? templateModel, ModelNames names) =>
        open with
        {
            Model = templateModel is null or SignalSpec.FromFile ? null : Catalogue.SignalOf(new TemplateChoice(templateModel, names).Last),
            HasTwoSpins = true,
            PrefersOwn = true,
        };

    /// <param name="node">The place in the spec.</param>
    /// <param name="chosen">The model that it names, if any.</param>
    /// <param name="usuallyTwoSpins">Whether the rest of the spec makes the model with two spins the default.</param>
    public static SignalSpec Read(SpecNode node, SignalKind? chosen, bool usuallyTwoSpins)
    {
        var signal = Open(node);
        var model = chosen ?? (usuallyTwoSpins ? TwoSpinPlugin.Kind : SimpleSignalPlugin.Kind);
        RefuseWithout(SignalEffects.SecondSpin, signal["fRef"], model);
        var (phasing, thomas) = (signal["phasing"], signal["thomas"]);
        if (model == SimpleSignalPlugin.Kind)
        {
            return new SignalSpec(phasing.Choice(SignalSpec.Newtonian, SignalSpec.TwoPN) ?? SignalSpec.Newtonian, thomas.Flag());
        }

        Array.ForEach([phasing, thomas], field => field.RefuseIfGiven($"the model \"{model.Name}\", which has it built in"));
        return new SignalSpec(null, null) { Model = model.Name, FRef = signal["fRef"].OptionalNumber(Interval.Frequency) };
    }

    /// <summary>Refuses a field of a binary that the model does not have.</summary>
    public static void RefuseWithout(SignalEffects needed, SpecNode field, SignalKind model)
    {
        if (!model.Includes.HasFlag(needed))
        {
            var other = needed == SignalEffects.Named ? "a named model such as \"TaylorF2\"" : $"\"{TwoSpinPlugin.Kind.Name}\"";
            field.RefuseIfGiven($"the model \"{model.Name}\"", $"{other} as signal.model (or --model)");
        }
    }

    private static SignalKind? ModelIn(SpecNode node, ModelNames names)
    {
        string[] ours = [.. Catalogue.Signals.Keys, SignalSpec.FromFile];
        string Spelt(string name) =>
            Array.Find(ours, word => word.Equals(name, StringComparison.OrdinalIgnoreCase)) ?? names.Find(node.Path, name, ours).Name;
        return node.Text(Limits.NameLength) is { } text ? Catalogue.SignalOf(Spelt(text.Trim())) : null;
    }

    private static SpecObject Open(SpecNode node) => node.Object("model", "phasing", "thomas", "fRef");
}

/// <summary>
/// A spec's model, whether it asks for two spins, and its reference frequency. Each is null where the spec leaves it open.
/// </summary>
internal sealed record SignalChoice(SignalKind? Model, bool? HasTwoSpins, double? FRef)
{
    /// <summary>Whether the models that a table names come first, where it names any that can be had.</summary>
    public bool PrefersOwn { get; init; }
}
