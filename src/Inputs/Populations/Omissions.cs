using System.Text.RegularExpressions;
using SpikyFunctions.Inputs.Tables;

namespace SpikyFunctions.Inputs.Populations;

/// <summary>What a table's rows are read as.</summary>
internal enum RowKind
{
    /// <summary>Signals in the simple model's own columns.</summary>
    PlainSignals,

    Signals,
    Templates,
}

/// <summary>The columns that a reading leaves out. One that looks as though it changes the answer gets a warning of its own.</summary>
internal sealed partial class Omissions
{
    /// <summary>The values of so many suspects are read, to count the rows that they concern.</summary>
    private const int MostCounted = 12;

    private const int MostWarnings = 40;
    private const string OtherModel = "The model \"spin-taylor-t4\"";
    private const string Mapping = "configurations.columns can name";

    private readonly ColumnChoice choice;
    private readonly RowKind kind;
    private readonly bool followsPyCbc;
    private readonly List<(int Column, string? Consequence)> unused;

    /// <param name="choice">The table's columns, once all that are used have been taken.</param>
    /// <param name="kind">What the rows are.</param>
    /// <param name="followsPyCbc">Whether they are to be read as pycbc_banksim reads them.</param>
    public Omissions(ColumnChoice choice, RowKind kind, bool followsPyCbc = false)
    {
        (this.choice, this.kind, this.followsPyCbc) = (choice, kind, followsPyCbc);
        unused = [.. Enumerable.Range(0, choice.Titles.Count).Except(choice.Explained).Select(k => (k, ConsequenceOf(choice.Titles[k])))];
    }

    /// <summary>The columns whose values tell whether they matter. An angle always does, since 0 is as much an angle as any.</summary>
    public IEnumerable<int> Counted =>
        unused
            .Where(item => item.Consequence is not null && !IsViewpoint(choice.Titles[item.Column].Key))
            .Select(item => item.Column)
            .Take(MostCounted);

    /// <param name="columns">At least the <see cref="Counted"/> ones.</param>
    /// <param name="listsHarmless">Whether the columns that do not matter are named, and not only counted.</param>
    public void Tell(IReadOnlyDictionary<int, TableColumn> columns, bool listsHarmless)
    {
        var (harmless, warnings) = (new List<string>(), new List<string>());
        foreach (var (column, consequence) in unused)
        {
            var title = choice.Titles[column];
            var name = title.Text.Length > 0 ? InputException.Printable(title.Text, 40) : ColumnTitle.OfNumber(column + 1);
            var numbers = consequence is null ? [] : columns.GetValueOrDefault(column)?.Numbers;
            var isCosine = title.Key.StartsWith("cos", StringComparison.Ordinal) || title.Key.StartsWith("kappa", StringComparison.Ordinal);
            var concerned = numbers?.Count(value => Math.Abs(value) > 0 && !(isCosine && value == 1));
            if (concerned == 0)
            {
                harmless.Add(name);
                continue;
            }

            var rows = numbers is null ? "" : $" though it is set in {concerned:N0} of {numbers.Length:N0} rows";
            warnings.Add($"without {name}, which is not used{rows}, {consequence}.");
        }

        warnings.Take(MostWarnings).ToList().ForEach(choice.Warn);
        if (warnings.Count > MostWarnings)
        {
            choice.Warn($"{warnings.Count - MostWarnings:N0} more such columns are not used.");
        }

        if (harmless.Count > 0)
        {
            choice.Note(
                listsHarmless ? $"ignoring {string.Join(", ", harmless)}."
                : harmless.Count == 1 ? "ignoring 1 other column, which spiky inspect names."
                : $"ignoring {harmless.Count:N0} other columns, which spiky inspect lists."
            );
        }
    }

    private static bool IsViewpoint(string key) => Inclination().IsMatch(key) || GeometryColumns.ForeignAngle().IsMatch(key);

    /// <summary>What follows from leaving a column out; null for nothing.</summary>
    private string? ConsequenceOf(ColumnTitle title)
    {
        var (key, quantity) = (title.Key, Quantity.Of(title.Key));
        var isSignal = kind != RowKind.Templates;
        var subject = isSignal ? "signals" : "templates";
        string Remedy(string columns, string model) => isSignal ? $". A model such as --model {model} takes {columns}" : "";
        return key switch
        {
            _ when Aside().IsMatch(key) || title.Text == "Z" => null,
            _ when choice.IsResult && OurResult().IsMatch(key) => null,
            _ when quantity is not null && choice.Takes(quantity) => null,
            _ when !isSignal && CutOff().IsMatch(key) => "the templates begin at f_lower or fLow, and end at f_final or with their model",
            "ffinal" when followsPyCbc => "the signals end with their model, while pycbc_banksim may end them there",
            _ when ColumnChoice.Uncertainty().IsMatch(key) => null,
            _ when Eccentricity().IsMatch(key) && !choice.Takes(Quantity.Eccentricity) =>
                $"the {subject} have circular orbits, and the FFs may be far from the true ones{Remedy("eccentricity", "EccentricFD")}",
            _ when Tides().IsMatch(key) && choice.Takes(Quantity.Lambda1, Quantity.Lambda2) =>
                key.Contains("quadmon", StringComparison.Ordinal) ? "each star's quadrupole moment follows from its lambda" : null,
            _ when Tides().IsMatch(key) =>
                $"the {subject} have no tides, which change the phase of a neutron star's last orbits"
                    + Remedy("lambda1 and lambda2", "TaylorF2"),
            _ when Weight().IsMatch(key) => isSignal ? OfWeight(quantity) : null,
            _ when Reference().IsMatch(key) => isSignal ? OfReference() : null,
            _ when ColumnChoice.SpinLike().IsMatch(key) || key == "phi12" => OfSpin(key, quantity),
            _ when isSignal && Redshift().IsMatch(key) && !choice.Takes(Quantity.Redshift, Quantity.Distance) =>
                "no mass is redshifted. If the masses are in the source's frame, set configurations.frame to \"source\" to multiply them "
                    + "by 1 + z, or these are the FFs of lighter binaries",
            _ when isSignal && IsViewpoint(key) => OfViewpoint(key),
            _ => null,
        };
    }

