using SpikyFunctions.Inputs.Populations;
using SpikyFunctions.Inputs.Tables;
using SpikyFunctions.Physics.Banks.Listed;
using SpikyFunctions.Physics.Signals;
using SpikyFunctions.Physics.Templates;

namespace SpikyFunctions.Inputs.Banks;

/// <summary>A template bank in any format of table.</summary>
/// <remarks>A row that cannot be used is an error, since leaving it out would check another bank.</remarks>
internal sealed class BankFile
{
    private const string Field = "search.bank.file";

    /// <summary>Even the remnant of the largest aligned spins rings below this many times the ISCO frequency.</summary>
    private const double LatestOverIsco = 12;

    private static readonly Quantity[] InPlane = [Quantity.Spin1X, Quantity.Spin1Y, Quantity.Spin2X, Quantity.Spin2Y];

    private readonly string name;
    private readonly Action<string> notify;
    private readonly ITable table;
    private readonly ColumnChoice choice;
    private readonly Dictionary<int, TableColumn> columns;
    private readonly WaveformColumns waveforms;
    private readonly int tilted;

    public BankFile(PopulationRequest request, Action<string> notify)
    {
        (name, this.notify) = (request.Name, notify);
        table = PopulationFile.Open(Field, request with { Rows = null }, notify);
        choice = new ColumnChoice(table, request);
        if (table.RowCount == 0)
        {
            throw InputException.Of(Field, name, "has 0 templates", $"from 1 to {FileLimits.TableRows}");
        }

        // What a population's reading notes of drawn angles does not hold for templates.
        var sizes = ChooseSpins();
        choice.Remarks.RemoveAll(remark => !remark.IsWarning);
        var masses = ChooseMasses();
        waveforms = new WaveformColumns(table, choice, request);

        // In LIGO_LW, PyCBC keeps a template's first frequency in the spare column alpha6.
        var lower = Find("flower") ?? (table.Group == "sngl_inspiral" ? Find("alpha6") : null);
        var final = Find("ffinal");
        int[] cutOffs = [.. new[] { lower, final }.OfType<int>()];
        choice.Explained.UnionWith(cutOffs);

        var omissions = new Omissions(choice, RowKind.Templates);
        var (rows, wanted) = (RowSet.All(table.RowCount), choice.Taken.Values.Union(cutOffs).Union(omissions.Counted).ToList());
        columns = wanted.Zip(table.Read(wanted, rows)).ToDictionary();
        omissions.Tell(columns, request.ListsHarmless);

        var cells = new Cells(table, choice, columns, rows, seed: 0);
        Templates = new BankTemplate[rows.Count];
        for (var row = 0; row < Templates.Length; row++)
        {
            cells.MoveTo(row);
            var (m1, m2) = masses.Read(cells);
            var (spin1, spin2, isTilted) = sizes?.Read(cells) is var (first, second)
                ? (first.Size * first.Kappa, second.Size * second.Kappa, first.IsTilted || second.IsTilted)
                : (cells.Given(Quantity.Spin1Z) ?? 0, cells.Given(Quantity.Spin2Z) ?? 0, LiesAcross(cells));
            var binary = m1 >= m2 ? new AlignedBinary(m1, m2, spin1, spin2) : new AlignedBinary(m2, m1, spin2, spin1);
            tilted += isTilted ? 1 : 0;
            Templates[row] = cells.Fault is { } fault
                ? throw new InputException(fault) { Field = Field }
                : WithBand(new BankTemplate(binary, Frequency(lower, row), Frequency(final, row)), row);
        }
    }

    public BankTemplate[] Templates { get; }

    /// <inheritdoc cref="ColumnChoice.TakenTitles"/>
    public Dictionary<string, string> Columns => choice.TakenTitles;

    /// <summary>The model that the file names for each template, or once for all. A name is empty where it gives none.</summary>
    public IEnumerable<string> Models => waveforms.NamesIn(columns);

    /// <summary>Says what was made of the bank.</summary>
    /// <param name="detector">What is heard of its templates; null where no detector is chosen yet.</param>
    /// <param name="model">The templates' model; null for TaylorF2.</param>
    /// <param name="isFilesOwn">Whether that was taken from its <see cref="Models"/>.</param>
    /// <exception cref="InputException">Nothing is heard of any.</exception>
    public void Describe(Audibility? detector, ITemplateModel? model = null, bool isFilesOwn = false)
    {
        model ??= TaylorF2Model.Instance;
        var (own, ending) = (Templates.Count(template => template.FLower > 0), Templates.Count(template => template.FFinal > 0));
        notify(
            $"{name}: {Templates.Length:N0} templates, taken as {model.Name}{(model.IsChirp ? " to 3.5PN" : "")}. "
                + $"{own:N0} have a first frequency of their own, and {ending:N0} "
                + $"a last one; the others end {(model.IsChirp ? "at their ISCO frequency" : "with their model")}."
        );
        if (!choice.Takes(Quantity.Spin1Z, Quantity.Spin2Z, Quantity.Spin))
        {
            choice.Note("with no column spin1z or spin2z, no template spins.");
        }

        if (choice.IsResult)
        {
            choice.Note("this is a sweep's result, so the templates are its binaries, and not the chirps that were found for them.");
        }

        if (tilted > 0)
        {
            choice.Warn($"{tilted:N0} templates have spins across the orbital axis, which are left out.");
        }

        bool MissesMerger(AlignedBinary binary) =>
            !model.HasMerger(binary) && detector!.MergesInBand(binary.TotalMass, model.EndOf(binary));

        var foreign = Models.Distinct().Where(text => !isFilesOwn && text != "" && !IsUsed(text, model));
        TellOfModel(model, foreign, heavy: detector is null ? 0 : Templates.Count(row => MissesMerger(row.Binary)));
        if (detector is not null)
        {
            TellOfUnheard(detector, model);
        }

        choice.Tell(name, notify);
    }

