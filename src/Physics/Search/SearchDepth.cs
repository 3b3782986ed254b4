using SpikyFunctions.Physics.Noise;

namespace SpikyFunctions.Physics.Search;

/// <summary>How much of a search is run, where only one of its results is wanted.</summary>
/// <param name="Steps">The step after which it stops.</param>
/// <param name="MostSpikes">The spike after which it stops.</param>
/// <param name="FollowUp">The one follow-up of the plan that then runs; null for none.</param>
/// <param name="Harmonics">The number of harmonics that is wanted, where the follow-up finds several.</param>
internal readonly record struct SearchDepth(int Steps, int MostSpikes = int.MaxValue, IFollowUp? FollowUp = null, int Harmonics = 0)
{
    /// <summary>The size of a ladder's rung that follows its hills. It is smaller where later steps make each state dear.</summary>
    public int FollowedStates => SubsetSimulation.States * (Steps == 1 ? 3 : MostSpikes <= 2 || Steps == 2 ? 2 : 1);
}
