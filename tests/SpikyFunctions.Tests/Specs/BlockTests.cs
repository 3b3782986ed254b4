using System.Text;
using System.Text.Json;
using SpikyFunctions.Contracts;
using SpikyFunctions.Inputs.Populations;
using SpikyFunctions.Sweeps.Specs;

namespace SpikyFunctions.Tests.Specs;

public class BlockTests
{
    private static readonly ConfigurationSpec Row = new(10, 1.4, 0.5, -0.25, null, 1, null, null, null);

    [Fact]
    public void Rows_come_back_from_their_blocks_as_they_went_in()
    {
        ConfigurationSpec[] rows = [.. Enumerable.Range(0, 50_003).Select(k => Row with { Index = 2 * k, Weight = k })];
        var packed = new PackedRows(PackedRows.Pack(rows, [new("no m2", 1)]));

        Assert.Equal(rows, packed);
        Assert.Equal(new SkippedRecord("no m2", 1), Assert.Single(packed.Skipped));
    }

    [Fact]
    public void A_version_1_block_opens()
    {
        var header = """{"formatVersion":1,"columns":["a","b"],"rows":1,"skipped":[{"skipped":"why","index":3}]}""" + "\n";
        var block = new NumberBlock(
            [.. Encoding.UTF8.GetBytes(header), .. Convert.FromHexString("000000000000F83F000000000000F8FF")],
            ["a", "b"]
        );
        Assert.Equal((1.5, double.NaN, 3), (block[0, 0], block[0, 1], block.Header.Skipped[0].Index));
    }

    [Fact]
    public void The_app_finds_in_the_blocks_the_sweep_that_the_command_line_read()
    {
        var block = PackedRows.Pack([Row with { Index = 1 }], [new("no m2", 0)]).Single();
        var sweep = Read(block);

        Assert.Equal((1, 1, 2), (sweep.Total, sweep.Configurations[0].Index, StoredSpec.Of(sweep.Spec).FormatVersion));
        Assert.Equal(
            sweep.Fingerprint,
            SpecReader.Read(JsonSerializer.SerializeToUtf8Bytes(sweep.Spec, ContractJson.Default.SweepSpec), Holding(block)).Fingerprint
        );
    }

    [Fact]
    public void A_block_that_is_missing_cut_short_or_out_of_range_is_refused()
    {
        var whole = PackedRows.Pack([Row], []).Single();
        byte[][] faulty =
        [
            whole[..^1],
            whole[..20],
            "null\n"u8.ToArray(),
            .. PackedRows.Pack([Row with { Spin = 2 }], []),
            .. PackedRows.Pack([Row with { M2 = 11 }], []),
        ];

        Assert.All(faulty, block => Assert.Contains("cannot be used", Assert.Throws<InputException>(() => Read(block)).Message));
        SpecReaderTests.AssertRefused($$"""{ "configurationBlocks": ["{{Digest.Of(whole)}}"] }""", "configurationBlocks[0]", "uploaded");
    }

    private static SpecSource Holding(byte[] block) =>
        SpecSource.Network with
        {
            FindBlock = digest => digest == Digest.Of(block) ? block : null,
        };

    private static Sweeps.Sweep Read(byte[] block) =>
        SpecReader.Read(Encoding.UTF8.GetBytes($$"""{ "configurationBlocks": ["{{Digest.Of(block)}}"] }"""), Holding(block));
}
