using SpikyFunctions.Contracts;
using SpikyFunctions.Physics.Banks.Listed;
using SpikyFunctions.Physics.Signals;
using SpikyFunctions.Sweeps.Files;
using SpikyFunctions.Sweeps.Populations;
using SpikyFunctions.Sweeps.Specs;

namespace SpikyFunctions.Sweeps.Banks.Listed;

/// <summary>A template bank in any format of table.</summary>
/// <remarks>A row that cannot be used is an error, since leaving it out would check another bank.</remarks>
internal sealed class BankFile
{
    private const string Field = "search.bank.file";

    private static readonly Quantity[] InPlane = [Quantity.Spin1X, Quantity.Spin1Y, Quantity.Spin2X, Quantity.Spin2Y];

    private readonly string name;
    private readonly Action<string> notify;
    private readonly ITable table;
    private readonly ColumnChoice choice;
    private readonly Dictionary<int, TableColumn> columns;

    public BankFile(string name, byte[] content, Action<string> notify)
    {
        this.name = name;
        this.notify = notify;
        var request = new PopulationRequest(name, content, FLow: 0, Seed: 0) { Frame = PopulationRequest.DetectorFrame };
        table = PopulationFile.Open(Field, request, notify);
        choice = new ColumnChoice(table, request);
        if (table.RowCount is 0 or > Limits.TableRows)
        {
            throw InputException.Of(Field, name, $"has {table.RowCount} templates", $"from 1 to {Limits.TableRows}");
        }

        var masses = ChooseMasses();
        Array.ForEach([Quantity.Spin1Z, Quantity.Spin2Z, .. InPlane, Quantity.Waveform], quantity => choice.Take(quantity));

        // In LIGO_LW, PyCBC keeps a template's first frequency in the spare column alpha6.
        var lower = Find("flower") ?? (table.Group == "sngl_inspiral" ? Find("alpha6") : null);
        var final = Find("ffinal");
        int[] wanted = [.. choice.Taken.Values.Concat(new[] { lower, final }.OfType<int>()).Distinct()];
        columns = wanted.Zip(table.Read(wanted)).ToDictionary();

        var cells = new Cells(table, choice, columns, seed: 0);
        Templates = new BankTemplate[table.RowCount];
        for (var row = 0; row < Templates.Length; row++)
        {
            cells.MoveTo(row);
            var (m1, m2) = masses.Read(cells);
            var (spin1, spin2) = (cells.Given(Quantity.Spin1Z) ?? 0, cells.Given(Quantity.Spin2Z) ?? 0);
            var binary = m1 >= m2 ? new TaylorF2(m1, m2, spin1, spin2) : new TaylorF2(m2, m1, spin2, spin1);
            Templates[row] = cells.Fault is { } fault
                ? throw new InputException(fault) { Field = Field }
                : new BankTemplate(binary, Frequency(lower, row), Frequency(final, row));
        }
    }

    public BankTemplate[] Templates { get; }

    /// <summary>Says what was made of the bank.</summary>
    /// <param name="mergesInBand">Whether a total mass merges where the detector is sensitive.</param>
    public void Describe(Func<double, bool> mergesInBand)
    {
        var (own, ending) = (Templates.Count(template => template.FLower > 0), Templates.Count(template => template.FFinal > 0));
        notify(
            $"{name}: {Templates.Length:N0} templates, taken as TaylorF2 to 3.5PN. "
                + $"{own:N0} have a first frequency of their own, and {ending:N0} "
                + "a last one; the others end at their ISCO frequency."
        );
        if (!choice.HasAny(Quantity.Spin1Z, Quantity.Spin2Z))
        {
            var hint =
                choice.SpinLikeTitles().Any() || choice.HasAny(Quantity.Spin, Quantity.ChiEff) ? " Its other spins are not used." : "";
            notify($"{(hint.Length > 0 ? Notices.Warning : "")}{name}: with no column spin1z or spin2z, no template spins.{hint}");
        }

        var across = InPlane.Where(choice.Taken.ContainsKey).Select(quantity => columns[choice.Taken[quantity]].Numbers).ToList();
        if (Enumerable.Range(0, Templates.Length).Count(row => across.Exists(numbers => Math.Abs(numbers[row]) > 0)) is > 0 and var tilted)
        {
            notify($"{Notices.Warning}{name}: {tilted:N0} templates have spins across the orbital axis, which TaylorF2 leaves out.");
        }

        // SPAtmplt is PyCBC's own TaylorF2.
        var named = choice.Taken.TryGetValue(Quantity.Waveform, out var column)
            ? Enumerable.Range(0, table.RowCount).Select(columns[column].TextOf)
            : [table.Attributes.GetValueOrDefault("approximant", "")];
        var others = named
            .Where(text => text is not ("" or "TaylorF2" or "SPAtmplt"))
            .Distinct()
            .Take(5)
            .Select(text => InputException.Printable(text, 40))
            .ToList();
        var heavy = Templates.Count(template => mergesInBand(template.Binary.TotalMass));
        if (others.Count > 0 || heavy > 0)
        {
            notify(
                $"{(heavy > 0 ? Notices.Warning : "")}{name}: "
                    + (
                        others.Count > 0
                            ? $"the bank names {string.Join(", ", others)}, but TaylorF2 is used instead, which has no merger. "
                            : "TaylorF2 has no merger. "
                    )
                    + $"{heavy:N0} of the {Templates.Length:N0} templates are heavy enough to merge where the detector is sensitive."
            );
        }
    }

    private MassColumns ChooseMasses()
    {
        try
        {
            return new MassColumns(choice, PopulationRequest.DetectorFrame, isPlain: false);
        }
        catch (InputException) when (!choice.Has(Quantity.M1) || !choice.Has(Quantity.M2))
        {
            throw InputException.Of(
                Field,
                name,
                "has no columns of masses",
                "a bank with mass1 and mass2, and if you like spin1z, spin2z, f_lower and f_final"
            );
        }
    }

    private int? Find(string key) =>
        table.Titles.Index().Where(item => item.Item.Key == key).Select(item => (int?)item.Index).FirstOrDefault();

    /// <summary>A cut-off in hertz. An empty cell, like 0, stands for none.</summary>
    private double Frequency(int? column, int row) =>
        column is not { } at || (double.IsNaN(columns[at].Numbers[row]) && columns[at].TextOf(row).Length == 0) ? 0
        : columns[at].Numbers[row] is >= 0 and < double.PositiveInfinity and var frequency ? frequency
        : throw InputException.NotAllowed(
            $"{table.PlaceOf(row)}, column {InputException.Printable(table.Titles[at].Text)}",
            $"\"{columns[at].TextOf(row)}\"",
            "a frequency in Hz, or 0 for none"
        );
}
