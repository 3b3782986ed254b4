using SpikyFunctions.Contracts;
using SpikyFunctions.Sweeps.Parts;
using SpikyFunctions.Sweeps.Signals.Simple;
using SpikyFunctions.Sweeps.Signals.TwoSpin;

namespace SpikyFunctions.Sweeps.Specs;

/// <summary>Reads <c>signal</c>.</summary>
internal static class SignalReader
{
    /// <summary>What the spec says of the signal before its table is read. The simple model's own settings choose that model.</summary>
    public static SignalChoice Peek(SpecNode node)
    {
        var signal = Open(node);
        var hasTwoSpins =
            signal["model"].Choice([.. Catalogue.Signals.Keys]) is { } model ? model != SimpleSignalPart.Name
            : signal["phasing"].IsGiven || signal["thomas"].IsGiven ? false
            : (bool?)null;
        return new SignalChoice(hasTwoSpins, signal["fRef"].OptionalNumber(Interval.Frequency));
    }

    /// <param name="node">The place in the spec.</param>
    /// <param name="usuallyTwoSpins">Whether the rest of the spec makes the model with two spins the default.</param>
    public static SignalSpec Read(SpecNode node, bool usuallyTwoSpins)
    {
        var signal = Open(node);
        var model = signal["model"].Choice([.. Catalogue.Signals.Keys]) ?? (usuallyTwoSpins ? TwoSpinPart.Name : SimpleSignalPart.Name);
        if (model != SimpleSignalPart.Name)
        {
            Array.ForEach(
                [signal["phasing"], signal["thomas"]],
                field => field.RefuseIfGiven($"the model \"{model}\", which has it built in")
            );
            return new SignalSpec(null, null) { Model = model, FRef = signal["fRef"].OptionalNumber(Interval.Frequency) };
        }

        RefuseInSimpleModel(signal["fRef"]);
        return new SignalSpec(
            signal["phasing"].Choice(SignalSpec.Newtonian, SignalSpec.TwoPN) ?? SignalSpec.Newtonian,
            signal["thomas"].Flag()
        );
    }

    public static void RefuseInSimpleModel(SpecNode field) =>
        field.RefuseIfGiven($"the model \"{SimpleSignalPart.Name}\"", $"\"{TwoSpinPart.Name}\" as signal.model (or --model)");

    private static SpecObject Open(SpecNode node) => node.Object("model", "phasing", "thomas", "fRef");
}

/// <summary>Whether the spec asks for two spins, or null where it leaves that open; and its reference frequency, if it gives one.</summary>
internal sealed record SignalChoice(bool? HasTwoSpins, double? FRef);
