using SpikyFunctions.Inputs;
using SpikyFunctions.Inputs.Populations;
using SpikyFunctions.Physics.Signals;
using SpikyFunctions.Sweeps.Plugins;

namespace SpikyFunctions.Sweeps.Specs;

/// <summary>Reads the fields of one configuration in a spec. They are the columns of a block.</summary>
internal static class ConfigurationFields
{
    private static readonly Dictionary<string, Interval> Allowed = PackedRows.Columns.ToDictionary();

    public static ConfigurationSpec Read(SpecNode node, SignalKind signal, Func<SpecNode, string?> readModel)
    {
        var row = node.Object([.. Allowed.Keys]);
        double Required(string field) => row[field].Number(Allowed[field]);
        double? Optional(string field, SignalEffects needs = SignalEffects.None)
        {
            SignalReader.RefuseWithout(needs, row[field], signal);
            return row[field].OptionalNumber(Allowed[field]);
        }

        double? OfSecondSpin(string field, double? usual) =>
            Optional(field, SignalEffects.SecondSpin) ?? (signal.HasTwoSpins ? usual : null);
        var read = new ConfigurationSpec(
            Required("m1"), Required("m2"), Required("spin"), Required("kappa"),
            Optional("cosTheta"), Optional("phi"), Optional("cosThetaJ"), Optional("phiJ"), Optional("alpha")
        )
        {
            Spin2 = OfSecondSpin("spin2", 0),
            Kappa2 = OfSecondSpin("kappa2", 1),
            Phi12 = OfSecondSpin("phi12", 0),
            FRef = OfSecondSpin("fRef", null),
            Lambda1 = Optional("lambda1", SignalEffects.Named),
            Lambda2 = Optional("lambda2", SignalEffects.Named),
            Eccentricity = Optional("eccentricity", SignalEffects.Named),
            OrbitalPhase = Optional("orbitalPhase", SignalEffects.Named),
            Model = readModel(row["model"]),
            Index = row["index"].Count(0, int.MaxValue),
            Weight = Optional("weight"),
        };
        Feasibility.CheckMassOrder(read.M1, read.M2, row["m2"].Path);
        return read;
    }
}
