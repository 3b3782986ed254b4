using System.Text.Json.Nodes;
using SpikyFunctions.Tests.Commands;

namespace SpikyFunctions.Tests.Formats;

/// <summary>Whatever rests on PureHDF's private names or on our own filters, and is not in the files of <c>BinaryTableTests</c>.</summary>
public class Hdf5ReachTests
{
    /// <summary>
    /// The first two groups store links in different ways, and in each, spin is a soft link and kappa an external one. The third has a long
    /// double and an enumeration, and the last a shuffled chunk that LZF could not shrink.
    /// </summary>
    [Theory]
    [InlineData("compact")]
    [InlineData("dense")]
    [InlineData("types")]
    [InlineData("unshrunk")]
    public async Task A_group_gives_its_own_two_columns_and_follows_no_link(string group)
    {
        var call = await InspectAsync(group);
        Assert.True(call.Status == 0, call.Error);

        var read = JsonNode.Parse(call.Out)!;
        Assert.Equal((2, 2), ((int)read["rows"]!, read["columns"]!.AsObject().Count));
        Assert.Equal((10.5, 2.0), ((double)read["first"]!["m1"]!, (double)read["first"]!["m2"]!));
    }

    [Theory]
    [InlineData("external", "keeps its columns in other files")]
    [InlineData("scaled", "HDF5 filter 6")]
    [InlineData("swollen", "damaged")]
    public async Task Data_in_another_file_an_unknown_filter_and_a_chunk_beyond_its_size_are_refused(string group, string reason) =>
        (await InspectAsync(group)).AssertBadInput(reason);

    private static Task<Call> InspectAsync(string group) =>
        Call.SpikyAsync("inspect", Repository.PathOf("tests/Data/hdf5/reaches.h5"), "--json", "--group", group);
}
