using SpikyFunctions.Physics.Numerics;

namespace SpikyFunctions.Physics.Signals.Simple;

/// <summary>The paper's model, in which the orbit's phase is counted from its line of nodes on the sky.</summary>
internal sealed class PaperSampler(double[] frequencies) : ISignalSampler
{
    private readonly Vector3D[] axes = new Vector3D[frequencies.Length];

    public void Follow(Binary binary)
    {
        var precession = new SimplePrecession(binary);
        for (var j = 0; j < axes.Length; j++)
        {
            axes[j] = precession.OrbitalAxis(frequencies[j]);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Modulate(Orientation orientation, Span<Complex> modulation)
    {
        var view = new DetectorView(orientation);
        for (var j = 0; j < axes.Length; j++)
        {
            modulation[j] = view.Modulation(axes[j]);
        }
    }
}

/// <summary>With Thomas precession: the orbit's phase is counted from a direction that is carried along without twist.</summary>
internal sealed class ThomasSampler(double[] frequencies) : ISignalSampler
{
    private readonly (Vector3D X, Vector3D Y)[] planes = new (Vector3D, Vector3D)[frequencies.Length];

    public void Follow(Binary binary)
    {
        var precession = new SimplePrecession(binary);
        for (var j = 0; j < planes.Length; j++)
        {
            planes[j] = precession.OrbitalPlane(frequencies[j]);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Modulate(Orientation orientation, Span<Complex> modulation)
    {
        var view = new DetectorView(orientation);
        for (var j = 0; j < planes.Length; j++)
        {
            modulation[j] = view.Modulation(planes[j].X, planes[j].Y);
        }
    }
}
