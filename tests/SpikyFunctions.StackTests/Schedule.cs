using SpikyFunctions.StackTests;
using SpikyFunctions.StackTests.Hosts;
using SpikyFunctions.StackTests.Release;
using Xunit.Sdk;
using Xunit.v3;

// These tests spend much of their time waiting, so several stacks run at once. More would only starve one another.
[assembly: Parallelization(Mode = ParallelMode.Collections, MaxThreads = 4)]
[assembly: TestCollectionOrderer(typeof(Schedule))]
[assembly: TestClassOrderer(typeof(Schedule))]

namespace SpikyFunctions.StackTests;

/// <summary>Marks a class that must come after the others of its collection, as one does that ends their stack.</summary>
[AttributeUsage(AttributeTargets.Class)]
internal sealed class RunsLastAttribute : Attribute;

/// <summary>A collection runs its tests one by one, so a long one that started last would run on alone, beside an idle core.</summary>
internal sealed class Schedule : ITestCollectionOrderer, ITestClassOrderer
{
    private static readonly Type[] LongestFirst =
    [
        typeof(OnTroubledServer),
        typeof(OnPlainServer),
        typeof(ManyHostsTests),
        typeof(CrashTests),
        typeof(TimeoutTests),
        typeof(OnAzureLikeServer),
        typeof(OnReleaseServer),
    ];

    public IReadOnlyCollection<TTestCollection> OrderTestCollections<TTestCollection>(IReadOnlyCollection<TTestCollection> testCollections)
        where TTestCollection : ITestCollection =>
        [.. testCollections.OrderBy(collection => PlaceOf(collection.TestCollectionDisplayName))];

    public IReadOnlyCollection<TTestClass?> OrderTestClasses<TTestClass>(IReadOnlyCollection<TTestClass?> testClasses)
        where TTestClass : notnull, ITestClass =>
        [.. testClasses.OrderBy(test => (test as IXunitTestClass)?.Class.IsDefined(typeof(RunsLastAttribute), inherit: false))];

    private static int PlaceOf(string name) =>
        LongestFirst.TakeWhile(type => !name.Contains(type.FullName!, StringComparison.Ordinal)).Count();
}
