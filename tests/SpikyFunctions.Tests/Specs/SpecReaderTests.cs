using System.Text;
using SpikyFunctions.Contracts;
using SpikyFunctions.Sweeps;
using SpikyFunctions.Sweeps.Specs;

namespace SpikyFunctions.Tests.Specs;

public class SpecReaderTests
{
    internal const string OneBinary = """ "binaries": [{ "m1": 10, "m2": 1.4, "spin": 1, "kappa": 0.4 }] """;

    [Fact]
    public void Defaults_are_the_papers()
    {
        var spec = Read($"{{{OneBinary}}}").Spec;
        Assert.Equal(("", 2000, 1UL, 1), (spec.Name, spec.Orientations, spec.Seed, spec.ConfigurationsPerMessage));
        Assert.Equal(
            ("newtonian", false, "initial-ligo", 40.0),
            (spec.Signal.Phasing, spec.Signal.Thomas, spec.Noise.Curve, spec.Noise.FLow)
        );
        Assert.Equal((false, false, 0.01), (spec.Search.Amplitude, spec.Search.Refine, spec.Search.SpikeThreshold));
    }

    [Fact]
    public void Lists_multiply_out_with_kappa_fastest()
    {
        var sweep = Read(
            """
            { "binaries": [{ "m1": 10, "m2": 1.4, "spin": [1, 0.5], "kappa": [0.4, -1] }, { "m1": 7, "m2": 3, "spin": 0, "kappa": 1 }],
              "orientations": 3 }
            """
        );
        Assert.Equal(
            [(1, 0.4), (1, -1), (0.5, 0.4), (0.5, -1), (0, 1)],
            sweep.Configurations.Counts.Select(count => (count.Binary.Spin, count.Binary.Kappa))
        );
        Assert.Equal((15, 2, 1), (sweep.Total, sweep.Configurations[7].BinaryNumber, sweep.Configurations[7].Index));
        Assert.Equal(sweep.Configurations[1].Orientation, sweep.Configurations[7].Orientation);
    }

    [Theory]
    [InlineData("utf-8")]
    [InlineData("utf-16")]
    public void A_spec_as_people_type_it_means_the_same(string name)
    {
        var encoding = Encoding.GetEncoding(name);
        var typed =
            "// mine\r\n{ \"Binaries\": [{ \"M1\": \"10\", \"m2\": 1.4, /* full */ \"spin\": 1, \"KAPPA\": \" 0.4\", },], "
            + "\"orientations\": \"2e3\", \"noise\": { \"Curve\": \"Initial-LIGO\" }, }";
        Assert.Equal(
            Read($"{{{OneBinary}}}").Fingerprint,
            SpecReader.Read([.. encoding.GetPreamble(), .. encoding.GetBytes(typed)]).Fingerprint
        );
    }

    [Theory]
    [InlineData("initial-ligo-srd", 40)]
    [InlineData("advanced-ligo", 20)]
    public void The_band_begins_where_the_curve_suggests(string curve, double fLow) =>
        Assert.Equal(fLow, Read($$"""{ {{OneBinary}}, "noise": { "curve": "{{curve}}" } }""").Spec.Noise.FLow);

    [Fact]
    public void The_largest_seed_keeps_every_digit() =>
        Assert.Equal(ulong.MaxValue, Read($$"""{ {{OneBinary}}, "seed": 18446744073709551615 }""").Spec.Seed);

