using SpikyFunctions.Physics.Banks.Placed;
using SpikyFunctions.Physics.Search;
using SpikyFunctions.Physics.Signals;

namespace SpikyFunctions.Physics.Banks.Aligned;

/// <summary>All aligned templates of one model around some signals. Rival families are built on them too.</summary>
internal interface IAlignedBank : IChirpBank
{
    /// <summary>The aligned templates of a search's model, or TaylorF2's where its chirps are the paper's.</summary>
    static IAlignedBank Beside(SearchPlan plan) => (plan.Bank.ForOwnChirp() as IAlignedBank ?? new AlignedBank()).With(plan.LightSpin);

    /// <summary>About what one template costs, in seconds.</summary>
    double SecondsFor(SignalSet signals);

    Placement PlacementOf(SignalSet signals);

    /// <summary>A placement of about the same size that is quick to make.</summary>
    Placement RoughPlacementOf(SignalSet signals) => PlacementOf(signals);

    IAlignedBank With(LightSpin limit);
}
