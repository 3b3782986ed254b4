using SpikyFunctions.Physics.Banks.Listed;
using SpikyFunctions.Physics.Signals;
using SpikyFunctions.Sweeps.Reports;
using SpikyFunctions.Sweeps.Tables;
using SpikyFunctions.Sweeps.Work;

namespace SpikyFunctions.Sweeps.Banks.Listed;

/// <summary>The report's section on a user's bank: how much it loses, and where.</summary>
internal sealed class BankReview(Configurations configurations, IReadOnlyList<Measure> shown, IReadOnlyList<BankTemplate> templates)
    : IReportSection
{
    private readonly Coverage[] steps = [.. shown.Select(measure => new Coverage(measure))];
    private readonly WorstRecords worst = WorstRecords.InBank();
    private readonly BankPlane[] planes = Planes(
        configurations.Counts.Select(count => Place.Of(count.Binary)),
        templates.Select(template => new Place(template.Binary))
    );
    private long injections;
    private long unmatched;

    public void Add(Binary binary, Scores scores, double share)
    {
        var place = Place.Of(binary);
        Array.ForEach(steps, step => step.Add(scores[step.Measure], scores.Weight, share));
        Array.ForEach(planes, plane => plane.Add(place, scores.HasTemplate ? scores[Measure.Chirp] : null, share));
        worst.Offer(scores);
        injections++;
        unmatched += scores.HasTemplate ? 0 : 1;
    }

    public void SaveOrLoad(Checkpoint state)
    {
        (injections, unmatched) = state.Pass((injections, unmatched));
        Array.ForEach(steps, step => step.SaveOrLoad(state));
        Array.ForEach(planes, plane => plane.SaveOrLoad(state));
        worst.SaveOrLoad(state);
    }

    public IEnumerable<Html> ToHtml() =>
        [
            Page.Heading("The bank"),
            Html.Of($"""<p id="bank-counts">Injections with no template in their window: {unmatched:N0} of {injections:N0}.</p>"""),
            Page.Table(
                "bank-coverage",
                ["search", $"share under {Page.Number(Coverage.Goal, "G")}", "effective FF", "recovery fraction"],
                steps.Select(step =>
                    new object[]
                    {
                        LabelOf(step),
                        Page.Number(100 * step.ShareUnderGoal, "G4") + "%",
                        Page.Number(step.EffectiveFF),
                        Page.Number(step.Recovery),
                    }
                )
            ),
            Page.Note(
                "The recovery fraction is Σ(FF·weight)³/Σweight³, where the weight is the signal's amplitude relative to the loudest "
                    + "orientation of the same binary. The effective FF is its cube root."
                    + (configurations.AreWeighted ? " Each injection also counts by its weight in the population." : "")
                    + (unmatched > 0 ? " An injection with no template in its window counts with an FF of 0." : "")
            ),
            new Figure("bank-cumulative", "The share of injections under each fitting factor, in steps of 0.001.", Cumulative()).ToHtml(),
            new Figure(
                "bank-planes",
                "The fitting factor of the bank alone. Injections that would hide one another share one mark, which shows their mean. "
                    + "Grey cells hold templates. Masses are in the detector's frame, and their axes end near the injections.",
                [.. planes.Select(plane => plane.Draw())]
            ).ToHtml(),
            .. worst.LowestFirst.Count == 0 ? [] : Worst(),
        ];

    private static BankPlane[] Planes(IEnumerable<Place> injections, IEnumerable<Place> bank)
    {
        PlaneAxis Mass(string title, Func<Place, double> of) => PlaneAxis.OfMass(title, of, injections, bank);
        PlaneAxis Spin(string title, Func<Place, double> of) => PlaneAxis.OfSpin(title, of, injections, bank);
        var effective = Spin("χ_eff, along the orbital axis", place => place.EffectiveSpin);
        return
        [
            new(Mass("m1", place => place.Aligned.M1), Mass("m2", place => place.Aligned.M2), bank),
            new(Mass("chirp mass", place => place.Aligned.ChirpMass), effective, bank),
            new(Spin("spin1z", place => place.Aligned.Spin1z), Spin("spin2z", place => place.Aligned.Spin2z), bank),
            new(effective, Spin("χ_p, across the orbital axis", place => place.PrecessingSpin), bank),
        ];
    }

    private static string LabelOf(Coverage step) => step.Measure == Measure.Chirp ? "bank" : step.Measure.Label;

    private static object[] Cells(ConfigurationRecord record, AlignedBinary injection, double precessingSpin) =>
        [
            record.Index,
            Page.Number(record.Chirp.FF),
            .. Numbers(injection.M1, injection.M2, injection.Spin1z, injection.Spin2z, precessingSpin),
            record.Chirp.Template!,
            .. Numbers(record.Chirp.M1, record.Chirp.M2, record.Chirp.Spin1z, record.Chirp.Spin2z),
        ];

    private static IEnumerable<string> Numbers(params double?[] values) => values.Select(value => Page.Number(value, "F3"));

    private Plot Cumulative()
    {
        // The share is on a logarithmic axis, which shows the tail. Its foot stands in for zero.
        var foot = Math.Pow(10, Math.Floor(Math.Log10(0.5 / injections)));
        var lowest = Math.Min(worst.LowestFirst is [var first, ..] ? first.Chirp.FF : 0, Coverage.Goal);
        var share = new Scale("share of injections under it", foot, 1.3, IsLogarithmic: true);
        var plot = new Plot(new("FF", lowest - 0.05 * (1 - lowest), 1), share);
        foreach (var (style, step) in steps.Index())
        {
            var corners = step.Staircase().Select(corner => (corner.FF, Math.Max(corner.Share, foot)));
            plot.Line(LabelOf(step), style, corners, solid: style == 0);
        }

        return plot.Line(Page.Number(Coverage.Goal, "G"), 4, [(Coverage.Goal, foot), (Coverage.Goal, share.Max)]);
    }

    private Html[] Worst() =>
        [
            Page.Heading("The injections that the bank matches worst"),
            Page.Table(
                "bank-worst",
                ["injection", "FF", "m1", "m2", "spin1z", "spin2z", "χ_p", "template", "its m1", "its m2", "its spin1z", "its spin2z"],
                from record in worst.LowestFirst
                let binary = Records.BinaryOf(record.Binary)
                select Cells(record, AlignedBinary.Of(binary), binary.PrecessingSpin)
            ),
            Page.Note(
                "Those with no template in their window are left out. Injections are numbered by their "
                    + $"index in {ResultFiles.Configurations}, and templates by their row in the bank, from 0."
            ),
        ];
}