    [Theory]
    [InlineData(""" "orientation": 5 """, "orientation", "no such field. Did you mean \"orientations\"?")]
    [InlineData(""" "f_low": 5 """, "f_low", "Did you mean \"noise.fLow\"?")]
    [InlineData(""" "colour": 5 """, "colour", "no such field. The fields")]
    [InlineData(""" "configurations": [] """, "binaries", "cannot go with configurations")]
    [InlineData(""" "noise": { "table": [[20, 1e-44], [10, 1e-44]] } """, "noise.table[1][0]", "above 20")]
    [InlineData(""" "noise": { "kind": "asd" } """, "noise.kind", "describes a file")]
    [InlineData(""" "noise": { "high": 5 } """, "noise.high", "fLow")]
    [InlineData(""" "orientations": 0 """, "orientations", "from 1")]
    [InlineData(""" "orientations": 2.5 """, "orientations", "whole number")]
    [InlineData(""" "orientations": 1e400 """, "orientations", "1e400")]
    [InlineData(""" "seed": -1 """, "seed", "-1")]
    [InlineData(""" "seed": 1, "seed": 2 """, "seed", "once")]
    [InlineData(""" "name": ["a"] """, "name", "text")]
    [InlineData(""" "name": "\ud800" """, "name", "text")]
    [InlineData(""" "signal": 3 """, "signal", "object")]
    [InlineData(""" "signal": { "phasing": "3pn" } """, "signal.phasing", "newtonian")]
    [InlineData(""" "signal": { "thomas": "maybe" } """, "signal.thomas", "true or false")]
    [InlineData(""" "noise": { "fLow": 386 } """, "noise.fLow", "ISCO")]
    [InlineData(""" "search": { "spikeThreshold": 0 } """, "search.spikeThreshold", "0.0001")]
    [InlineData(""" "configurationsPerMessage": 20001 """, "configurationsPerMessage", "20000")]
    public void A_bad_field_is_named_with_what_is_allowed(string member, string field, string mention) =>
        AssertRefused($"{{{OneBinary}, {member}}}", field, mention);

    [Theory]
    [InlineData("{}", "binaries", "missing")]
    [InlineData("[]", "spec", "object")]
    [InlineData("", "line 1", "empty")]
    [InlineData("{\n  \"seed\": 1\n  \"name\": \"x\" }", "line 3", "not valid JSON")]
    [InlineData("""{ "binaries": [] }""", "binaries", "a list such as")]
    [InlineData("""{ "binaries": [{ "m1": 10, "m2": 1.4, "spin": 1 }] }""", "binaries[0].kappa", "missing")]
    [InlineData("""{ "binaries": [{ "m1": 10, "m2": 1.4, "spin": 1, "kappa": [0, 1.01] }] }""", "binaries[0].kappa[1]", "-1 to 1")]
    [InlineData("""{ "binaries": [{ "m1": 10, "m2": 1.4, "spin": "NaN", "kappa": 0 }] }""", "binaries[0].spin", "0 to 1")]
    [InlineData("""{ "binaries": [{ "m1": 1.4, "m2": 10, "spin": 1, "kappa": 0 }] }""", "binaries[0].m2", "spins")]
    [InlineData(
        """{ "binaries": [{ "m1": 10, "m2": 1.4, "spin": 1, "kappa": [0, 1] }], "orientations": 200000000 }""",
        "orientations",
        "at most 200000000"
    )]
    [InlineData(
        """{ "binaries": [{ "m1": 9, "m2": 3, "spin": 1, "kappa": 0 }], "search": { "grids": "paper" } }""",
        "search.grids",
        "auto"
    )]
    [InlineData(
        """
        { "binaries": [{ "m1": 1, "m2": 1, "spin": 1, "kappa": 0 }], "signal": { "phasing": "2pn" },
          "search": { "placement": "lattice" }, "noise": { "curve": "advanced-ligo", "fLow": 10 } }
        """,
        "noise.fLow",
        "a higher fLow"
    )]
    [InlineData(
        """
        { "binaries": [{ "m1": 1, "m2": 1, "spin": 1, "kappa": 0 }], "noise": { "curve": "advanced-ligo" },
          "configurationsPerMessage": 20000, "orientations": 20000 }
        """,
        "configurationsPerMessage",
        "at most"
    )]
    [InlineData("""{ "name": [[[[[[[[[[[[[[[[[1]]]]]]]]]]]]]]]]] }""", "line 1", "depth")]
    public void A_bad_spec_is_refused_at_its_field_or_line(string spec, string field, string mention) =>
        AssertRefused(spec, field, mention);

    internal static Sweep Read(string spec) => SpecReader.Read(Encoding.UTF8.GetBytes(spec));

    internal static void AssertRefused(string spec, string field, string mention)
    {
        var refusal = Assert.Throws<InputException>(() => Read(spec));
        Assert.Equal(field, refusal.Field);
        Assert.StartsWith(field, refusal.Message);
        Assert.Contains(mention, refusal.Message);
    }
}
