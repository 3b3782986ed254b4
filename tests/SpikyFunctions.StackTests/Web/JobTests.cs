using System.Text.Json.Nodes;
using Microsoft.Playwright;
using static Microsoft.Playwright.Assertions;

namespace SpikyFunctions.StackTests.Web;

/// <summary>Each job, done with the form alone, by keyboard, on a telephone's screen.</summary>
[Collection<OnPlainServer>]
public sealed class JobTests(PlainServer server, SharedBrowser browser) : Visitor(server, browser)
{
    private const int Width = 390;

    /// <summary>Whether the focus is on this control. Wherever it is, it and the launch must be in sight.</summary>
    private const string HasFocus = """
        control => {
          const isInSight = node => {
            const { x, y, width, height } = node.getBoundingClientRect();
            return node.contains(document.elementFromPoint(x + width / 2, y + height / 2));
          };
          const [focus, launch] = [document.activeElement, document.getElementById("launch")];
          const hidden = [focus, launch].find(node => node.matches("input, select, button") && node.checkVisibility() && !isInSight(node));
          if (hidden) throw new Error(`Out of sight: ${hidden.outerHTML}`);
          return control === focus;
        }
        """;

    [Fact]
    public async Task A_binary_is_studied_with_its_tilts_in_degrees()
    {
        await StartAsync("Study a binary");
        await TypeAsync("Heavier mass in solar masses", "7");
        await TypeAsync("Lighter mass in solar masses", "3");
        await TypeAsync("Tilt", "30, 90");
        await TypeAsync("Orientations", "2");
        await SeeAsync("#forecast", "Configurations4");
        await SeeAsync("#forecast", "Noiseinitial-ligoBand40 Hz to the signal's endSignalssimple");

        var kappas = (await FinishAsync("4 searched"))["binaries"]![0]!["kappa"]!.AsArray().GetValues<double>().ToArray();
        Assert.Equal([Math.Sqrt(3) / 2, 0], kappas, (a, b) => Math.Abs(a - b) < 1e-15);
    }

    [Fact]
    public async Task A_population_is_run_on_a_sample_of_a_table_with_titles_of_its_own_in_the_users_noise()
    {
        await StartAsync("Run a population");
        await SeeAsync("#gist", "Choose the population");
        await PickAsync("Choose: Population", App.Folder.Write("model.csv", "bh,ns\n10,1.4\n9,1.4\n8,1.4\n"));
        await TypeAsync("Rows", "2");
        await TypeAsync("Columns", "m1=bh, m2=ns");
        await PickAsync("Choose: Your own noise curve", Repository.PathOf("examples/detector-asd.txt"));
        await TypeAsync("Lowest frequency in Hz", "45");
        await SeeAsync("#gist", "detector-asd.txt · 45 Hz");
        Assert.Equal("model.csv", $"{(await FinishAsync("2 searched"))["fileNames"]!["configurations"]}");
    }

    [Fact]
    public async Task Two_banks_of_one_name_are_reviewed_side_by_side()
    {
        await StartAsync("Review a bank");
        await PickAsync("Choose: Template bank", Repository.PathOf("examples/bank.csv"));
        await PickAsync("Add: Template bank", App.Folder.Write("bank.csv", "mass1,mass2\n40,30\n"));
        await PickAsync("Choose: Injections", Repository.PathOf("examples/injections.csv"));
        await TypeAsync("Rows", "5");
        await SeeAsync("#forecast", "Configurations5");
        await SeeAsync("#forecast", "bank.csv as IMRPhenomD, bank (2).csv as IMRPhenomD");
        await FinishAsync("5 searched");
        await SeeAsync("#summary", "paired error");
    }

    [Fact]
    public async Task A_bank_is_built_and_downloaded()
    {
        await StartAsync("Build a bank");
        await TypeAsync("Heavier mass: from", "50");
        await TypeAsync("Lighter mass: from", "50");
        await TypeAsync("Largest spin", "0.1");
        await TabToAsync(Page.Locator("summary"));
        await Page.Keyboard.PressAsync("Enter");
        await TypeAsync("Fresh injections", "100");
        await SeeAsync("#forecast", "Fresh injections100");

        Assert.Equal("[50,60]", (await FinishAsync("done"))["build"]!["m2"]!.ToJsonString());
        await SeeAsync("#summary", "The bank in bank.hdf has");
        Assert.Equal("HDF"u8.ToArray(), (await DownloadAsync("bank.hdf"))[1..4]);
    }

    private async Task StartAsync(string job)
    {
        await OpenAsync();
        await Page.SetViewportSizeAsync(Width, 700);
        await SeeAsync("#verdict", "Ready");
        await TabToAsync(Page.GetByRole(AriaRole.Radio).First);
        while (!await Page.GetByRole(AriaRole.Radio, new() { Name = job }).IsCheckedAsync())
        {
            await Page.Keyboard.PressAsync("ArrowDown");
        }
    }

    /// <summary>Launches, and returns the spec in the manifest.</summary>
    private async Task<JsonNode> FinishAsync(string counts)
    {
        await Expect(Button("Launch")).ToBeEnabledAsync();
        await TabToAsync(Button("Launch"));
        await AssertFitsAsync();
        await Page.Keyboard.PressAsync("Enter");
        await SeeAsync("#summary", "FF");
        await SeeAsync("#counts", counts);
        await AssertFitsAsync();
        await TabToAsync(Button("Download manifest.json"));
        return JsonNode.Parse(await DownloadAsync("manifest.json"))!["spec"]!;
    }

    private async Task AssertFitsAsync() => Assert.Equal(Width, await Page.EvaluateAsync<int>("document.documentElement.scrollWidth"));

    private async Task TabToAsync(ILocator control)
    {
        var element = await control.ElementHandleAsync();
        for (var presses = 0; !await element.EvaluateAsync<bool>(HasFocus); presses++)
        {
            Assert.True(presses < 50, $"Tab does not reach {control}.");
            await Page.Keyboard.PressAsync("Tab");
        }
    }

    /// <summary>Tab selects what a field holds, so typing replaces it.</summary>
    private async Task TypeAsync(string label, string text)
    {
        await TabToAsync(Field(label));
        await Page.Keyboard.TypeAsync(text);
    }

    private async Task PickAsync(string button, string path)
    {
        await TabToAsync(Button(button));
        await (await Page.RunAndWaitForFileChooserAsync(() => Page.Keyboard.PressAsync("Enter"))).SetFilesAsync(path);
        await Expect(Page.Locator(".slot", new() { HasText = "uploading…" })).ToHaveCountAsync(0);
    }
}
