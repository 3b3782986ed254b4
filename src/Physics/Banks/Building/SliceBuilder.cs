using SpikyFunctions.Physics.Banks.Listed;
using SpikyFunctions.Physics.Signals;

namespace SpikyFunctions.Physics.Banks.Building;

/// <summary>Places the templates of one slice of a bank. docs/physics/methods.md has the method.</summary>
/// <param name="space">The templates, the detector and the minimal match.</param>
/// <param name="kept">The templates that are in the bank already. Those far from the slice are passed over.</param>
/// <param name="cancellation">Stops it.</param>
internal sealed class SliceBuilder(TemplateSpace space, IEnumerable<BankTemplate> kept, CancellationToken cancellation)
{
    /// <summary>About how many waveforms are made for each template that is placed, and the seconds that all else takes for each.</summary>
    public const double Waveforms = 110, Seconds = 1.2e-3;

    /// <summary>The strides of the sketches that choose templates, and of those that judge them, whose errors must differ.</summary>
    private const int Coarse = 2, Fine = 6;

    /// <summary>How many proposals there are for each template of a rough bank, where 1% may be missed.</summary>
    private const double Proposals = 50;

    /// <summary>These take about 300 MB.</summary>
    private const int MostProposals = 250_000;

    /// <summary>A template's price begins at this many times the proposals for each template, and never falls below the second.</summary>
    private const float Dearest = 1.6f, Cheapest = 0.3f;

    private float Allowed => (float)(1 - space.MinimalMatch);

    /// <summary>Templates that leave at most the share <see cref="Slice.Missed"/> of a slice under the minimal match.</summary>
    /// <remarks>It gives the best that it finds, even where that misses more.</remarks>
    public List<AlignedBinary> Cover(BankRegion region, Slice slice, ulong seed)
    {
        var sampler = new RegionSampler(region, space.Slowness, slice.Range, seed);
        var fresh = sampler.Draw((int)Math.Max(8 * slice.Templates, 50 / slice.Missed));
        if (fresh.Count == 0)
        {
            return [];
        }

        var (near, test) = (KeptNear(fresh), new CoverageTest(TreeOf(fresh, Fine), Allowed));
        test.Keep(near);
        if (test.MissedBy([]) == 0)
        {
            return [];
        }

        var rough = test.RoughBank().ConvertAll(place => fresh[place]);
        for (var wanted = Proposals * Math.Pow(0.01 / slice.Missed, 0.7) * rough.Count + 3000; ; wanted *= 2.5)
        {
            // A third lie where templates are dense, so that corners in which few binaries fall are not neglected.
            var third = (int)Math.Min(wanted, MostProposals) / 3;
            List<AlignedBinary> proposals = [.. sampler.Draw(2 * third), .. sampler.Draw(third, rough)];
            var (templates, missed) = Choose(proposals, near, test, Dearest * proposals.Count / rough.Count, slice.Missed);
            if (missed <= 1.3 * slice.Missed || wanted >= MostProposals)
            {
                return templates;
            }
        }
    }

    /// <summary>Few of some proposals, such that each has a template within the mismatch that it allows.</summary>
    public List<AlignedBinary> Cover(List<AlignedBinary> proposals, IReadOnlyList<double> allowed)
    {
        var tree = TreeOf(proposals, Fine);
        var covering = new Covering(tree, Loss.OfEach(tree, allowed), KeptNear(proposals));
        covering.Fill(price: 0.5f);
        covering.Settle(price: 0.5f);
        return [.. covering.Chosen.Select(place => proposals[place])];
    }

    /// <summary>Lowers the price of a template until the test is passed.</summary>
    private (List<AlignedBinary> Templates, double Missed) Choose(
        List<AlignedBinary> proposals, List<BankTemplate> near, CoverageTest test, float price, double goal)
    {
        var covering = new Covering(TreeOf(proposals, Coarse), Loss.OfSamples(Allowed), near);
        while (true)
        {
            // Too many are added at first. As they make room for one another, it shows which are needless.
            cancellation.ThrowIfCancellationRequested();
            covering.Fill(price / 2);
            covering.Settle(price / 2);
            covering.Settle(price);
            covering.Settle(price);
            List<AlignedBinary> templates = [.. covering.Chosen.Select(place => proposals[place])];
            var missed = test.MissedBy(templates.Select(binary => new BankTemplate(binary, 0, 0)));
            if (missed <= goal || price <= Cheapest)
            {
                return (templates, missed);
            }

            price *= (float)Math.Clamp(0.97 * goal / missed, 0.6, 0.9);
        }
    }

    private ProposalTree TreeOf(List<AlignedBinary> binaries, int stride) =>
        new(new(space, [.. binaries.Where((_, k) => k % (binaries.Count / 64 + 1) == 0)], stride), binaries, cancellation);

    private List<BankTemplate> KeptNear(List<AlignedBinary> binaries)
    {
        var slowness = space.Slowness;
        var own = binaries.ConvertAll(slowness.Of);
        var margin = Math.Min(1, 2 * (own.Max() - own.Min()) + 0.02);
        var range = new Extent(own.Min() - margin, own.Max() + margin);
        return [.. kept.Where(template => range.Holds(slowness.Of(template.Binary)))];
    }
}
