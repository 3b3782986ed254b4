namespace SpikyFunctions.Inputs.Tables.Text;

/// <summary>One reading of a line as a table's header.</summary>
/// <param name="Titles">Its cells.</param>
/// <param name="Line">Its number in the file. The rows begin on the next.</param>
/// <param name="BodyAt">Where that is in the text.</param>
/// <param name="Separator">That of the rows, which may not be its own.</param>
/// <param name="IsComment">Whether it is a comment, as NumPy writes headers.</param>
internal sealed record TextHeader(List<string> Titles, int Line, int BodyAt, char Separator, bool IsComment)
{
    private const int LinesSearched = 1000;
    private const int RowsSampled = 50;

    /// <summary>Whether the table has no header, so that this one only numbers its columns.</summary>
    public bool IsMadeUp { get; private init; }

    /// <summary>
    /// The line with the most known titles. A line of data is preferred to a comment, and a later comment to an earlier one. With no
    /// known title, it is the first line that fits the rows; and if that is a row of numbers itself, there is no header.
    /// </summary>
    public static TextHeader Find(TextLines lines, Func<ColumnTitle, bool> isKnown)
    {
        var text = lines.Text(TextLines.First, 2 * LinesSearched);
        var candidates = Candidates(text)
            .Select(header => (Header: header, Known: header.Words().Select(ColumnTitle.Of).Count(isKnown)))
            .ToList();
        var enough = Math.Min(2, candidates.Select(candidate => candidate.Known).DefaultIfEmpty().Max());
        var numbers = DelimitedText.Separators.ToDictionary(separator => separator, separator =>
            enough > 0 ? 0 : Sample(text, separator).Sum(row => row.Cells.Count(NumberReader.IsNumber)));
        var best = (
            from candidate in candidates
            where candidate.Known >= enough
            from separator in DelimitedText.Separators.OrderBy(separator => separator != candidate.Header.Separator)
            where enough > 0 || candidate.Header.IsComment || separator == candidate.Header.Separator
            let header = candidate.Header with { Separator = separator }
            orderby header.IsComment, header.FitsMostOf(text) descending, candidate.Known descending, numbers[separator] descending,
                header.IsComment ? -header.Line : 0
            select header
        ).FirstOrDefault();
        return best is null ? new([], 1, text.Length, ',', IsComment: false)
            : enough > 0 || best.IsComment || !best.IsLikeARowOf(text) ? best
            : best with { Titles = [.. best.Titles.Select((_, k) => ColumnTitle.OfNumber(k + 1))], Line = best.Line - 1, IsMadeUp = true };
    }

    /// <summary>Empty cells at the end of a row may go beyond the header, as spreadsheets leave them.</summary>
    public bool Fits(TextRow row) => row.Cells.Count <= Titles.Count && Titles.Count <= row.Width;

    private static IEnumerable<TextRow> Sample(string text, char separator, int at = 0) =>
        DelimitedText.Rows(text, separator, trailingComments: false, at).Take(RowsSampled);

    /// <summary>Each opening line, split in each way.</summary>
    private static IEnumerable<TextHeader> Candidates(string text)
    {
        var (at, dataLines) = (0, 0);
        for (var line = 1; line <= LinesSearched && dataLines < RowsSampled && at < text.Length; line++)
        {
            var end = text.IndexOf('\n', at) is var found and >= 0 ? found : text.Length;
            var content = text[at..end];
            var isComment = DelimitedText.IsComment(content);
            at = end + 1;
            dataLines += isComment ? 0 : 1;
            foreach (var separator in DelimitedText.Separators)
            {
                var bare = isComment ? content.TrimStart().TrimStart('#', '%') : content;
                if (DelimitedText.Rows(bare, separator, trailingComments: false).FirstOrDefault() is { Cells: var cells })
                {
                    foreach (var titles in separator == DelimitedText.Blanks ? Readings(cells, isComment) : [cells])
                    {
                        yield return new TextHeader(titles, line, at, separator, isComment);
                    }
                }
            }
        }
    }

    /// <summary>Between blanks, "age (Gyr)" is one title, but "[Fe/H]" may be a title of its own; the rows decide.</summary>
    private static IEnumerable<List<string>> Readings(List<string> words, bool isComment)
    {
        var joined = new List<string>();
        foreach (var word in words)
        {
            var isOpen = joined is [.., var last] && last.Count(c => c is '(' or '[') > last.Count(c => c is ')' or ']');
            if (isOpen || (joined.Count > 0 && word is ['(' or '[', ..]))
            {
                joined[^1] += $" {word}";
            }
            else
            {
                joined.Add(word);
            }
        }

        return isComment && joined is [[.., ':'], _, ..] ? [joined, words, joined[1..]] : [joined, words];
    }

    /// <summary>The cells that can be titles. Numbers are data, except the 0, 1, 2, … of pandas' unnamed columns.</summary>
    private IEnumerable<string> Words() =>
        Titles.SkipWhile(title => title.Length == 0).Index().All(item => item.Item == $"{item.Index}")
            ? Titles
            : Titles.Where(title => !NumberReader.IsNumber(title));

    /// <summary>Whether it has numbers, and at least half as many as the row under it.</summary>
    private bool IsLikeARowOf(string text) =>
        Titles.Count - Words().Count() is > 0 and var numbers
        && 2 * numbers >= Sample(text, Separator, BodyAt).Take(1).Sum(row => row.Cells.Count(NumberReader.IsNumber));

    private bool FitsMostOf(string text) => Sample(text, Separator, BodyAt).Sum(row => Fits(row) ? 1 : -1) >= 0;
}
