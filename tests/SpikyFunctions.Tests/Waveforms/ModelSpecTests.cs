using System.Text;
using System.Text.Json;
using SpikyFunctions.Contracts;
using SpikyFunctions.Inputs.Files;
using SpikyFunctions.Physics.Signals;
using SpikyFunctions.Sweeps;
using SpikyFunctions.Sweeps.Specs;
using SpikyFunctions.Sweeps.Waveforms;

namespace SpikyFunctions.Tests.Waveforms;

/// <summary>How specs and files name their models.</summary>
public sealed class ModelSpecTests : IDisposable
{
    private const string Heavy = """ "binaries": { "m1": 40, "m2": 30, "spin": 0.5, "kappa": 1 }, "noise": { "curve": "advanced-ligo" } """;

    private readonly TestFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData("spatmplt", "TaylorF2")]
    [InlineData("TaylorF2threePointFivePN", "TaylorF2")]
    [InlineData(" imrphenomd ", "IMRPhenomD")]
    [InlineData("SEOBNRv4pseudoFourPN", "SEOBNRv4")]
    [InlineData("SpinTaylorT2threePointFivePN", "SpinTaylorT5")]
    [InlineData("TaylorF2twoPN", "TaylorF2twoPN")]
    public void A_name_is_found_as_files_spell_it(string name, string spelt)
    {
        RealLal.Require();
        var names = new ModelNames();
        Assert.Equal((spelt, ModelNames.IsBuiltIn(spelt)), (names.Find("model", name).Name, names.LalVersion is null));
    }

    [Theory]
    [InlineData("SPAtmplt:mtotal<4 IMRPhenomD:else", "TaylorF2:mtotal<4 IMRPhenomD:else", false, true)]
    [InlineData("TaylorF2: mtotal <= 4, IMRPhenomD", "TaylorF2:mtotal<=4 IMRPhenomD:else", false, false)]
    [InlineData("IMRPhenomD:mtotal>=4 TaylorF2:mtotal<4", "IMRPhenomD:mtotal>=4 TaylorF2:else", false, true)]
    [InlineData("IMRPhenomD:(mchirp>1)&(mchirp<1.5) TaylorF2:else", "IMRPhenomD:mchirp>1&mchirp<1.5 TaylorF2:else", true, false)]
    public void A_switch_gives_each_template_the_first_model_whose_test_it_passes(string text, string spelt, bool at3, bool at4)
    {
        var choice = new TemplateChoice(text, new());
        var model = choice.In(20, 2048);
        Assert.Equal(
            (spelt, at3, at4),
            (choice.Text, model.HasMerger(new AlignedBinary(1.5, 1.5, 0, 0)), model.HasMerger(new AlignedBinary(2, 2, 0, 0)))
        );
    }

    [Theory]
    [InlineData(""" "signal": { "model": "IMRPhenomXPMH" } """, "signal.model", "IMRPhenomXPHM")]
    [InlineData(""" "signal": { "model": "XPHM" } """, "signal.model", "such as IMRPhenomXPHM")]
    [InlineData(""" "signal": { "model": "SEOBNRv4_ROM" } """, "signal.model", "LAL_DATA_PATH")]
    [InlineData(""" "signal": { "model": "IMRPhenomA" } """, "signal.model", "backwards")]
    [InlineData(""" "signal": { "model": "from-file" } """, "signal.model", "needs a table")]
    [InlineData(""" "signal": { "model": "IMRPhenomXAS" }, "lal": "0.1" """, "lal", "is not this machine's")]
    [InlineData(""" "search": { "templateModel": "IMRPhenomXPHM" } """, "search.templateModel", "precessing")]
    [InlineData(""" "search": { "templateModel": "TaylorF2:mtotal<4" } """, "search.templateModel", "else")]
    [InlineData(""" "search": { "templateModel": "TaylorF2:q<4 IMRPhenomD" } """, "search.templateModel", "q<4")]
    [InlineData(""" "search": { "templateModel": "" } """, "search.templateModel", "else")]
    [InlineData(""" "search": { "templateModel": "from-file" } """, "search.templateModel", "a bank")]
    [InlineData(""" "search": { "templateModel": "IMRPhenomD", "chirps": "2pn" } """, "search.templateModel", "aligned")]
    [InlineData(""" "search": { "templateModel": "IMRPhenomD", "refine": true } """, "search.refine", "named model")]
    public void A_fault_is_named_before_anything_starts(string fields, string field, string mention)
    {
        RealLal.Require();
        var error = Assert.Throws<InputException>(() => Read($"{Heavy}, {fields}"));
        Assert.Equal(field, error.Field);
        Assert.Contains(mention, error.Message);
    }

    [Theory]
    [InlineData(""" "noise": { "curve": "aLIGOZeroDetHighPowr" } """, "aLIGOZeroDetHighPower")]
    [InlineData(""" "noise": { "fLow": 50, "fHigh": 50 } """, "noise.fHigh: 50")]
    [InlineData(""" "signal": { "model": "IMRPhenomD" } """, "has a tilted spin")]
    public void So_is_one_of_the_noise_or_the_spins(string fields, string mention)
    {
        RealLal.Require();
        Assert.Contains(mention, Assert.Throws<InputException>(() => Read($"{Specs.SpecReaderTests.OneBinary}, {fields}")).Message);
    }

    [Theory]
    [InlineData("1.5,1.4,SPAtmplt\n3,2,IMRPhenomD\n30,20,IMRPhenomD", "TaylorF2:mtotal<5 IMRPhenomD:else")]
    [InlineData("30,20,IMRPhenomD", "IMRPhenomD")]
    [InlineData("1.5,1.4,SPAtmplt", null)]
    public void A_bank_may_name_its_own_models(string rows, string? model)
    {
        folder.Write("bank.csv", $"mass1,mass2,approximant\n{rows}");
        Assert.Equal(
            model, Read(Heavy + """, "search": { "bank": "bank.csv", "templateModel": "from-file" } """).Spec.Search.TemplateModel
        );
    }

    [Fact]
    public void Where_a_merger_is_missing_the_warnings_give_the_flags_and_with_them_there_are_none()
    {
        folder.Write("rows.csv", "mass1,mass2,spin1z,spin2z,approximant\n40,30,0,0,IMRPhenomD");
        const string Files = """ "configurations": "rows.csv", "noise": { "curve": "advanced-ligo" }, "search": { "bank": "rows.csv" """;
        var without = string.Join('\n', Read(Files + "}").Notices);
        var with = Read(Files + """, "templateModel": "from-file" }, "signal": { "model": "from-file" } """);

        Assert.All(["--model from-file", "--template-approximant from-file", "--model IMRPhenomD"], flag => Assert.Contains(flag, without));
        Assert.DoesNotContain(with.Notices, notice => notice.StartsWith("Warning", StringComparison.Ordinal));
        Assert.Equal((null, 2048), (with.Spec.Lal, with.Spec.Noise.FHigh));
        Assert.Contains(Read(Heavy + """, "signal": { "model": "IMRPhenomD" } """).Notices, notice =>
            notice.Contains("--template-approximant"));
    }

    [Fact]
    public void Tides_and_eccentricity_reach_the_models_that_have_them_and_the_others_are_counted()
    {
        RealLal.Require();
        folder.Write("bank.csv", "mass1,mass2\n1.5,1.4");
        folder.Write("rows.csv", """
            mass1,mass2,lambda1,lambda2,eccentricity,approximant
            1.5,1.4,0,0,0,TaylorF2
            1.5,1.4,2000,3000,0,TaylorF2
            1.5,1.4,0,0,0,TaylorF2Ecc
            1.5,1.4,0,0,0.1,TaylorF2Ecc
            1.5,1.4,2000,3000,0.1,IMRPhenomD
            """);
        var sweep = Read("""
            "configurations": "rows.csv", "signal": { "model": "from-file" },
            "noise": { "curve": "advanced-ligo", "fLow": 40 }, "search": { "bank": "bank.csv" }
            """);
        var ff = Enumerable.Range(0, 4).Select(row => sweep.Plan.Run(sweep.Configurations[row]).FF).ToList();

        Assert.All([ff[0], ff[2]], plain => Assert.InRange(plain, 0.999, 1));
        Assert.All([ff[1], ff[3]], changed => Assert.InRange(changed, 0.1, 0.95));
        Assert.All(["have tides", "are eccentric"], text =>
            Assert.Contains(sweep.Notices, notice => notice.Contains($"1 of 5 binaries {text}, which IMRPhenomD")));
    }

    [Fact]
    public void A_checked_spec_with_its_blocks_reads_as_itself()
    {
        folder.Write("rows.csv", "mass1,mass2,lambda2,inclination,approximant\n9,2,500,1,SPAtmplt\n9,2,0,1,\n40,30,0,1,IMRPhenomD");
        var sweep =
            Read(""" "configurations": "rows.csv", "signal": { "model": "from-file" }, "search": { "templateModel": "IMRPhenomD" } """);
        var json = JsonSerializer.SerializeToUtf8Bytes(sweep.Spec, ContractJson.Default.SweepSpec);
        var again = SpecReader.Read(json, SpecSource.Network with { FindBlock = digest => sweep.Blocks[digest] });

        Assert.Equal(sweep.Fingerprint, again.Fingerprint);
        Assert.Equal([("TaylorF2", 500), ("IMRPhenomD", null)], again.Configurations.Rows!.Select(row => (row.Model, row.Lambda2)));
        Assert.Contains("names no model", Assert.Single(again.Configurations.Unread).Skipped);
    }

    private Sweep Read(string fields) =>
        SpecReader.Read(Encoding.UTF8.GetBytes($"{{{fields}}}"), new((_, path) => FileContent.Open(folder[path], 1 << 20)!, _ => { }));
}
