using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace SpikyFunctions.Physics.Banks.Placed;

/// <summary>The part of a family that lies in a region, as flat triangles, and the templates that cover it.</summary>
/// <remarks>
/// A hexagonal lattice is laid over the first two directions. Each of its points is a column through the other six, and gets a
/// template wherever a triangle crosses it far enough from those that it has. No parameters need be solved for, and folds do no harm.
/// </remarks>
internal sealed class SheetMesh
{
    /// <summary>In ln 𝓜.</summary>
    private const double MassStep = 0.08;

    /// <summary>The mesh ends after this many steps in a row that miss the region.</summary>
    private const int Patience = 2;

    private readonly List<Site> vertices = [];
    private readonly List<(int A, int B, int C)> triangles = [];

    // The sides along which only the chirp mass changes.
    private readonly List<(int A, int B)> ribs = [];
    private readonly Region region;

    public SheetMesh(FlatSpace flat, ChirpFamily family, Region region, double startMass)
    {
        this.region = region;
        int[][] Section(double mass) =>
            Array.ConvertAll(family.Section(mass), line => Array.ConvertAll(line, parameters => Add(Site.Of(flat, family, parameters))));

        var first = Section(startMass);
        foreach (var step in (double[])[-MassStep, MassStep])
        {
            var (mass, section, end) = (startMass, first, step < 0 ? family.Lower[0] : family.Upper[0]);
            for (var misses = 0; misses < Patience && mass != end;)
            {
                mass = Math.Clamp(mass + step, family.Lower[0], family.Upper[0]);
                var (next, before) = (Section(mass), triangles.Count);
                Join(section, next);
                (section, misses) = (next, triangles.Count > before ? 0 : misses + 1);
            }
        }
    }

    /// <summary>The corners that lie in the region.</summary>
    public List<Site> Inside => vertices.FindAll(vertex => region.Holds(vertex.Point));

    /// <summary>Templates this far apart, in every <paramref name="stride"/>-th row of the lattice.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public List<Site> Cover(double spacing, int stride)
    {
        var columns = new SiteColumns(region, (float)spacing, stride);
        foreach (var (i, j, k) in triangles)
        {
            Site a = vertices[i],
                b = vertices[j],
                c = vertices[k];
            var (first, last) = columns.RowsBetween(a.Point[0], c.Point[0]);
            for (var row = first; row <= last; row++)
            {
                var x = columns.PositionOf(row);
                columns.Cross(row, At(x, a, c), x < b.Point[0] ? At(x, a, b) : At(x, b, c));
            }
        }

        // The sheet's rims and folds fall between the columns, and the best chirp often lies on one.
        foreach (var (i, j) in ribs)
        {
            var (a, b) = vertices[i].Point[0] < vertices[j].Point[0] ? (vertices[i], vertices[j]) : (vertices[j], vertices[i]);
            var (first, last) = columns.RowsBetween(a.Point[0], b.Point[0]);
            for (var row = first; row <= last; row++)
            {
                columns.Fill(row, At(columns.PositionOf(row), a, b));
            }
        }

        return columns.Sites;
    }

    /// <summary>Lists a site for each triangle that passes within a distance of a point, nearest first.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Near(Vector256<float> point, float distance, List<(float Squared, Site Site)> found)
    {
        found.Clear();
        var corners = CollectionsMarshal.AsSpan(vertices);
        foreach (var (i, j, k) in triangles)
        {
            if (corners[i].Point[0] - distance < point[0] && point[0] < corners[k].Point[0] + distance)
            {
                var site = Nearest(point, corners[i], corners[j], corners[k]);
                if (Site.SquaredDistance(site.Point, point) is var squared && squared < distance * distance)
                {
                    found.Add((squared, site));
                }
            }
        }

        found.Sort(static (a, b) => a.Squared.CompareTo(b.Squared));
    }

    /// <summary>A triangle's nearest point: the foot of the perpendicular where that is inside, and else on a side.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static Site Nearest(Vector256<float> point, in Site a, in Site b, in Site c)
    {
        var (u, v, w) = (b.Point - a.Point, c.Point - a.Point, point - a.Point);
        var slant = Vector256.Dot(v, u) / Vector256.Dot(u, u);
        var upright = v - u * slant;
        var toC = Vector256.Dot(w, upright) / Vector256.Dot(upright, upright);
        var toB = Vector256.Dot(w, u) / Vector256.Dot(u, u) - toC * slant;
        if (toB > 0 && toC > 0 && toB + toC < 1)
        {
            return Site.Between(Site.Between(a, b, toB / (1 - toC)), c, toC);
        }

        Site Nearer(in Site one, in Site other) =>
            Site.SquaredDistance(one.Point, point) < Site.SquaredDistance(other.Point, point) ? one : other;
        return Nearer(Nearest(point, a, b), Nearer(Nearest(point, b, c), Nearest(point, a, c)));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Site Nearest(Vector256<float> point, in Site a, in Site b) =>
        Site.SquaredDistance(a.Point, b.Point) is var squared and > 0
            ? Site.Between(a, b, Math.Clamp(Vector256.Dot(point - a.Point, b.Point - a.Point) / squared, 0, 1))
            : a;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Site At(float x, in Site a, in Site b) =>
        b.Point[0] > a.Point[0] ? Site.Between(a, b, (x - a.Point[0]) / (b.Point[0] - a.Point[0])) : a;

    private int Add(Site vertex)
    {
        vertices.Add(vertex);
        return vertices.Count - 1;
    }

    /// <summary>Each line of a section sweeps out one layer. The lines' ends sweep out two walls across the layers.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Join(int[][] from, int[][] to)
    {
        for (var line = 0; line < from.Length; line++)
        {
            for (var k = 0; k < from[line].Length; k++)
            {
                var (a, b) = (from[line][k], to[line][k]);
                if (MayTouch(a, b, b))
                {
                    ribs.Add((a, b));
                }

                if (k > 0)
                {
                    AddTriangle(a, b, from[line][k - 1]);
                    AddTriangle(b, from[line][k - 1], to[line][k - 1]);
                }

                if (line > 0 && (k == 0 || k == from[line].Length - 1))
                {
                    AddTriangle(a, b, from[line - 1][k]);
                    AddTriangle(b, from[line - 1][k], to[line - 1][k]);
                }
            }
        }
    }

    /// <summary>Keeps its corners in the order of their first coordinate.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddTriangle(int a, int b, int c)
    {
        if (MayTouch(a, b, c))
        {
            (a, b) = InOrder(a, b);
            (b, c) = InOrder(b, c);
            (a, b) = InOrder(a, b);
            triangles.Add((a, b, c));
        }
    }

    private (int, int) InOrder(int a, int b) => vertices[a].Point[0] <= vertices[b].Point[0] ? (a, b) : (b, a);

    /// <summary>Whether the region holds the nearest point of the corners' bounding box.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool MayTouch(int i, int j, int k)
    {
        var (a, b, c) = (vertices[i].Point, vertices[j].Point, vertices[k].Point);
        var (low, high) = (Vector256.Min(a, Vector256.Min(b, c)), Vector256.Max(a, Vector256.Max(b, c)));
        return region.Holds(Vector256.Max(low, Vector256.Min(high, Vector256<float>.Zero)));
    }
}
