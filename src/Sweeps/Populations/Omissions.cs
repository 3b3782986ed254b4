using System.Text.RegularExpressions;
using SpikyFunctions.Contracts;
using SpikyFunctions.Sweeps.Files;

namespace SpikyFunctions.Sweeps.Populations;

/// <summary>Tells of the columns that a reading leaves out, and of what follows from that.</summary>
internal static partial class Omissions
{
    private const int MostListed = 60;
    private const string OtherModel = "The model \"spin-taylor-t4\"";

    public static void Tell(ColumnChoice choice, bool isPlain)
    {
        var ignored = choice
            .Titles.Select((title, column) => title.Text.Length > 0 ? title : ColumnTitle.Of($"column {column + 1}"))
            .Where((_, column) => !choice.Explained.Contains(column))
            .ToList();
        var isResult = choice.HasTitle("ffchirp");
        var isWeighted = choice.Taken.ContainsKey(Quantity.Weight) || choice.Taken.ContainsKey(Quantity.LogWeight);
        var isTilted = choice.Taken.Keys.Any(((Quantity[])[Quantity.Spin, Quantity.Spin1X, Quantity.Spin1Y]).Contains);
        (bool Applies, Regex Keys, string Consequence)[] all =
        [
            (
                !choice.Taken.ContainsKey(Quantity.Redshift),
                Redshift(),
                "no mass is redshifted. If the masses are in the source's frame, set configurations.frame to \"source\" to multiply them "
                    + "by 1 + z, or these are the FFs of lighter binaries"
            ),
            (
                !isWeighted,
                Weight(),
                "every row counts alike, and means and histograms describe the rows, not the weighted population. "
                    + "configurations.columns can name a column as the weight"
            ),
            (
                isPlain,
                SecondSpin(),
                $"the lighter body has no spin here, and what that spin would change in the signal is missing from the FFs. {OtherModel} has one"
            ),
            (
                isPlain,
                GeometryColumns.ForeignAngle(),
                $"the orientations are not those that the table's maker meant. {OtherModel} converts LAL's and bilby's"
            ),
            (!isTilted, InPlaneSpin(), "the spins lie along the orbital axis, and the loss to precession is missing from the FFs"),
        ];
        foreach (var (_, keys, consequence) in all.Where(omission => omission.Applies))
        {
            if (
                ignored.FindAll(title => keys.IsMatch(title.Key) && title.Text != "Z" && !(isResult && title.Key == "weight"))
                is [_, ..] found
            )
            {
                choice.Warn($"without {List(found)}, which is not used, {consequence}.");
                ignored.RemoveAll(found.Contains);
            }
        }

        if (ignored.Count > 0)
        {
            choice.Note($"ignoring {List(ignored)}.");
        }
    }

    private static string List(List<ColumnTitle> titles) =>
        string.Join(", ", titles.Take(MostListed).Select(title => InputException.Printable(title.Text, 40)))
        + (titles.Count > MostListed ? $" and {titles.Count - MostListed:N0} more" : "");

    [GeneratedRegex("^(z|zs|zmerge|zmerger|zcosmo|.*redshift)$")]
    private static partial Regex Redshift();

    [GeneratedRegex("^(w|wt|wgt|pdraw|samplingpdf|.*weights?)$")]
    private static partial Regex Weight();

    [GeneratedRegex("^((spin|chi|s|a)2(x|y|z|a|polar|azimuthal)?|kappa2|(cos)?tilt2|phi12)$")]
    private static partial Regex SecondSpin();

    [GeneratedRegex("^(chip|chi[12](inplane|perp)|(cos)?tilt[12])$")]
    private static partial Regex InPlaneSpin();
}
