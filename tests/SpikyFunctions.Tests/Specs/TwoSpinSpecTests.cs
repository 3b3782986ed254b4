using System.Text.Json;
using SpikyFunctions.Contracts;
using SpikyFunctions.Physics.Banks.Lattice;
using SpikyFunctions.Sweeps;

namespace SpikyFunctions.Tests.Specs;

public class TwoSpinSpecTests
{
    private const string TwoSpins = """ "signal": { "model": "spin-taylor-t4" } """;

    [Theory]
    [InlineData("""{ "binaries": { "m1": 9, "m2": 2, "spin": 1, "kappa": 0, "spin2": 0.1 } }""", "binaries.spin2", "spin-taylor-t4")]
    [InlineData("""{ "configurations": [{ "m1": 9, "m2": 2, "spin": 1, "kappa": 0, "fRef": 20 }] }""", "configurations[0].fRef", "simple")]
    [InlineData("""{ BINARY, "signal": { "fRef": 20 } }""", "signal.fRef", "simple")]
    [InlineData("""{ BINARY, "signal": { "model": "spin-taylor-t4", "thomas": true } }""", "signal.thomas", "spin-taylor-t4")]
    [InlineData("""{ BINARY, "signal": { "model": "spin-taylor-t4", "phasing": "2pn" } }""", "signal.phasing", "spin-taylor-t4")]
    [InlineData("""{ BINARY, "search": { "chirps": "aligned", "amplitude": true } }""", "search.amplitude", "placed by the metric")]
    [InlineData(
        """{ BINARY, "search": { "chirps": "aligned", "grids": { "tc": { "count": 3 } } } }""",
        "search.grids",
        "placed by the metric"
    )]
    [InlineData("""{ BINARY, "search": { "placement": "metric" } }""", "search.placement", "newtonian")]
    [InlineData("""{ BINARY, "search": { "steps": 4 } }""", "search.steps", "from 1 to 3")]
    public void A_combination_that_means_nothing_is_refused_by_name(string spec, string field, string mention) =>
        SpecReaderTests.AssertRefused(spec.Replace("BINARY", SpecReaderTests.OneBinary), field, mention);

    [Fact]
    public void The_lists_of_the_second_spin_multiply_out_after_kappa()
    {
        var sweep = SpecReaderTests.Read(
            $$"""{ "binaries": { "m1": 9, "m2": 2, "spin": 1, "kappa": [0, 1], "spin2": [0.1, 0.2], "phi12": [1, 2] }, {{TwoSpins}} }"""
        );
        Assert.Equal(
            [(0, 0.1, 1, 1), (0, 0.1, 1, 2), (0, 0.2, 1, 1), (0, 0.2, 1, 2), (1, 0.1, 1, 1)],
            sweep
                .Configurations.Counts.Take(5)
                .Select(count => count.Binary is { Second: var (spin, kappa, phi) } b ? (b.Kappa, spin, kappa, phi) : default)
        );
    }

    [Theory]
    [InlineData("", 1)]
    [InlineData(""", "signal": { "model": "simple", "phasing": "2pn" }, "search": { "chirps": "2pn", "steps": 3 }""", 1)]
    [InlineData(""", "signal": { "phasing": "2pn" }, "search": { "grids": "auto" }""", 2)]
    [InlineData(""", "search": { "steps": 1 }""", 2)]
    [InlineData($", {TwoSpins}", 2)]
    public void Only_a_spec_that_an_old_worker_would_run_wrongly_is_stored_as_version_2(string more, int version)
    {
        var sweep = SpecReaderTests.Read($$"""{ {{SpecReaderTests.OneBinary}}{{more}} }""");
        var again = SpecReaderTests.Read(JsonSerializer.Serialize(sweep.Spec, ContractJson.Default.SweepSpec));
        Assert.Equal((version, sweep.Fingerprint), (StoredSpec.Of(sweep.Spec).FormatVersion, again.Fingerprint));
    }

    [Fact]
    public void A_stored_spec_with_no_placement_keeps_its_lattice()
    {
        var spec = SpecReaderTests
            .Read($$"""{ {{SpecReaderTests.OneBinary}}, "signal": { "phasing": "2pn" }, "noise": { "fLow": 45 } }""")
            .Spec;
        Assert.IsNotType<LatticeBank>(new Sweep(spec).Plan.Search.Bank);
        Assert.IsType<LatticeBank>(new Sweep(spec with { Search = spec.Search with { Placement = null } }).Plan.Search.Bank);
    }
}
