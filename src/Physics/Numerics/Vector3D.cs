namespace SpikyFunctions.Physics.Numerics;

/// <summary>A vector in space, in double precision.</summary>
internal readonly record struct Vector3D(double X, double Y, double Z)
{
    public double Length => Math.Sqrt(Dot(this));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector3D operator +(Vector3D a, Vector3D b) => new(a.X + b.X, a.Y + b.Y, a.Z + b.Z);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector3D operator *(double factor, Vector3D a) => new(factor * a.X, factor * a.Y, factor * a.Z);

    /// <summary>The radial unit vector at these angles, and the unit vectors θ̂ and φ̂ across it.</summary>
    public static (Vector3D Radial, Vector3D Theta, Vector3D Phi) SphericalBasis(double cosTheta, double phi)
    {
        var sinTheta = Math.Sqrt(1 - cosTheta * cosTheta);
        var (sinPhi, cosPhi) = Math.SinCos(phi);
        return (
            new(sinTheta * cosPhi, sinTheta * sinPhi, cosTheta),
            new(cosTheta * cosPhi, cosTheta * sinPhi, -sinTheta),
            new(-sinPhi, cosPhi, 0)
        );
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Dot(Vector3D other) => X * other.X + Y * other.Y + Z * other.Z;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vector3D Cross(Vector3D other) => new(Y * other.Z - Z * other.Y, Z * other.X - X * other.Z, X * other.Y - Y * other.X);
}
