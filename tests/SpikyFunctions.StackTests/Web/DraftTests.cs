using System.Text.Json;
using System.Text.Json.Nodes;
using Microsoft.Playwright;
using static Microsoft.Playwright.Assertions;

namespace SpikyFunctions.StackTests.Web;

/// <summary>Whatever the user does to a draft, nothing that they typed or chose is lost, and nothing else is launched.</summary>
[Collection<OnPlainServer>]
public sealed class DraftTests(PlainServer server, SharedBrowser browser) : Visitor(server, browser)
{
    private const string Typed = """
        {
          "name": "Mine", // as I like it
          "noise": { "curve": "advanced-ligo" },
          "binaries": [{ "m1": 10, "m2": 1.4, "spin": 1, "kappa": 0.4 }],
          "orientations": 3
        }
        """;

    private const string Table = "m1,m2\n10,1.4\n";
    private const string TwoCurves = "10 1e-22 2e-22\n100 1e-23 2e-23\n2000 1e-22 2e-22\n";

    [Theory]
    [InlineData("noise")]
    [InlineData("population")]
    public async Task Removing_a_wrong_file_or_undoing_it_gives_back_the_spec_as_typed(string kind)
    {
        await OpenAsync();
        await TypeJsonAsync(Typed);
        await ChooseAsync(kind, "letter.txt", "Dear reader");
        await SeeAsync($"#{kind}-error", "letter.txt");
        await Button("Remove letter.txt").ClickAsync();
        await Expect(Json).ToHaveValueAsync(Typed);
        await SeeAsync("#gist", "advanced-ligo");

        await Json.PressAsync("Control+z");
        await SeeAsync($"#{kind}-files", "letter.txt · 11 bytes");
        await Button("Undo").ClickAsync();
        await Expect(Json).ToHaveValueAsync(Typed);
    }

    [Fact]
    public async Task An_example_that_is_changed_takes_neither_the_place_of_a_draft_nor_its_file()
    {
        await OpenAsync();
        await TypeJsonAsync(Typed);
        await ChooseAsync("population", "mine.csv", Table);
        var mine = await Json.InputValueAsync();
        await Page.SelectOptionAsync("#example", "own-population.json");
        await SeeAsync("#draft-note", "Your draft “Mine” is kept in the menu, with mine.csv.");
        await SeeAsync("#forecast", "Noisedetector-asd.txt");
        await Json.PressAsync("Space");

        await Expect(Page.Locator("#own-drafts option")).ToContainTextAsync(["A made-up population", "Mine · mine.csv"]);
        await Page.SelectOptionAsync("#example", (await Page.Locator("#own-drafts option").Last.GetAttributeAsync("value"))!);
        await Expect(Json).ToHaveValueAsync(mine);
        await SeeAsync("#forecast", "Configurations1");
    }

    [Fact]
    public async Task A_file_stays_while_the_json_is_broken_and_the_user_is_told()
    {
        await OpenAsync();
        await TypeJsonAsync(Typed);
        await ChooseAsync("population", "first.csv", Table);
        var whole = await Json.InputValueAsync();
        await Json.FillAsync(whole[..^1]);
        await ChooseAsync("population", "second.csv", Table + Table[6..]);
        await SeeAsync("#population-note", "second.csv could not be put into it, and its files stay as they were");

        await Json.FillAsync(whole);
        await SeeAsync("#population-files", "first.csv · 13 bytes");
        await SeeAsync("#forecast", "Configurations1");
    }

    [Fact]
    public async Task The_column_of_one_noise_file_is_asked_again_for_the_next_even_under_the_same_name()
    {
        await OpenAsync();
        await ChooseAsync("noise", "asd.txt", TwoCurves);
        await SeeAsync("#verdict", "Refused");
        await Field("Column").FillAsync("3");
        await SeeAsync("#notices", "column 3 is read as an ASD");

        await ChooseAsync("noise", "asd.txt", TwoCurves.Replace("2e", "3e"));
        await SeeAsync("#noise-note", "column (3) may not suit this one");
        await SeeAsync("#verdict", "Refused");
        await Expect(Field("Column")).ToBeEmptyAsync();
    }

    [Fact]
    public async Task Launch_waits_for_a_file_that_is_empty_lacking_or_has_not_arrived_even_after_a_reload()
    {
        await OpenAsync();
        await SeeAsync("#verdict", "Ready");
        await ChooseAsync("noise", "asd.txt", "");
        await SeeAsync("#gist", "asd.txt was not uploaded. It is empty.");
        await Page.ReloadAsync();
        await SeeAsync("#verdict", "Needs a file");
        await Button("Launch").PressAsync("Enter");
        await Expect(Button("Choose: Your own noise curve")).ToBeFocusedAsync();

        Break("UploadFile", passage => passage.AbortAsync());
        await ChooseAsync("noise", "other.txt", File.ReadAllText(Repository.PathOf("examples/detector-asd.txt")));
        await SeeAsync("#noise-error", "other.txt was not uploaded. The app cannot be reached.");
        await Expect(Button("Launch")).ToBeDisabledAsync();
        Break("UploadFile", null);
        await Button("Try again").ClickAsync();
        await SeeAsync("#gist", "other.txt · 20 Hz");

        await Page.GetByRole(AriaRole.Radio, new() { Name = "Review a bank" }).CheckAsync();
        await Button("JSON").ClickAsync();
        await ChooseAsync("population", "injections.csv", Table);
        await SeeAsync("#gist", "Choose the template bank");
        Assert.DoesNotContain(Requests, request => request.Method == "POST" && request.Url.Contains("/sweeps"));
    }

