using SpikyFunctions.Physics.Numerics.Vectors;

namespace SpikyFunctions.Physics.Banks.Sampled;

/// <summary>The straight line through a phase p at some points x, by least squares with weights w, in each lane.</summary>
internal static class LineFit<TLanes>
    where TLanes : unmanaged, ILanes<TLanes, float>
{
    /// <summary>
    /// From the sums of w, w·x, w·x², w·p, w·p·x and w·p². The floor is added to the variance of x, for where one point has all the weight.
    /// </summary>
    /// <returns>The line's slope, and the variance of the phase about it.</returns>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static (TLanes Slope, TLanes Variance) Of(TLanes w, TLanes wx, TLanes wxx, TLanes wp, TLanes wpx, TLanes wpp, float floor)
    {
        var inverse = TLanes.Of(1) / (w + TLanes.Of(1e-20f));
        var (meanX, mean) = (wx * inverse, wp * inverse);
        var covariance = wpx * inverse - meanX * mean;
        var slope = covariance / (TLanes.Max(wxx * inverse - meanX * meanX, default) + TLanes.Of(floor));
        return (slope, TLanes.Max(wpp * inverse - mean * mean - slope * covariance, default));
    }
}
