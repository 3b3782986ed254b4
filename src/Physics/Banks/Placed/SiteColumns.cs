using System.Runtime.InteropServices;

namespace SpikyFunctions.Physics.Banks.Placed;

/// <summary>The templates placed so far, by their column of a hexagonal lattice. Rows are counted from the origin's.</summary>
internal sealed class SiteColumns
{
    /// <summary>The distance between rows, as a share of that between neighbours: √3/2.</summary>
    public const float RowShare = 0.8660254f;

    /// <summary>The least distance within a column, as a share of the spacing.</summary>
    private const float Closest = 0.75f;

    private readonly Region region;
    private readonly float spacing;
    private readonly float rowStep;
    private readonly int stride;
    private readonly int lastRow;
    private readonly int lastColumn;

    // Each column's sites form a chain: its newest, and for each site the one before it. Both count from 1.
    private readonly int[] newest;
    private readonly List<int> earlier = [];

    public SiteColumns(Region region, float spacing, int stride)
    {
        (this.region, this.spacing, this.stride, rowStep) = (region, spacing, stride, RowShare * spacing * stride);
        (lastRow, lastColumn) = ((int)(region.Length / rowStep), (int)(region.Width / spacing) + 2);
        newest = new int[(2 * lastRow + 1) * (2 * lastColumn + 1)];
    }

    public List<Site> Sites { get; } = [];

    public float PositionOf(int row) => row * rowStep;

    public (int First, int Last) RowsBetween(float low, float high) =>
        ((int)Math.Max(MathF.Ceiling(low / rowStep), -lastRow), (int)Math.Min(MathF.Floor(high / rowStep), lastRow));

    /// <summary>Offers the points at which a segment within one row crosses its columns.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Cross(int row, in Site a, in Site b)
    {
        var (from, to) = (ColumnOf(row, a), ColumnOf(row, b));
        var first = (int)float.MaxNative(MathF.Ceiling(float.MinNative(from, to)), -lastColumn);
        var last = (int)float.MinNative(MathF.Floor(float.MaxNative(from, to)), lastColumn);
        for (var column = first; column <= last && from != to; column++)
        {
            Offer(row, column, Site.Between(a, b, (column - from) / (to - from)));
        }
    }

    /// <summary>Offers a point of a row to the nearest column.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Fill(int row, in Site site)
    {
        var column = MathF.Round(ColumnOf(row, site));
        if (Math.Abs(column) <= lastColumn)
        {
            Offer(row, (int)column, site);
        }
    }

    private float ColumnOf(int row, in Site site) => site.Point[1] / spacing - (row * stride & 1) * 0.5f;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Offer(int row, int column, in Site site)
    {
        ref var head = ref newest[(row + lastRow) * (2 * lastColumn + 1) + column + lastColumn];
        var sites = CollectionsMarshal.AsSpan(Sites);
        for (var other = head; other > 0; other = earlier[other - 1])
        {
            if (Site.SquaredDistance(sites[other - 1].Point, site.Point) < Closest * Closest * spacing * spacing)
            {
                return;
            }
        }

        if (region.Holds(site.Point))
        {
            Sites.Add(site);
            earlier.Add(head);
            head = Sites.Count;
        }
    }
}
