using SpikyFunctions.Physics.Numerics.Vectors;
using SpikyFunctions.Physics.Signals;

namespace SpikyFunctions.Physics.Search.Fast;

/// <summary>The templates' formulas for a vector of nodes.</summary>
internal static class PhaseLanes<TLanes>
    where TLanes : unmanaged, ILanes<TLanes, double>
{
    /// <summary><see cref="ChirpPhase.At(double)"/> up to 2PN, from u = f^(−1/3).</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static TLanes Chirp(in ChirpPhase phase, TLanes u)
    {
        var sum = TLanes.MultiplyAdd(u * u, TLanes.Of(phase.Newtonian), TLanes.Of(phase.OnePN));
        return u * TLanes.MultiplyAdd(u, TLanes.MultiplyAdd(u, sum, TLanes.Of(phase.OneAndHalfPN)), TLanes.Of(phase.TwoPN));
    }

    /// <summary><see cref="HigherTerms.At(double)"/>, from f^(1/3) and ln f.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static TLanes Higher(in HigherTerms terms, TLanes root, TLanes log)
    {
        var sum = TLanes.MultiplyAdd(log, TLanes.Of(terms.ThreePNLog), TLanes.Of(terms.ThreePN));
        sum = TLanes.MultiplyAdd(root, TLanes.Of(terms.ThreeAndHalfPN), sum);
        return TLanes.MultiplyAdd(root, sum, TLanes.MultiplyAdd(log, TLanes.Of(terms.Log), TLanes.Of(terms.Constant)));
    }

    /// <summary>−P/(επ) of a spike at the distance d from its centre; also u = σ·|d| + 1 and √(1 − 1/u²).</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static TLanes SpikeDepth(TLanes d, double sigma, out TLanes u, out TLanes root)
    {
        var one = TLanes.Of(1);
        u = TLanes.MultiplyAdd(TLanes.Abs(d), TLanes.Of(sigma), one);
        root = TLanes.Sqrt(one - one / (u * u));
        return TLanes.CopySign(one - root, d);
    }
}
