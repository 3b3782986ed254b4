using Microsoft.Playwright;
using SpikyFunctions.Sweeps.Reports;
using SpikyFunctions.Sweeps.Studies.Review;
using SpikyFunctions.Sweeps.Tables;
using SpikyFunctions.Tests.Commands;
using SpikyFunctions.Tests.Signals;

namespace SpikyFunctions.Tests.Reports;

[Collection(nameof(Browser))]
public sealed class BankReviewTests(Browser browser) : IDisposable
{
    private readonly TestFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public async Task The_reviews_figures_follow_from_the_configurations()
    {
        // The bank covers the first injection well, the fourth only with the later steps, and the last not at all.
        var injections = folder.Write(
            "injections.csv",
            """
            mass1,mass2,spin1x,spin1z,inclination,weight
            9,1.45,0,0.1,0.3,5
            9,1.5,0.7,0.2,1.4,1
            11,1.4,0.8,-0.3,1.1,2
            8.00696,1.30703,0,0.25428,0.3,0.5
            14,5,0,0,0.8,1.5
            """
        );
        var bank = folder.Write("bank&lt;i&gt;.csv", File.ReadAllText(LalData.PathOf("bank.csv")));
        string[] files = ["--bank", bank, "--injections", injections, "--out", folder["out"]];
        var call = await Call.SpikyAsync(["banksim", .. files, "--mchirp-window", "0.02", "--steps", "3", "--engine", "in-process"]);
        Assert.True(call.Status == 0, call.Error);
        var page = await browser.OpenAsync(folder["out/report.html"], plots: 9);
        var rows = folder.Rows("out/configurations.csv");

        string[] Coverage(string column)
        {
            var all = rows.Select(row => (FF: row.Number(column), P: row.Number("population_weight"), W: row.Number("sigma"))).ToList();
            var recovery = all.Sum(one => one.P * Math.Pow(one.FF * one.W, 3)) / all.Sum(one => one.P * Math.Pow(one.W, 3));
            var under = all.Where(one => one.FF < 0.97).Sum(one => one.P) / all.Sum(one => one.P);
            Assert.InRange(under, 0.1, 0.9);
            return [$"{100 * under:F1}%", $"{Math.Cbrt(recovery):F4}", $"{recovery:F4}"];
        }

        Assert.Contains("1 injections have the warning noTemplateInWindow", await page.InnerTextAsync("#warnings"));
        Assert.Equal(Coverage("ff_chirp")[1..], (await ReportTests.TableAsync(page, "review")).Single()[^2..]);
        Assert.Equal(
            [Coverage("ff_chirp"), Coverage("ff_oscillation"), Coverage("ff")],
            (await ReportTests.TableAsync(page, "gains")).Select(cells => cells[1..^1])
        );
        Assert.Equal(
            rows.Where(row => row["template"] != "-1")
                .OrderBy(row => row.Number("ff_chirp"))
                .Select(row =>
                    $"{row["index"]} {row.Number("ff_chirp"):F4} {row.Number("m1"):F3} {row["template"]} {row.Number("template_m1"):F3}"
                ),
            (await ReportTests.TableAsync(page, "worst")).Select(cells => string.Join(' ', [.. cells[..3], .. cells[7..9]]))
        );
        Assert.Equal(rows.Count(row => row.Number("ff_chirp") >= 0.99), await MarksAsync(page, "var(--blue)"));
        Assert.Equal(rows.Count(row => row.Number("ff_chirp") is >= 0.9 and < 0.97), await MarksAsync(page, "rgb(230,159,0)"));
        Assert.Contains(Path.GetFileName(bank), await page.InnerTextAsync("#settings"));
    }

    [Fact]
    public async Task A_review_opens_with_its_files_and_its_verdict_and_shows_only_what_ran()
    {
        await Call.InProcessAsync(folder, "out", ReviewFiles.Write(folder));
        var page = await browser.OpenAsync(folder["out/report.html"], plots: 2 + 1 + 2 * 3);
        var (rows, text) = (folder.Rows("out/review.csv"), await page.InnerTextAsync("body"));

        Assert.Equal("Review of old/bank.csv and new/bank.csv on broad.csv, weighted.csv and point.csv", await page.TitleAsync());
        Assert.Equal(
            ["H1", "verdict", "warnings", "notices"],
            await page.EvaluateAsync<string[]>("[...document.body.children].slice(0, 4).map(part => part.id || part.tagName)")
        );
        Assert.Contains($"keeps {100 * rows[^1].Number("recovery"):F1}% of the detections. That is", text);
        Assert.Equal("Injections: 100 searched, 1 skipped.", await page.InnerTextAsync("#counts"));
        Assert.All(["spike", "oscillation", "χ_p", "step 1", "chirp alone", "is drawn"], word => Assert.DoesNotContain(word, text));
        Assert.Single(await page.Locator("h2").AllInnerTextsAsync(), heading => heading.Contains("worst"));
        string[] point = ["40", "30", "10", .. rows.Where(r => r["set"] == "point.csv").Select(r => $"{r.Number("effective_ff"):F4}")];
        Assert.Equal(point, Assert.Single(await ReportTests.TableAsync(page, "points")));
        Assert.Equal(
            $"{rows[^1].Number("effective_ff_difference"):+0.0000;−0.0000} ± {rows[^1].Number("effective_ff_difference_error"):F4}",
            (await ReportTests.TableAsync(page, "differences"))[0][2]
        );
        await browser.AssertLegibleAsync();
    }

    [Fact]
    public void The_cumulative_distribution_rises_by_each_share_just_above_its_FF()
    {
        var bank = new BankTally("bank", null, [Coverage.None, Coverage.None], [], []);
        foreach (var (ff, share) in new[] { (0.97, 4), (0, 1), (0.9699, 2), (1, 1) })
        {
            bank.Add(new(0, new(10, 5, 0, 1), 0, default), null, new([Measure.Chirp], [ff], 1, 1, 1, 0, true, []), ff, share);
        }

        Assert.Equal(3 / 8.0, bank.Sets[0].Own.Under.Value);
        Assert.Equal(
            [(0.001, 0), (0.001, 0.125), (0.97, 0.125), (0.97, 0.375), (0.971, 0.375), (0.971, 0.875), (1, 0.875), (1, 1), (1, 1)],
            bank.Staircase()
        );
    }

    [Fact]
    public void A_plane_of_many_templates_and_injections_stays_small()
    {
        var random = new Random(1);
        Place Draw(int _) => new(new(Math.Pow(100, random.NextDouble()), 1, random.NextDouble(), 0));
        Place[] places = [.. Enumerable.Range(0, 100_000).Select(Draw)];
        var plane = new BankPlane(
            PlaneAxis.OfMass("m1", place => place.Aligned.M1, places, places),
            PlaneAxis.OfSpin("spin1z", place => place.Aligned.Spin1z, places, places),
            places
        );
        Array.ForEach(places, place => plane.Add(place, 1 - 0.3 * place.Aligned.Spin1z, 1));

        Assert.InRange(new Figure("plane", "", plane.Draw()).ToSvg().Markup.Length, 50_000, 200_000);
    }

    /// <summary>How many marks of a colour the plane of the masses has, leaving out the one in its legend.</summary>
    private static async Task<int> MarksAsync(IPage page, string colour) =>
        await page.Locator("#bank-planes-0 g.plot").First.Locator($"[style*='fill:{colour}']").CountAsync() - 1;
}
