using System.Text.Json;
using Microsoft.Playwright;
using SpikyFunctions.Sweeps.Reports;
using SpikyFunctions.Tests.Commands;

namespace SpikyFunctions.Tests.Reports;

[Collection(nameof(Browser))]
public sealed class ReportTests(Browser browser) : IDisposable
{
    private readonly TestFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public async Task A_sweeps_report_shows_its_summary_and_its_name_as_text()
    {
        const string Name = "</title><script>alert(1)</script><img src=//127.0.0.1:9/x onerror=alert(2)> & \"κ\"";
        await Call.SweepAsync(
            folder,
            $$"""
            { "name": {{JsonSerializer.Serialize(Name)}}, "orientations": 40,
              "binaries": [{ "m1": 10, "m2": 1.4, "spin": 1, "kappa": [0.4, -0.5] }, { "m1": 7, "m2": 3, "spin": 1, "kappa": [-0.99, 0] }] }
            """
        );
        var page = await browser.OpenAsync(folder["out/report.html"], plots: 7);

        Assert.Equal(
            (Name, Name, 0),
            (await page.TitleAsync(), await page.InnerTextAsync("h1"), await page.Locator("script, img").CountAsync())
        );
        Assert.Equal(
            folder
                .Rows("out/summary.csv")
                .Select(row =>
                    (
                        row["kappa"],
                        $"{row.Number("ff_chirp_mean"):F4} ± {row.Number("ff_chirp_sem"):F4}",
                        $"{row.Number("ff_mean"):F4} ± {row.Number("ff_sem"):F4}"
                    )
                ),
            (await TableAsync(page, "summary")).Select(cells => (cells[3], cells[5], cells[7]))
        );
        Assert.Contains("40 configurations have the warning transitionalPrecession", await page.InnerTextAsync("#warnings"));
        Assert.StartsWith("The chirp alone keeps a mean fitting factor of", await page.InnerTextAsync("h1 + #verdict"));
        Assert.Equal(["FF", "⟨FF⟩", "⟨FF⟩³", "±", "m1, m2", "chirp mass", "κ"], await page.Locator("#symbols dt").AllInnerTextsAsync());
        await browser.AssertLegibleAsync();
    }

    [Fact]
    public async Task A_skipped_row_is_counted_as_such_and_steps_that_did_not_run_are_not_shown()
    {
        var rows = Enumerable.Range(0, 30).Select(k => k == 7 ? "900,800,0" : $"{8 + k / 10.0},3,0.{k % 7}");
        folder.Write("t.csv", string.Join('\n', ["mass1,mass2,spin1z", .. rows]));
        await Call.SweepAsync(folder, """{ "configurations": "t.csv", "search": { "steps": 1 } }""");
        var page = await browser.OpenAsync(folder["out/report.html"], plots: 3 + 2);
        var text = await page.InnerTextAsync("body");

        Assert.Equal("Fitting factors of t.csv", await page.InnerTextAsync("h1"));
        Assert.Equal("Configurations: 29 searched, 1 skipped.", await page.InnerTextAsync("#counts"));
        Assert.All(["spike", "oscillation", "χ_p"], word => Assert.DoesNotContain(word, text));
    }

    [Theory]
    [InlineData(
        """
        "seed": 9, "signal": { "phasing": "2pn" }, "noise": { "fLow": 50 }, "search": { "spikeThreshold": 0.02, "quadraturePoints": 500 }
        """
    )]
    [InlineData(""" "noise": { "curve": "advanced-ligo", "fLow": 40 } """)]
    [InlineData(""" "noise": { "table": [[30, 1e-44], [100, 1e-46], [900, 1e-45]] } """)]
    [InlineData(""" "signal": { "thomas": true }, "search": { "refine": true, "compare": ["bcv"] } """)]
    [InlineData(""" "search": { "amplitude": true, "ownChirp": true } """)]
    [InlineData(""" "seed": 4, "search": { "grids": { "tc": { "count": 7 } } } """)]
    public async Task The_worst_configurations_command_gives_its_record_again(string settings)
    {
        await Call.SweepAsync(
            folder,
            $$"""{ "binaries": [{ "m1": 7, "m2": 3, "spin": 1, "kappa": -0.5 }], "orientations": 15, {{settings}} }"""
        );
        var command = (await TableAsync(await browser.OpenAsync(folder["out/report.html"], plots: 5), "worst"))[0][^1];

        var again = await Call.SpikyAsync([
            .. command.Split(' ')[1..].Select(word => word == "manifest.json" ? folder["out/manifest.json"] : word),
            "--json",
        ]);

        var worst = folder.Rows("out/configurations.csv").Index().MinBy(row => row.Item.Number("ff")).Index;
        Assert.Equal(File.ReadAllLines(folder["out/results.jsonl"])[worst], again.Out.TrimEnd());
    }