    private string? OfWeight(Quantity? quantity) =>
        !choice.Takes(Quantity.Weight, Quantity.LogWeight)
            ? "every row counts alike, and means and histograms describe the rows, not the weighted population. "
                + $"{Mapping} it as the weight"
        : quantity is null ? "each row counts by the other column alone. If both belong in its weight, give their product or ratio"
        : null;

    private string OfReference() =>
        kind == RowKind.PlainSignals
            ? $"spins and angles hold at fLow, as always in the simple model. {OtherModel} takes them at a reference frequency"
            : $"spins and angles may be taken at the wrong frequency. For the model with two spins, {Mapping} it as fRef";

    private string? OfViewpoint(string key) =>
        kind == RowKind.PlainSignals
            ? $"the orientations are not those that the table's maker meant. {OtherModel} converts LAL's and bilby's"
        : Inclination().IsMatch(key)
        && !choice.Takes(Quantity.Inclination, Quantity.CosInclination, Quantity.ThetaJn, Quantity.CosThetaJn, Quantity.CosThetaJ)
            ? $"the inclinations are drawn from the seed. {Mapping} it as inclination or theta_jn"
        : null;

    private string? OfSpin(string key, Quantity? quantity)
    {
        var body = SpinColumns.BodyOf(quantity) ?? (key is "chi1inplane" or "chi1perp" ? 1 : key is "chi2inplane" or "chi2perp" ? 2 : null);
        var isAzimuth = quantity is { IsAngle: true } && body is null;
        if (kind == RowKind.PlainSignals && (body == 2 || quantity == Quantity.Phi12 || quantity == Quantity.Azimuth2))
        {
            return "the lighter body has no spin here, and what that spin would change in the signal is missing from the FFs. "
                + $"{OtherModel} has one";
        }

        var isKnownAlready =
            body is { } number ? SpinColumns.AreWhole(choice, number)
            : PrecessingSpin().IsMatch(key) ? SpinColumns.AreWhole(choice, 1)
            : isAzimuth || (EffectiveSpin().IsMatch(key) && choice.Taken.Keys.Any(taken => SpinColumns.BodyOf(taken) is not null));
        return isKnownAlready ? null
            : kind == RowKind.Templates ? "the templates' spins are only those along the orbital axis, from spin1z and spin2z"
            : choice.Takes(Quantity.Spin, Quantity.Spin1X, Quantity.Spin1Y)
                ? $"the spins may not be those that the table's maker meant. {Mapping} it as one of ours"
            : "the spins lie along the orbital axis if there are any, and the loss to precession is missing from the FFs. "
                + $"{Mapping} it as one of ours";
    }

    /// <summary>The remnant, other times than the reference's, and words about a column.</summary>
    [GeneratedRegex("(?<!^f)final|remnant|^(chi|a)f$|infinity|(unit|units|order|prior)$")]
    private static partial Regex Aside();

    [GeneratedRegex("^(weight|fend|template.*|ff.*)$")]
    private static partial Regex OurResult();

    [GeneratedRegex("eccentric|^(log|log10|ln)?(ecc|e([0-9]*|[0-9]+hz|ini|init|ref|gw)$)")]
    private static partial Regex Eccentricity();

    [GeneratedRegex("lambda|tidal|quadmon|^d?lamt|^(l|lam)[12]$")]
    private static partial Regex Tides();

    [GeneratedRegex("weight|pdraw|samplingpdf|^(log|ln)?(w|wt|wgt|prob|probability|rate)$")]
    private static partial Regex Weight();

    [GeneratedRegex("^(f|f22|freq|frequency|omega|omegaorb)(spin)?ref|ref(erence)?f(req|$)")]
    private static partial Regex Reference();

    [GeneratedRegex("^(f(22)?(low|min|start|max|high|upper|cut|end)|(min|max)imumfrequency)")]
    private static partial Regex CutOff();

    [GeneratedRegex("^(z|zs|zmerge|zmerger|zcosmo|.*redshift)$")]
    private static partial Regex Redshift();

    [GeneratedRegex("^chi(eff|s|a|tot|pn|diff|r)?$")]
    private static partial Regex EffectiveSpin();

    [GeneratedRegex("^chip(2spin)?$")]
    private static partial Regex PrecessingSpin();

    [GeneratedRegex("incl(?!ud)|iota|viewing|thetajn|^cosi$")]
    private static partial Regex Inclination();
}
