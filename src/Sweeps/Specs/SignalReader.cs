using SpikyFunctions.Contracts;
using SpikyFunctions.Sweeps.Parts;
using SpikyFunctions.Sweeps.Signals.Simple;
using SpikyFunctions.Sweeps.Signals.TwoSpin;

namespace SpikyFunctions.Sweeps.Specs;

/// <summary>Reads <c>signal</c>.</summary>
internal static class SignalReader
{
    public static SignalSpec Read(SpecNode node)
    {
        var signal = node.Object("model", "phasing", "thomas", "fRef");
        if ((signal["model"].Choice([.. Catalogue.Signals.Keys]) ?? SimpleSignalPart.Name) is not SimpleSignalPart.Name and var model)
        {
            Array.ForEach([signal["phasing"], signal["thomas"]], field => field.RefuseIfGiven($"the model \"{model}\", which has it built in"));
            return new SignalSpec(null, null) { Model = model, FRef = signal["fRef"].OptionalNumber(Interval.Frequency) };
        }

        RefuseInSimpleModel(signal["fRef"]);
        return new SignalSpec(signal["phasing"].Choice(SignalSpec.Newtonian, SignalSpec.TwoPN) ?? SignalSpec.Newtonian, signal["thomas"].Flag());
    }

    public static void RefuseInSimpleModel(SpecNode field) =>
        field.RefuseIfGiven($"the model \"{SimpleSignalPart.Name}\"", $"\"{TwoSpinPart.Name}\" as signal.model (or --model)");
}
