using SpikyFunctions.Inputs;
using SpikyFunctions.Physics.Signals;
using SpikyFunctions.Sweeps.Plugins;

namespace SpikyFunctions.Sweeps.Specs;

/// <summary>Reads <c>binaries</c>.</summary>
internal static class BinariesReader
{
    public static BinaryGroup[] Read(SpecNode node, SignalKind signal)
    {
        if (signal.Name == SignalSpec.FromFile)
        {
            throw InputException.Of(
                "signal.model", $"\"{signal.Name}\"", "needs a table of configurations", "a model's name, such as IMRPhenomD"
            );
        }

        var items = node.OneOrMany("""a list such as [{ "m1": 10, "m2": 1.4, "spin": 1, "kappa": 0.4 }]""");
        var groups = Array.ConvertAll(items, item => ReadGroup(item, signal));
        var count = groups.Sum(g =>
            new[] { g.M1, g.M2, g.Spin, g.Kappa, g.Spin2, g.Kappa2, g.Phi12, g.Lambda1, g.Lambda2, g.Eccentricity }
                .Aggregate(1.0, (n, list) => n * (list?.Length ?? 1))
        );
        return count <= Limits.Binaries
            ? groups
            : throw InputException.Of(node.Path, $"{count} binaries", "are too many", $"at most {Limits.Binaries}");
    }

    private static BinaryGroup ReadGroup(SpecNode node, SignalKind signal)
    {
        var binary = node.Object("m1", "m2", "spin", "kappa", "spin2", "kappa2", "phi12", "lambda1", "lambda2", "eccentricity");
        double[]? Optional(SignalEffects needs, string field, Interval allowed)
        {
            SignalReader.RefuseWithout(needs, binary[field], signal);
            return binary[field].IsGiven ? binary[field].Numbers(allowed) : null;
        }

        double[]? OfSecondSpin(string field, Interval allowed, double usual) =>
            Optional(SignalEffects.SecondSpin, field, allowed) ?? (signal.HasTwoSpins ? [usual] : null);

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
            Lambda1 = Optional(SignalEffects.Named, "lambda1", Interval.Deformability),
            Lambda2 = Optional(SignalEffects.Named, "lambda2", Interval.Deformability),
            Eccentricity = Optional(SignalEffects.Named, "eccentricity", Interval.Eccentricity),
        };
        Feasibility.CheckMassOrder(group.M1.Min(), group.M2.Max(), binary["m2"].Path);
        return group;
    }
}
