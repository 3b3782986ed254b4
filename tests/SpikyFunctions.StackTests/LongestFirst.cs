using SpikyFunctions.StackTests;
using SpikyFunctions.StackTests.Hosts;
using Xunit.Sdk;
using Xunit.v3;

[assembly: TestCollectionOrderer(typeof(LongestFirst))]

namespace SpikyFunctions.StackTests;

/// <summary>A class runs its tests one by one, so a long one that started last would run on alone, beside an idle core.</summary>
internal sealed class LongestFirst : ITestCollectionOrderer
{
    // The outage is mostly a wait, which costs nothing while the unit tests want the cores.
    private static readonly Type[] Long =
    [
        typeof(OutageTests),
        typeof(QueueTests),
        typeof(CrashTests),
        typeof(ManyHostsTests),
        typeof(ControlTests),
        typeof(PublishingTests),
        typeof(RunTests),
    ];

    public IReadOnlyCollection<TTestCollection> OrderTestCollections<TTestCollection>(IReadOnlyCollection<TTestCollection> testCollections)
        where TTestCollection : ITestCollection =>
        [.. testCollections.OrderBy(collection => PlaceOf(collection.TestCollectionDisplayName))];

    private static int PlaceOf(string name) => Long.TakeWhile(type => !name.Contains(type.FullName!, StringComparison.Ordinal)).Count();
}
