namespace SpikyFunctions.StackTests.Hosts;

public class HostFlagTests
{
    [Theory]
    [InlineData("serve --hosts 0", "--hosts", "from 1 to 16")]
    [InlineData("serve --hosts 17", "17", "from 1 to 16")]
    [InlineData("serve --hosts three", "three", "from 1 to 16")]
    [InlineData("add-host", "--url", "the address that spiky serve has printed")]
    [InlineData("add-host --url 7071", "7071", "the address that spiky serve has printed")]
    [InlineData("host", "Only spiky serve starts a host", "spiky add-host")]
    public async Task Bad_input_is_refused_with_what_is_allowed(string line, string fault, string allowed)
    {
        await using var spiky = new SpikyProcess(line.Split(' '), ("SPIKY_URL", ""));
        await spiky.AssertExitAsync(2);
        Assert.Contains(fault, spiky.Error);
        Assert.Contains(allowed, spiky.Error);
    }

    [Fact]
    public async Task A_stack_that_scales_by_itself_has_one_host()
    {
        await using var spiky = new SpikyProcess(["serve", "--hosts", "2"], ("SPIKY_SCALE", "true"));
        await spiky.AssertExitAsync(2);
        Assert.Contains("cannot go with SPIKY_SCALE", spiky.Error);
    }
}
