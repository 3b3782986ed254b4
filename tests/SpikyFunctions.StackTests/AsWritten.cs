using Xunit.Sdk;
using Xunit.v3;

namespace SpikyFunctions.StackTests;

/// <summary>Runs the tests of a class in the order of its source.</summary>
public sealed class AsWritten : ITestMethodOrderer
{
    public IReadOnlyCollection<TTestMethod?> OrderTestMethods<TTestMethod>(IReadOnlyCollection<TTestMethod?> testMethods)
        where TTestMethod : notnull, ITestMethod => [.. testMethods.OrderBy(test => (test as IXunitTestMethod)?.Method.MetadataToken)];
}