    [Fact]
    public async Task A_launch_whose_answer_was_lost_is_found_again_after_a_reload_and_another_spec_is_another_sweep()
    {
        var lost = new List<string>();
        async Task LoseALaunchAsync()
        {
            Break("Launch", async passage =>
            {
                lost.Add($"{JsonNode.Parse(await (await passage.FetchAsync(new() { Timeout = 0 })).TextAsync())!["id"]}");
                await passage.AbortAsync();
            });
            await Button("Launch").ClickAsync();
            await SeeAsync("#launch-error", "cannot be reached");
            Break("Launch", null);
        }

        await OpenAsync();
        await TypeJsonAsync(Typed);
        await LoseALaunchAsync();
        await Page.ReloadAsync();
        Assert.Equal(lost[0], await LaunchAsync());

        await Link("New sweep").ClickAsync();
        await LoseALaunchAsync();
        await Json.FillAsync(Typed.Replace("0.4", "0.5"));
        string[] ids = [.. lost, await LaunchAsync()];
        Assert.Distinct(ids);
        await Task.WhenAll(ids.Select(id => App.SendAsync("DELETE", $"sweeps/{id}")));
    }

    [Fact]
    public async Task A_draft_outlasts_its_tab_and_two_tabs_that_show_it_agree()
    {
        await OpenAsync();
        await TypeJsonAsync(Typed);
        await ChooseAsync("population", "mine.csv", Table);
        await SeeAsync("#forecast", "Configurations1");
        await Page.CloseAsync();

        var second = await OpenAsync();
        await Expect(Field("Name")).ToHaveValueAsync("Mine");
        await SeeAsync("#forecast", "Configurations1");
        await OpenAsync();
        await Field("Name").FillAsync("Ours");
        Page = second;
        await Expect(Field("Name")).ToHaveValueAsync("Ours");

        await Button("Remove mine.csv").ClickAsync();
        await Expect(Field("Tilt")).ToHaveValueAsync("66.42");
        await Button("Discard").ClickAsync();
        await Button("Bring it back").ClickAsync();
        await Expect(Field("Name")).ToHaveValueAsync("Ours");
    }

    [Fact]
    public async Task The_draft_of_release_a81cdb4_opens_and_a_file_that_the_app_has_forgotten_is_asked_for()
    {
        var old = new
        {
            text = """{ "configurations": { "file": "old.csv", "rows": 1 } }""",
            uploads = new object?[] { new { name = "old.csv", digest = new string('a', 64), bytes = 9 }, null, null },
        };
        await OpenAsync();
        await SeeAsync("#verdict", "Ready");
        await Page.EvaluateAsync("old => { sessionStorage.clear(); sessionStorage['spiky.draft'] = old }", JsonSerializer.Serialize(old));
        await Page.ReloadAsync();
        await SeeAsync("#population-error", "The app keeps an upload for a day. Choose old.csv again.");
        await ChooseAsync("population", "old.csv", Table + Table[6..]);
        await SeeAsync("#forecast", "Configurations1");
    }

    [Fact]
    public async Task A_fault_is_shown_beside_its_field_and_the_form_says_what_it_does_not_show()
    {
        await OpenAsync();
        await Field("Lighter mass in solar masses").FillAsync("1,4");
        await SeeAsync("#field-binaries-m2-error", "Lighter mass: 1,4 could be one number or two.");

        await TypeJsonAsync(Typed.Replace("\"orientations\"", "\"search\": { \"refine\": true }, \"rows\""));
        await Button("Form").ClickAsync();
        await SeeAsync("#unshown", "The spec also sets search.refine and rows.");
        await SeeAsync("#form-error", "Did you mean \"configurations.rows\"?");
        await Button("Launch").PressAsync("Enter");
        await Expect(Json).ToBeFocusedAsync();
        await Expect(Page.Locator("#spec-lines mark")).ToHaveTextAsync("\"rows\": 3");

        await Json.FillAsync(Typed.Replace("\"kappa\": 0.4", "\"tilt\": 30"));
        await SeeAsync("#spec-error", "Did you mean \"kappa\"? It is the cosine of the tilt, so 0.866 for 30 degrees.");
        await Json.FillAsync(Typed.Replace("\"Mine\"", "“Mine”"));
        await SeeAsync("#spec-error", "straight double quotes");
    }

    [Fact]
    public async Task An_upload_that_ends_while_its_draft_is_left_and_reopened_disturbs_no_typing()
    {
        var held = new TaskCompletionSource<IRoute>();
        Break("UploadFile", passage => Task.FromResult(held.TrySetResult(passage)));
        await OpenAsync();
        await ChooseAsync("noise", "slow.txt", File.ReadAllText(Repository.PathOf("examples/detector-asd.txt")));
        await Page.GetByRole(AriaRole.Radio, new() { Name = "Run a population" }).CheckAsync();
        await Page.GetByRole(AriaRole.Radio, new() { Name = "Study a binary" }).CheckAsync();
        await Field("Tilt").FillAsync("30, ");
        await SeeAsync("#verdict", "Uploading…");

        await (await held.Task).ContinueAsync();
        await SeeAsync("#gist", "slow.txt");
        await Expect(Field("Tilt")).ToHaveValueAsync("30, ");
    }

    [Fact]
    public async Task A_check_that_is_never_answered_holds_up_no_later_one_and_a_failed_one_is_repeated()
    {
        Break("Check", _ => Task.CompletedTask);
        await OpenAsync();
        await Expect(Field("Orientations")).ToBeVisibleAsync();
        await SeeInTimeAsync("#verdict", "No answer yet", seconds: 15);
        Break("Check", passage => passage.AbortAsync());
        await Field("Orientations").FillAsync("7");
        await SeeAsync("#gist", "cannot be reached");
        Break("Check", null);
        await SeeInTimeAsync("#forecast", "Configurations21");
    }
}
