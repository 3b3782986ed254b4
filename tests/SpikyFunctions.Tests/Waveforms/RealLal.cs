using SpikyFunctions.Contracts;
using SpikyFunctions.Lal;

namespace SpikyFunctions.Tests.Waveforms;

/// <summary>LALSimulation, found or installed as the command does it.</summary>
internal static class RealLal
{
    /// <summary>Skips the test where it cannot be had. <c>.ci/run</c> fails on that.</summary>
    public static LalSuite Require()
    {
        try
        {
            return LalSuite.Load();
        }
        catch (InputException e)
        {
            Assert.Skip(e.Message);
            throw;
        }
    }
}
