using SpikyFunctions.Physics;

namespace SpikyFunctions.Inputs.Tables;

/// <summary>All rows of a table or some, in the table's order. A row's place is its number among them.</summary>
internal sealed class RowSet
{
    private readonly int[]? rows;

    private RowSet(int count, int[]? rows) => (Count, this.rows) = (count, rows);

    public int Count { get; }

    /// <summary>The table's row at a place.</summary>
    public int this[int place] => rows is null ? place : rows[place];

    public static RowSet All(int count) => new(count, null);

    /// <summary>So many rows, or all if there are no more, by selection sampling. Each is as likely as any other.</summary>
    public static RowSet Sample(int count, int size, SplitMix64 random)
    {
        if (size >= count)
        {
            return All(count);
        }

        var rows = new int[size];
        for (var (row, taken) = (0, 0); taken < size; row++)
        {
            if (random.Uniform(row) * (count - row) < size - taken)
            {
                rows[taken++] = row;
            }
        }

        return new(size, rows);
    }

    /// <summary>The place of one of the table's rows; negative where it is not in the set.</summary>
    public int PlaceOf(int row) => rows is not null ? Array.BinarySearch(rows, row) : row < Count ? row : -1;

    /// <summary>Those of the table's rows from <paramref name="start"/> up to <paramref name="end"/> that are in the set.</summary>
    public IEnumerable<(int Place, int Row)> Between(int start, int end)
    {
        var first = rows is null ? start : PlaceOf(start);
        for (var place = first < 0 ? ~first : first; place < Count && this[place] < end; place++)
        {
            yield return (place, this[place]);
        }
    }
}
