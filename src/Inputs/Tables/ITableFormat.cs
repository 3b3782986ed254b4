namespace SpikyFunctions.Inputs.Tables;

/// <summary>A kind of file that holds named columns of numbers.</summary>
internal interface ITableFormat
{
    /// <summary>Whether unpacked content is of this kind.</summary>
    bool Recognises(ReadOnlySpan<byte> content);

    /// <param name="content">The file's unpacked content.</param>
    /// <param name="request">What is wanted of it.</param>
    /// <exception cref="InputException">It is damaged, or holds no such table.</exception>
    ITable Open(ReadOnlyMemory<byte> content, TableRequest request);
}

/// <summary>What is wanted of a file.</summary>
/// <param name="Field">The field or flag that names the file, for messages.</param>
/// <param name="Name">The file's name, for messages.</param>
/// <param name="IsKnown">Whether a title is one that the caller looks for. Of several tables, that with the most of them is taken.</param>
/// <param name="Notify">Is told what was assumed.</param>
internal sealed record TableRequest(string Field, string Name, Func<ColumnTitle, bool> IsKnown, Action<string> Notify)
{
    /// <summary>The group, analysis or table that the user chose; null to find it.</summary>
    public string? Group { get; init; }

    /// <summary>The field of a file that is named on the command line.</summary>
    public const string Argument = "FILE";

    /// <summary>The field or flag by which the user chooses it.</summary>
    public string GroupField => Field == Argument ? "--group" : $"{Field}.group";

    /// <summary>The most rows that the table may have. A reader that must count them stops there.</summary>
    public int MostRows { get; init; } = FileLimits.TableRows;

    /// <summary>What to give in place of a table that has more.</summary>
    public string InPlaceOfMore { get; init; } = "";

    public InputException Refusal(string fault, string allowed) => InputException.Of(Field, Name, fault, allowed);

    /// <summary>The number of rows, or of those counted so far, if it is within the limit.</summary>
    public int CheckRows(double rows) =>
        rows <= MostRows ? (int)rows : throw Refusal("has too many rows", $"a table of at most {MostRows:N0} rows{InPlaceOfMore}");
}

/// <summary>A table in a file. Only the columns that are asked for need be read.</summary>
internal interface ITable
{
    /// <summary>The table's own name in the file, such as "sim_inspiral" or "samples"; empty for none.</summary>
    string Group => "";

    IReadOnlyList<ColumnTitle> Titles { get; }

    /// <summary>False where the file names no column, and the titles only number them.</summary>
    bool HasHeader => true;

    /// <exception cref="InputException">There are more than the request allows.</exception>
    int RowCount { get; }

    /// <summary>Values for all rows, such as f_ref or approximant, as text under their <see cref="ColumnTitle.KeyOf"/>.</summary>
    IReadOnlyDictionary<string, string> Attributes => new Dictionary<string, string>();

    /// <summary>Where the titles stand, for messages.</summary>
    string HeaderPlace { get; }

    /// <summary>Where a row that was read stands, for messages.</summary>
    string PlaceOf(int row);

    /// <summary>These columns, in this order, with the cells of these rows. A caller asks once, for all that it needs.</summary>
    /// <exception cref="InputException">The rows cannot be trusted.</exception>
    TableColumn[] Read(IReadOnlyList<int> columns, RowSet rows);
}

/// <summary>One column of a table.</summary>
/// <param name="Numbers">The number of each row that was read; NaN where it has none.</param>
/// <param name="TextOf">A row's cell as text, for names and for messages. It is empty where the cell is.</param>
internal sealed record TableColumn(double[] Numbers, Func<int, string> TextOf)
{
    public static TableColumn Of(double[] numbers) => new(numbers, row => $"{numbers[row]}");
}
