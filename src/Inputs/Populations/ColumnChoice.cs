using System.Text.RegularExpressions;
using SpikyFunctions.Inputs.Tables;

namespace SpikyFunctions.Inputs.Populations;

/// <summary>Which quantities a table offers, and which of its columns one reading of it takes.</summary>
internal sealed partial class ColumnChoice
{
    private const string Field = "configurations.columns";

    private readonly ITable table;
    private readonly Dictionary<Quantity, int> mapped = [];
    private readonly ILookup<Quantity?, int> offered;

    /// <exception cref="InputException">The user's mapping names a quantity or a column that does not exist.</exception>
    public ColumnChoice(ITable table, PopulationRequest request)
    {
        this.table = table;
        foreach (var (ours, theirs) in request.Columns)
        {
            var quantity =
                Quantity.Of(ColumnTitle.KeyOf(ours))
                ?? throw new InputException(
                    $"{Field}: {InputException.Printable(ours)} is not a name that we know; give one such as m1, m2, spin1z or redshift."
                        + Spelling.Suggest(ours, Quantity.All.Select(known => known.Name))
                );
            mapped[quantity] = Find(ours, theirs);
        }

        // In a configurations.csv of ours, the weight is a result. A capital Z is a metallicity.
        offered = Enumerable
            .Range(0, Titles.Count)
            .Where(column => !mapped.ContainsValue(column) && Titles[column].Text != "Z" && !(IsResult && Titles[column].Key == "weight"))
            .ToLookup(column => Quantity.Of(Titles[column].Key));
    }

    public IReadOnlyList<ColumnTitle> Titles => table.Titles;

    /// <summary>Whether the table is a configurations.csv of ours.</summary>
    public bool IsResult => HasTitle("ffchirp");

    /// <summary>Whether any title is, or looks like, that of a mass.</summary>
    public bool SuggestsMasses =>
        Titles.Any(title => Quantity.Of(title.Key) is { IsMass: true }) || Titles.Count(title => MassLike().IsMatch(title.Key)) > 1;

    /// <summary>The column of each quantity that is used.</summary>
    public Dictionary<Quantity, int> Taken { get; } = [];

    /// <summary>The columns that are used, or of which a notice has told.</summary>
    public HashSet<int> Explained { get; } = [];

    /// <summary>What this reading assumes.</summary>
    public List<(bool IsWarning, string Text)> Remarks { get; } = [];

    /// <summary>For each of our names, the title of the column that gave it.</summary>
    public Dictionary<string, string> TakenTitles =>
        Taken.OrderBy(pair => pair.Key.Number).ToDictionary(pair => pair.Key.Name, pair => Titles[pair.Value].Text);

    public void Note(string text) => Remarks.Add((false, text));

    public void Warn(string text) => Remarks.Add((true, text));

    /// <summary>Passes the remarks on as notices of a file.</summary>
    public void Tell(string file, Action<string> notify) =>
        Remarks.ForEach(remark => notify($"{(remark.IsWarning ? NoticeText.Warning : "")}{file}: {remark.Text}"));

    public bool Has(Quantity quantity) => IsMapped(quantity) || offered.Contains(quantity);

    public bool HasAny(params Quantity[] quantities) => quantities.Any(Has);

    public bool HasTitle(params string[] keys) => Titles.Any(title => keys.Contains(title.Key));

    public bool IsMapped(Quantity quantity) => mapped.ContainsKey(quantity);

    public bool Takes(params Quantity[] quantities) => quantities.Any(Taken.ContainsKey);

    /// <summary>Whether the table has it under our own name.</summary>
    public bool HasOurs(Quantity quantity) => IsMapped(quantity) || HasTitle(quantity.Keys[0]);

    public string TitleOf(Quantity quantity) => InputException.Printable(Titles[Candidates(quantity).First()].Text, 40);

    /// <summary>Leaves a quantity's column out of the list of those ignored, since a notice tells of it.</summary>
    public void Explain(Quantity quantity) => Explained.UnionWith(Candidates(quantity));

    /// <summary>Uses the quantity's column, and tells whether there is one.</summary>
    /// <exception cref="InputException">It stands twice, or in a unit that it cannot have.</exception>
    public bool Take(Quantity quantity)
    {
        if (!Has(quantity))
        {
            return false;
        }

        var all = Candidates(quantity).ToList();
        Taken[quantity] = all.FindAll(column => HasItsUnit(quantity, Titles[column])) switch
        {
            [] => throw InputException.Of(
                table.HeaderPlace,
                Titles[all[0]].Text,
                "has a unit that is not known for this column",
                UnitsOf(quantity)
            ),
            [var first, var second, ..] when Rank(quantity, first) == Rank(quantity, second) => throw InputException.Of(
                table.HeaderPlace,
                Titles[second].Text,
                $"is a second column for {quantity.Name}",
                "each column once"
            ),
            [var first, ..] => first,
        };
        Explained.Add(Taken[quantity]);
        return true;
    }

