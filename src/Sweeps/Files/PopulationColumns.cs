using System.Text.RegularExpressions;
using SpikyFunctions.Contracts;
using SpikyFunctions.Sweeps.Specs;

namespace SpikyFunctions.Sweeps.Files;

/// <summary>Which column of a table holds each field of a configuration, and what follows from leaving the others out.</summary>
internal sealed partial class PopulationColumns(bool hasTwoSpins)
{
    private readonly Dictionary<string, ConfigurationField> fields = ConfigurationFields
        .Of(hasTwoSpins)
        .ToDictionary(field => ColumnTitle.KeyOf(field.Name));

    private static readonly (Regex Keys, string Consequence)[] Omissions =
    [
        (
            Redshift(),
            "no mass is redshifted. If m1 and m2 are in the source's frame, multiply them by 1 + z first, or these are the FFs of lighter binaries"
        ),
        (Weight(), "every row counts alike, and means and histograms describe the rows, not the weighted population"),
        (
            SecondSpin(),
            "the lighter body has no spin here, and what that spin would change in the signal is missing from the FFs. The model \"spin-taylor-t4\" has one"
        ),
        (ForeignAngle(), "the orientations are not those that the table's maker meant"),
    ];

    public bool IsKnown(ColumnTitle title) => fields.ContainsKey(title.Key);

    /// <summary>The column of each field that the table has.</summary>
    /// <exception cref="InputException">A field that is needed has no column, or one has two.</exception>
    public Dictionary<string, int> Choose(string name, ITable table, Action<string> notify)
    {
        var (place, titles) = (table.HeaderPlace, table.Titles);
        var columns = new Dictionary<string, int>();
        foreach (var same in titles.Index().Where(item => IsKnown(item.Item) && HasItsUnit(item.Item)).GroupBy(item => item.Item.Key))
        {
            // A table may give an angle twice, as phi and phi_deg.
            var field = fields[same.Key].Name;
            var best = same.GroupBy(item => item.Item.Unit.Length > 0).MinBy(kind => kind.Key)!.ToList();
            columns[field] = best is [_, var second, ..]
                ? throw InputException.Of(place, second.Item.Text, $"is a second column for {field}", "each column once")
                : best[0].Index;
        }

        if (titles.FirstOrDefault(title => IsKnown(title) && !columns.ContainsKey(fields[title.Key].Name)) is { } odd)
        {
            throw InputException.Of(place, odd.Text, "has a unit that is not known for this column", UnitsOf(fields[odd.Key]));
        }

        if (ConfigurationFields.All.FirstOrDefault(field => field.IsRequired && !columns.ContainsKey(field.Name)) is { } missing)
        {
            throw InputException.Of(
                place,
                string.Join(", ", titles.Select(title => title.Text)),
                $"names no column {missing.Name}",
                "a header with m1, m2, spin and kappa, and if you like the five angles"
            );
        }

        DropForeignAngles(name, titles, columns, notify);
        TellOmissions(name, titles, columns, notify);
        return columns;
    }

    private bool HasItsUnit(ColumnTitle title) =>
        title.IsPlain
        || (fields[title.Key].IsAngle && (title.IsInDegrees || title.IsInRadians))
        || (fields[title.Key].Allowed == Interval.Mass && title.IsInSolarMasses);

    private static string UnitsOf(ConfigurationField field) =>
        field.IsAngle ? $"{field.Name} in (deg) or (rad)"
        : field.Allowed == Interval.Mass ? $"{field.Name} in solar masses, as (Msun) or with no unit"
        : $"{field.Name} as {field.Allowed.Description}, with no unit";

    /// <summary>Other codes have a phi or an alpha too. Beside their angles, and without the two of Ĵ that only we use, it is theirs.</summary>
    private static void DropForeignAngles(
        string name,
        IReadOnlyList<ColumnTitle> titles,
        Dictionary<string, int> columns,
        Action<string> notify
    )
    {
        if (
            columns.ContainsKey("cosThetaJ")
            || columns.ContainsKey("phiJ")
            || titles.FirstOrDefault(title => ForeignAngle().IsMatch(title.Key) || LalColumn().IsMatch(title.Key)) is not { } sign
        )
        {
            return;
        }

        foreach (var field in ((string[])["phi", "alpha"]).Where(columns.Remove))
        {
            notify(
                $"{Notices.Warning}{name}: the column {field} is not taken as our angle of that name, since {Printable(sign)} shows that the "
                    + "table follows another code. To give an orientation, give all of cosTheta, phi, cosThetaJ, phiJ and alpha."
            );
        }
    }

    private static void TellOmissions(
        string name,
        IReadOnlyList<ColumnTitle> titles,
        Dictionary<string, int> columns,
        Action<string> notify
    )
    {
        var ignored = titles
            .Select((title, column) => title.Text.Length > 0 ? title : ColumnTitle.Of($"column {column + 1}"))
            .Where((_, column) => !columns.ContainsValue(column))
            .ToList();

        // In a configurations.csv of ours, the weight is a result.
        var isOurs = ignored.Exists(title => title.Key == "ffchirp");
        foreach (var (keys, consequence) in Omissions)
        {
            if (ignored.FindAll(title => keys.IsMatch(title.Key) && !(isOurs && title.Key == "weight")) is [_, ..] found)
            {
                notify(
                    $"{Notices.Warning}{name}: without {string.Join(", ", found.Select(Printable))}, which cannot be used, {consequence}."
                );
                ignored.RemoveAll(found.Contains);
            }
        }

        if (ignored.Count > 0)
        {
            notify($"{name}: ignoring {string.Join(", ", ignored.Select(Printable))}.");
        }
    }

    private static string Printable(ColumnTitle title) => InputException.Printable(title.Text, 40);

    [GeneratedRegex("^(z|zs|zmerge|zmerger|zcosmo|.*redshift)$")]
    private static partial Regex Redshift();

    [GeneratedRegex("^(w|wt|wgt|pdraw|samplingpdf|.*weights?)$")]
    private static partial Regex Weight();

    [GeneratedRegex("^((spin|chi|s|a)2(x|y|z|a|polar|azimuthal)?|kappa2|(cos)?tilt2|phi12)$")]
    private static partial Regex SecondSpin();

    [GeneratedRegex("^((cos)?(inclination|incl?|iota|thetajn)|theta|phijl|coaphase|phase|polari[sz]ation|psi|ra|dec|longitude|latitude)$")]
    private static partial Regex ForeignAngle();

    [GeneratedRegex("^(simulationid|processid|geocentendtime|alpha[1-6]|psi0|phi0|theta0)$")]
    private static partial Regex LalColumn();
}