    private static bool LiesAcross(Cells cells) => Array.Exists(InPlane, spin => cells.Has(spin) && Math.Abs(cells.Unchecked(spin)) > 0);

    private static double EndOf(BankTemplate template) => template.EndIn(TaylorF2Model.Instance);

    /// <summary>A template that begins after its ISCO is sound in a model with a merger. One that begins after any end is a slip.</summary>
    private BankTemplate WithBand(BankTemplate template, int row) =>
        template.FLower < (template.FFinal > 0 ? 1 : LatestOverIsco) * EndOf(template)
            ? template
            : throw InputException.Of(
                table.PlaceOf(row),
                $"f_lower = {template.FLower:G6} Hz",
                $"leaves no band, since the template ends at {(template.FFinal > 0 ? "f_final" : "its ISCO")}, {EndOf(template):G6} Hz",
                "a first frequency below the last"
            );

    /// <summary>Whether all templates that the file gives this model have it, perhaps as one case of a switch.</summary>
    private bool IsUsed(string text, ITemplateModel model)
    {
        // SPAtmplt is PyCBC's own TaylorF2.
        var own = text.Replace("SPAtmplt", "TaylorF2");
        var rows = Models.Skip(1).Any() ? Models.Zip(Templates).Where(row => row.First == text).Select(row => row.Second) : Templates;
        return own == model.Name || rows.All(row => model.NameFor(row.Binary) == own);
    }

    private void TellOfUnheard(Audibility detector, ITemplateModel model)
    {
        var unheard =
            Enumerable.Range(0, Templates.Length).Where(k => !detector.Hears(Templates[k].FLower, Templates[k].EndIn(model))).ToList();
        if (unheard is not [var row, ..])
        {
            return;
        }

        var first = $"{table.PlaceOf(row)}, which ends at {Templates[row].EndIn(model):G4} Hz"
            + (Templates[row].FLower > 0 ? $" and has f_lower = {Templates[row].FLower:G4} Hz" : "");
        choice.Warn(
            unheard.Count < Templates.Length
                ? $"{unheard.Count:N0} of the {Templates.Length:N0} templates have no band{(model.IsChirp ? " as inspirals" : "")}, "
                    + $"and so match nothing. The first is {first}."
                : throw InputException.Of(Field, name, $"has no template with a band (see {first})", "a lower fLow, or another bank")
        );
    }

    private void TellOfModel(ITemplateModel model, IEnumerable<string> foreign, int heavy)
    {
        var others = string.Join(", ", foreign.Take(5).Select(text => InputException.Printable(text, 60)));
        var used = others.Length > 0 ? $"the bank names {others}, but {model.Name} is used instead" : null;
        var flag = $"--template-approximant {(used is null ? "IMRPhenomD" : "from-file")} (search.templateModel in a spec)";
        if (heavy > 0)
        {
            choice.Warn(
                $"{(used is null ? model.Name : $"{used}, which")} has no merger. {heavy:N0} of the {Templates.Length:N0} templates "
                    + $"are heavy enough to merge where the detector is sensitive. Give {flag}."
            );
        }
        else if (used is not null)
        {
            choice.Note($"{used}. For the bank's own, give {flag}.");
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

    /// <summary>Takes the spins' components, and gives null; or, where the table has sizes and tilts in their place, those.</summary>
    private SpinColumns? ChooseSpins()
    {
        var hasFirst = choice.Has(Quantity.Spin) && choice.HasAny(Quantity.Kappa, Quantity.Tilt1);
        var lacksSecondTilt = choice.Has(Quantity.Spin2) && !choice.HasAny(Quantity.Kappa2, Quantity.Tilt2);
        if (hasFirst && !lacksSecondTilt && !choice.Has(Quantity.Spin1Z))
        {
            return new SpinColumns(choice, isPlain: false, needsAzimuths: false);
        }

        Array.ForEach([Quantity.Spin1Z, Quantity.Spin2Z, .. InPlane], quantity => choice.Take(quantity));
        return null;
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
