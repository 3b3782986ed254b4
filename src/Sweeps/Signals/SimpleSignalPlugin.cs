using SpikyFunctions.Physics.Search;
using SpikyFunctions.Physics.Signals;
using SpikyFunctions.Physics.Signals.Simple;
using SpikyFunctions.Sweeps.Plugins;

namespace SpikyFunctions.Sweeps.Signals;

/// <summary>The paper's signal, with or without Thomas precession.</summary>
internal sealed class SimpleSignalPlugin(SignalSpec spec) : SignalPlugin
{
    public static SignalKind Kind { get; } = new("simple", SimpleModel.Effects, spec => new SimpleSignalPlugin(spec.Signal));

    public override IEnumerable<(string, string)> Settings =>
        spec.Thomas is true ? [("phasing", spec.Phasing!), ("Thomas precession", "on")] : [("phasing", spec.Phasing!)];

    public override SearchSettings AddTo(SearchSettings settings) =>
        settings with { Phasing = spec.Phasing == SignalSpec.TwoPN ? Phasing.TwoPN : Phasing.Newtonian, Thomas = spec.Thomas is true };
}
