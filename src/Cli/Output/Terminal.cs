using Spectre.Console;

namespace SpikyFunctions.Cli.Output;

/// <summary>Results go to <paramref name="Out"/>; progress and notices to <paramref name="Error"/>.</summary>
internal sealed record Terminal(TextWriter Out, TextWriter Error, bool IsInteractive)
{
    public void Notice(string line) => Error.WriteLine(IsInteractive ? $"\r\e[K{line}" : line);

    /// <summary>Prints a table of plain text, never wrapped. Numbers are aligned to the right.</summary>
    public void Table(IReadOnlyList<string> header, IEnumerable<IEnumerable<string>> rows, bool numeric = true)
    {
        var table = new Table().Border(TableBorder.Markdown);
        foreach (var name in header)
        {
            table.AddColumn(new TableColumn(new Text(name)) { Alignment = numeric ? Justify.Right : Justify.Left, NoWrap = true });
        }

        foreach (var row in rows)
        {
            table.AddRow(row.Select(cell => new Text(cell)));
        }

        using var text = new StringWriter();
        var console = AnsiConsole.Create(
            new AnsiConsoleSettings
            {
                Ansi = AnsiSupport.No,
                Out = new AnsiConsoleOutput(text),
                Enrichment = new() { UseDefaultEnrichers = false },
            }
        );
        console.Profile.Width = 1000;
        console.Write(table);
        Out.WriteLine(text.ToString().Trim());
    }
}