    [Fact]
    public async Task The_report_of_trials_in_noise_names_a_winner_for_each_binary()
    {
        await Call.SweepAsync(
            folder,
            """
            { "binaries": [{ "m1": 7, "m2": 3, "spin": 1, "kappa": [-0.5, 0.4] }], "orientations": 10,
              "search": { "refine": true, "compare": ["bcv"] },
              "detection": { "trials": 20, "injections": 4, "snr": [30, 6], "falseAlarmProbability": 0.5 } }
            """
        );
        var page = await browser.OpenAsync(folder["out/report.html"], plots: 9);

        Assert.All(await page.Locator(".verdict").AllInnerTextsAsync(), verdict => Assert.Contains(" wins", verdict));
        Assert.Equal(2, await page.Locator(".verdict").CountAsync());
        Assert.Contains($"{folder.Rows("out/summary.csv")[0].Number("ff_bcv_mean"):F4}", (await TableAsync(page, "summary"))[0][9]);
    }

    [Fact]
    public async Task The_report_of_500_binaries_stays_small()
    {
        static string Values(int count) => string.Join(',', Enumerable.Range(1, count).Select(i => (double)i / count));
        await Call.SweepAsync(
            folder,
            $$"""{ "binaries": [{ "m1": 7, "m2": 3, "spin": [{{Values(10)}}], "kappa": [{{Values(50)}}] }], "orientations": 1 }"""
        );

        var page = await browser.OpenAsync(folder["out/report.html"], plots: 7);
        Assert.Equal(40, (await TableAsync(page, "summary")).Length);
        Assert.Contains("The table is cut: it shows 40 of the 500 rows.", await page.InnerTextAsync("body"));
        await browser.AssertLegibleAsync();
        Assert.InRange(new FileInfo(folder["out/report.html"]).Length, 1, 400_000);
    }

    [Fact]
    public async Task The_reproduction_has_fourteen_figures_and_marks_what_differs()
    {
        var call = await Call.SpikyAsync("reproduce", "--out", folder["paper"], "--orientations", "30");
        Assert.True(call.Status == 0, call.Error);
        var page = await browser.OpenAsync(folder["paper/report.html"], plots: 22);

        Assert.Equal(
            Enumerable.Range(1, 14).Select(n => $"Figure {n}"),
            (await page.Locator("figcaption").AllInnerTextsAsync()).Select(caption => caption.Split('.')[0])
        );
        var rows = (await TableAsync(page, "comparison")).ToDictionary(cells => cells[0], cells => (cells[1], cells[2], cells[4]));
        Assert.Equal(("0.79", "0.787", "agrees"), rows["Configuration II: FF after step 3"]);
        Assert.Equal(("5", "4", "differs"), rows["Best case: spikes"]);
        Assert.Equal(
            $"{folder.Rows("paper/7-3/summary.csv").Min(row => row.Number("rate")):F3}",
            rows["(7, 3): lowest ⟨FF⟩³ after step 3"].Item2
        );
        Assert.Equal(rows.Values.Count(row => row.Item3 == "differs"), await page.Locator("strong.differs").CountAsync());
        await browser.OpenAsync(folder["paper/figure-12.svg"], plots: 2);
    }

    [Theory]
    [InlineData("search.svg")]
    [InlineData("search.html")]
    public async Task A_search_tells_its_steps_and_draws_them(string name)
    {
        var call = await Call.SpikyAsync(
            "search",
            "--m1",
            "10",
            "--m2",
            "1.4",
            "--spin",
            "1",
            "--kappa",
            "0.4",
            "--orientation",
            "0.271,3.67,0.203,1.48,5.41",
            "--plot",
            folder[name]
        );
        Assert.All(["Chirp        FF 0.5477", "Spike 7      FF 0.7874", "the overlap is 0.207", "0.667"], text =>
            Assert.Contains(text, call.Out)
        );
        await browser.OpenAsync(folder[name], plots: 5);
    }

    [Fact]
    public async Task An_error_bar_reaches_one_error_to_each_side()
    {
        var plot = new Plot(new("x", 0, 2), new("y", 0, 1)).Points(null, 2, [(1, 0.5, 0.25)]);
        var page = await browser.OpenAsync(folder.Write("bar.svg", new Figure("bar", "", plot).ToSvg().Markup), plots: 1);

        Assert.Equal(
            0.5,
            await page.EvaluateAsync<double>(
                """
                () => {
                  const bar = [...document.querySelectorAll("polyline")].find(line => /0,114,178/.test(line.getAttribute("style")));
                  const area = document.querySelector(bar.closest("[clip-path]").getAttribute("clip-path").slice(4, -1) + " rect");
                  return bar.getBBox().height / area.height.baseVal.value;
                }
                """
            ),
            0.01
        );
    }

    [Theory]
    [InlineData("<img src='absent'>")]
    [InlineData("<p style='background: url(absent)'>text</p>")]
    [InlineData("<style>@font-face { font-family: f; src: url(absent) } p { font-family: f }</style><p>text</p>")]
    public async Task A_page_that_asks_for_another_file_is_noticed(string markup)
    {
        await browser.OpenAsync(folder.Write("plain.html", "<p>text</p>"), plots: 0);
        await Assert.ThrowsAsync<Xunit.Sdk.EqualException>(() => browser.OpenAsync(folder.Write("asking.html", markup), plots: 0));
    }

    internal static Task<string[][]> TableAsync(IPage page, string id) =>
        page.EvaluateAsync<string[][]>(
            $"[...document.querySelectorAll('#{id} tbody tr')].map(row => [...row.cells].map(cell => cell.textContent))"
        );
}
