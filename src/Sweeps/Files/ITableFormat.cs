namespace SpikyFunctions.Sweeps.Files;

/// <summary>A kind of file that holds named columns of numbers.</summary>
internal interface ITableFormat
{
    /// <summary>Whether unpacked content is of this kind.</summary>
    bool Recognises(ReadOnlySpan<byte> content);

    /// <param name="name">The file's name, for messages.</param>
    /// <param name="content">Its unpacked content.</param>
    /// <param name="isKnown">Whether a title is one that the caller looks for, which helps to find the table in the file.</param>
    ITable Open(string name, byte[] content, Func<ColumnTitle, bool> isKnown);
}

/// <summary>A table in a file. Only the columns that are asked for need be read.</summary>
internal interface ITable
{
    IReadOnlyList<ColumnTitle> Titles { get; }

    int RowCount { get; }

    /// <summary>Where the titles stand, for messages.</summary>
    string HeaderPlace { get; }

    /// <summary>Where a row stands, for messages.</summary>
    string PlaceOf(int row);

    /// <summary>The cell of each row in any of these columns.</summary>
    /// <exception cref="Contracts.InputException">The rows cannot be trusted.</exception>
    Func<int, int, Cell> Read(IReadOnlyCollection<int> columns, Action<string> notify);
}

/// <summary>A cell's number, or null where it holds none; and the cell as it was written.</summary>
internal readonly record struct Cell(double? Number, string Text);
