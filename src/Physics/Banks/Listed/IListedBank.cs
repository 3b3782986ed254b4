using SpikyFunctions.Physics.Noise;
using SpikyFunctions.Physics.Search;

namespace SpikyFunctions.Physics.Banks.Listed;

/// <summary>Step 1 with the templates of a user's bank.</summary>
internal interface IListedBank : IChirpBank
{
    BankWindow Window { get; }

    SortedTemplates SortedFor(Band band);
}
