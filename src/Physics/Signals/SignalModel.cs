using System.Numerics;
using System.Runtime.CompilerServices;
using SpikyFunctions.Physics.Noise;

namespace SpikyFunctions.Physics.Signals;

/// <summary>Λ(f) at the nodes of a quadrature. What depends on the binary alone is kept from one orientation to the next.</summary>
internal abstract class SignalModel
{
    public static SignalModel For(Quadrature quadrature, bool thomas) =>
        thomas ? new WithThomasPrecession(quadrature) : new WithoutThomasPrecession(quadrature);

    public abstract void Follow(SimplePrecession precession);

    public abstract void Modulate(in DetectorView view, Span<Complex> modulation);

    /// <summary>The paper's model, in which the orbit's phase is counted from its line of nodes on the sky.</summary>
    private sealed class WithoutThomasPrecession(Quadrature quadrature) : SignalModel
    {
        private readonly Vector3D[] axes = new Vector3D[quadrature.Count];

        public override void Follow(SimplePrecession precession)
        {
            for (var j = 0; j < axes.Length; j++)
            {
                axes[j] = precession.OrbitalAxis(quadrature.Frequencies[j]);
            }
        }

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public override void Modulate(in DetectorView view, Span<Complex> modulation)
        {
            for (var j = 0; j < axes.Length; j++)
            {
                modulation[j] = view.Modulation(axes[j]);
            }
        }
    }

    /// <summary>The orbit's phase is counted from a direction that is carried along without twist.</summary>
    private sealed class WithThomasPrecession(Quadrature quadrature) : SignalModel
    {
        private readonly (Vector3D X, Vector3D Y)[] planes = new (Vector3D, Vector3D)[quadrature.Count];

        public override void Follow(SimplePrecession precession)
        {
            for (var j = 0; j < planes.Length; j++)
            {
                planes[j] = precession.OrbitalPlane(quadrature.Frequencies[j]);
            }
        }

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public override void Modulate(in DetectorView view, Span<Complex> modulation)
        {
            for (var j = 0; j < planes.Length; j++)
            {
                modulation[j] = view.Modulation(planes[j].X, planes[j].Y);
            }
        }
    }
}
