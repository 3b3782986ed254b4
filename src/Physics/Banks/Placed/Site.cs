using System.Runtime.Intrinsics;

namespace SpikyFunctions.Physics.Banks.Placed;

/// <summary>A point of a <see cref="FlatSpace"/> on or very near a family's sheet.</summary>
/// <param name="Point">Its coordinates.</param>
/// <param name="Parameters">Roughly those of the family's member there.</param>
/// <param name="Time">How far along the direction of time that member lies with t_c = 0.</param>
internal readonly record struct Site(Vector256<float> Point, Vector4 Parameters, float Time)
{
    public static Site Of(FlatSpace flat, ChirpFamily family, Vector256<double> parameters)
    {
        var (point, time) = family.Locate(flat, parameters);
        return new(Narrow(point), Vector128.Narrow(parameters.GetLower(), parameters.GetUpper()).AsVector4(), (float)time);
    }

    public static Vector256<float> Narrow(Vector512<double> point) => Vector256.Narrow(point.GetLower(), point.GetUpper());

    public static Vector512<double> Widen(Vector256<float> point) =>
        Vector512.Create(Vector256.WidenLower(point), Vector256.WidenUpper(point));

    public static float SquaredDistance(Vector256<float> a, Vector256<float> b) => Vector256.Dot(a - b, a - b);

    public static Site Between(in Site a, in Site b, float share) =>
        new(
            a.Point + (b.Point - a.Point) * share,
            a.Parameters + (b.Parameters - a.Parameters) * share,
            a.Time + (b.Time - a.Time) * share
        );

    /// <summary>The parameters in double precision, and within the family despite their rounding.</summary>
    public Vector256<double> Member(ChirpFamily family) =>
        Vector256.Clamp(Vector256.Create(Parameters.X, Parameters.Y, Parameters.Z, (double)Parameters.W), family.Lower, family.Upper);
}
