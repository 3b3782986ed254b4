using SpikyFunctions.Contracts;
using SpikyFunctions.Physics.Signals;
using SpikyFunctions.Physics.Signals.Simple;
using SpikyFunctions.Sweeps.Parts;

namespace SpikyFunctions.Sweeps.Signals.Simple;

/// <summary>The paper's signal, with or without Thomas precession.</summary>
internal sealed class SimpleSignalPart(SignalSpec spec) : SignalPart
{
    public const string Name = "simple";

    public override ISignalModel Model { get; } =
        new SimpleModel(spec.Phasing == SignalSpec.TwoPN ? Phasing.TwoPN : Phasing.Newtonian, spec.Thomas is true);

    public override IEnumerable<(string, string)> Settings =>
        spec.Thomas is true ? [("phasing", spec.Phasing!), ("Thomas precession", "on")] : [("phasing", spec.Phasing!)];
}
