using SpikyFunctions.Inputs;
using SpikyFunctions.Sweeps.Plugins;

namespace SpikyFunctions.Sweeps.Specs;

/// <summary>Reads <c>binaries</c>.</summary>
internal static class BinariesReader
{
    public static BinaryGroup[] Read(SpecNode node, SignalKind signal)
    {
        var items = node.OneOrMany("""a list such as [{ "m1": 10, "m2": 1.4, "spin": 1, "kappa": 0.4 }]""");
        var groups = Array.ConvertAll(items, item => ReadGroup(item, signal));
        var count = groups.Sum(g =>
            new[] { g.M1, g.M2, g.Spin, g.Kappa, g.Spin2, g.Kappa2, g.Phi12 }.Aggregate(1.0, (n, list) => n * (list?.Length ?? 1))
        );
        return count <= Limits.Binaries
            ? groups
            : throw InputException.Of(node.Path, $"{count} binaries", "are too many", $"at most {Limits.Binaries}");
    }

    private static BinaryGroup ReadGroup(SpecNode node, SignalKind signal)
    {
        var binary = node.Object("m1", "m2", "spin", "kappa", "spin2", "kappa2", "phi12");
        double[]? OfSecondSpin(string field, Interval allowed, double usual)
        {
            if (!signal.HasTwoSpins)
            {
                SignalReader.RefuseWithOneSpin(binary[field], signal);
                return null;
            }

            return binary[field].IsGiven ? binary[field].Numbers(allowed) : [usual];
        }

        var group = new BinaryGroup(
            binary["m1"].Numbers(Interval.Mass),
            binary["m2"].Numbers(Interval.Mass),
            binary["spin"].Numbers(Interval.Spin),
            binary["kappa"].Numbers(Interval.Cosine)
        )
        {
            Spin2 = OfSecondSpin("spin2", Interval.Spin, 0),
            Kappa2 = OfSecondSpin("kappa2", Interval.Cosine, 1),
            Phi12 = OfSecondSpin("phi12", Interval.Angle, 0),
        };
        Feasibility.CheckMassOrder(group.M1.Min(), group.M2.Max(), binary["m2"].Path);
        return group;
    }
}