    /// <summary>The refusal of a table that lacks these, with the columns that may hold them and the line that would say so.</summary>
    public InputException Lacks(params Quantity[] quantities)
    {
        if (!table.HasHeader)
        {
            string Each(string separator, Func<string, string> of) => string.Join(separator, quantities.Select(each => of(each.Name)));
            return InputException.Of(
                Field,
                table.HeaderPlace,
                $"has no header, so nothing says which of its {Titles.Count} columns is {Each(" or ", name => name)}",
                $"their numbers, from 1, as \"columns\": {{ {Each(", ", name => $"\"{name}\": N")} }} "
                    + $"(or --columns {Each(",", name => $"{name}=N")})"
            );
        }

        var hint =
            quantities[0].IsMass ? MassLike()
            : quantities[0] == Quantity.Redshift ? RedshiftLike()
            : SpinLike();
        var unknown = offered[null].Select(column => Titles[column]).Where(title => !Uncertainty().IsMatch(title.Key)).ToList();
        var likely = unknown
            .Where(title => hint.IsMatch(title.Key))
            .Take(8)
            .Select(title => InputException.Printable(title.Text, 40))
            .ToList();
        var line = string.Join(
            ", ",
            quantities.Select((quantity, k) => $"\"{quantity.Name}\": \"{likely.ElementAtOrDefault(k) ?? "TITLE"}\"")
        );
        return InputException.Of(
            table.HeaderPlace,
            string.Join(", ", Titles.Select(title => title.Text)),
            $"names no column {string.Join(" or ", quantities.Select(quantity => quantity.Name))}"
                + (likely.Count > 0 ? $" (likely candidates: {string.Join(", ", likely)})" : ""),
            $"its title in the spec, as \"configurations\": {{ \"file\": …, \"columns\": {{ {line} }} }}"
        );
    }

    /// <summary>The titles of unknown columns that may hold a spin.</summary>
    public IEnumerable<string> SpinLikeTitles() =>
        offered[null]
            .Select(column => Titles[column])
            .Where(title => SpinLike().IsMatch(title.Key) && !Uncertainty().IsMatch(title.Key))
            .Select(title => InputException.Printable(title.Text, 40));

    private static bool HasItsUnit(Quantity quantity, ColumnTitle title) =>
        title.IsPlain
        || (quantity.IsAngle && (title.IsInDegrees || title.IsInRadians))
        || (quantity.IsMass && title.IsInSolarMasses)
        || (quantity == Quantity.Distance && title.Megaparsecs is not null)
        || (quantity.Allowed == Interval.Frequency && title.Unit == "hz");

    private static string UnitsOf(Quantity quantity) =>
        quantity.IsAngle ? $"{quantity.Name} in (deg) or (rad)"
        : quantity.IsMass ? $"{quantity.Name} in solar masses, as (Msun) or with no unit"
        : $"{quantity.Name} as {quantity.Allowed.Description}, with no unit";

    private IEnumerable<int> Candidates(Quantity quantity) =>
        mapped.TryGetValue(quantity, out var chosen) ? [chosen] : offered[quantity].OrderBy(column => Rank(quantity, column));

    // A table may give an angle twice, as phi and phi_deg.
    private (int, bool) Rank(Quantity quantity, int column) => (quantity.RankOf(Titles[column]), Titles[column].Unit.Length > 0);

    private int Find(string ours, string theirs)
    {
        var (texts, key) = (Titles.Select(title => title.Text).ToList(), ColumnTitle.Of(theirs).Key);
        var column = texts.Contains(theirs) ? texts.IndexOf(theirs) : Titles.ToList().FindIndex(title => title.Key == key);
        return column >= 0 ? column
            : int.TryParse(theirs, out var number) && number >= 1 && number <= Titles.Count ? number - 1
            : throw InputException.Of(
                $"{Field}.{InputException.Printable(ours)}",
                theirs,
                "is not a column of the table",
                (table.HasHeader ? $"one of {InputException.Printable(string.Join(", ", texts), 1000)}, or " : "")
                    + $"a column's number from 1 to {Titles.Count}"
            );
    }

    [GeneratedRegex("mass|^m.{0,6}$|^m.*[12]|primary|secondary")]
    private static partial Regex MassLike();

    [GeneratedRegex("^z|redshift")]
    private static partial Regex RedshiftLike();

    [GeneratedRegex("spin|tilt|misalign|^kappa|^chi(?!rp|sq|ld)|^[as]([12]|bh|ns)|^(cos)?theta(ls?|s)?([12]|bh|ns)")]
    public static partial Regex SpinLike();

    [GeneratedRegex("(plus|minus|lower|upper|err|error|sigma|std)$")]
    public static partial Regex Uncertainty();
}
