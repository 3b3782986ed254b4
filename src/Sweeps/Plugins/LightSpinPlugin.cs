using SpikyFunctions.Physics.Search;
using SpikyFunctions.Physics.Signals;

namespace SpikyFunctions.Sweeps.Plugins;

/// <summary>A limit on the spins of light bodies, which every family of templates keeps.</summary>
internal sealed class LightSpinPlugin(LightSpin limit) : Plugin
{
    public override IEnumerable<(string, string)> Settings =>
        [("templates' light bodies", $"spins of at most {limit.Largest} below {LightSpin.Mass} solar masses")];

    public override SearchSettings AddTo(SearchSettings settings) => settings with { LightSpin = limit };
}
