using static SpikyFunctions.Inputs.Populations.Quantity;

namespace SpikyFunctions.Inputs.Populations;

/// <summary>How a table gives its masses, and in which frame.</summary>
internal sealed class MassColumns
{
    private static readonly Frame Detector = new(M1Detector, M2Detector, ChirpMassDetector, TotalMassDetector);
    private static readonly Frame Unsaid = new(M1, M2, ChirpMass, TotalMass);
    private static readonly Frame Source = new(M1Source, M2Source, ChirpMassSource, TotalMassSource);

    private readonly Form form;

    // What gives the redshift of masses in the source's frame; null where none is applied.
    private readonly Quantity? redshift;

    /// <param name="choice">The table's columns.</param>
    /// <param name="frame">The user's word on masses whose titles do not tell.</param>
    /// <param name="isPlain">Whether only m1 and m2 count.</param>
    public MassColumns(ColumnChoice choice, string? frame, bool isPlain)
    {
        var saysSource = frame == PopulationRequest.SourceFrame;
        form =
            (isPlain ? Unsaid.Forms : [.. Detector.Forms, .. Unsaid.Forms, .. Source.Forms])
                .Where(candidate => choice.Has(candidate.First) && choice.Has(candidate.Second))
                .OrderByDescending(candidate => (choice.IsMapped(candidate.First) ? 2 : 0) + (choice.IsMapped(candidate.Second) ? 1 : 0))
                .FirstOrDefault()
            ?? throw choice.Lacks(
                choice.Has(M1) ? [M2]
                : choice.Has(M2) ? [M1]
                : [M1, M2]
            );
        choice.Take(form.First);
        choice.Take(form.Second);

        var titles = $"{choice.TitleOf(form.First)} and {choice.TitleOf(form.Second)}";
        var own = Of(choice.Titles[choice.Taken[form.First]].Key);
        var isNamedSource = form.Frame == Source || (frame is null && Source.All.Contains(own));
        var isNamedDetector =
            form.Frame == Detector
            || Detector.All.Contains(own)
            || (
                form.Frame == Unsaid
                && !isPlain
                && !choice.IsMapped(form.First)
                && choice.Has(Source.All[Array.IndexOf(Unsaid.All, form.First)])
            );
        if (isNamedSource || (saysSource && !isNamedDetector))
        {
            redshift = Array.Find([Redshift, Distance], choice.Take) ?? (saysSource ? throw choice.Lacks(Redshift) : null);
            var opening = $"the masses from {titles} are in the source's frame";
            if (redshift is null)
            {
                choice.Warn($"{opening}, but no column gives a redshift or a distance, so these are the FFs at z = 0.");
            }
            else
            {
                var z = redshift == Redshift
                    ? choice.TitleOf(Redshift)
                    : $"z, the redshift in Planck 2015's cosmology of {choice.TitleOf(Distance)}, taken as a luminosity distance"
                        + (choice.Titles[choice.Taken[Distance]].IsPlain ? " in Mpc" : "");
                choice.Note($"{opening}, and are multiplied by 1 + {z}.");
            }
        }
        else if (!isPlain && !isNamedDetector && frame is null && choice.Has(Redshift))
        {
            choice.Explain(Redshift);
            choice.Warn(
                $"the masses from {titles} are taken to be in the detector's frame, so {choice.TitleOf(Redshift)} is not applied. "
                    + "If they are in the source's, set configurations.frame to \"source\"."
            );
        }
        else if (!isPlain || frame is not null)
        {
            choice.Explain(Redshift);
            choice.Note($"the masses from {titles} are taken to be in the detector's frame, and no redshift is applied.");
        }

        if (form.Second == MassRatio)
        {
            choice.Note($"{choice.TitleOf(MassRatio)} may be either way up: the first body is taken to be the heavier.");
        }
    }

    /// <summary>The masses in the detector's frame, in the table's order.</summary>
    public (double M1, double M2) Read(Cells cells)
    {
        var (m1, m2) = (cells[form.First], cells[form.Second]);
        if (!form.Second.IsMass)
        {
            var q = form.Second == MassRatio ? Math.Min(m2, 1 / m2) : RatioOf(Math.Min(m2, 0.25));
            m1 *=
                form.First == form.Frame.Chirp ? Math.Pow(1 + q, 0.2) / Math.Pow(q, 0.6)
                : form.First == form.Frame.Total ? 1 / (1 + q)
                : 1;
            m2 = q * m1;
        }

        var stretch = 1 + (redshift is null ? 0 : redshift == Redshift ? cells[Redshift] : Planck2015.RedshiftAt(cells[Distance]));
        return (
            cells.Derived("m1 in the detector's frame", stretch * m1, Interval.Mass),
            cells.Derived("m2 in the detector's frame", stretch * m2, Interval.Mass)
        );
    }

    private static double RatioOf(double eta) => 2 * eta / (1 - 2 * eta + Math.Sqrt(1 - 4 * eta));

    private sealed record Form(Frame Frame, Quantity First, Quantity Second);

    private sealed record Frame(Quantity First, Quantity Second, Quantity Chirp, Quantity Total)
    {
        public Quantity[] All => [First, Second, Chirp, Total];

        /// <summary>The pairs of columns that give both masses, the best first.</summary>
        public Form[] Forms =>
            [
                new(this, First, Second),
                .. from mass in (Quantity[])[Chirp, Total, First]
                from ratio in (Quantity[])[MassRatio, Eta]
                select new Form(this, mass, ratio),
            ];
    }
}
