using SpikyFunctions.Contracts;
using SpikyFunctions.Sweeps.Files.Text;
using SpikyFunctions.Sweeps.Populations;

namespace SpikyFunctions.Sweeps.Files;

/// <summary>Tells whether a file is a population, a bank or a noise curve, and reads it as that.</summary>
internal static class FileInspection
{
    private const string Field = "FILE";

    public static Inspection Of(PopulationRequest request)
    {
        var notices = new List<string>();
        request = request with { Content = FileKinds.Unpacked(Field, request.Name, request.Content) };
        if (NoiseInspection.IsPsdDocument(request.Content))
        {
            return OfNoise(request);
        }

        var table = PopulationFile.Open(Field, request, notices.Add);
        var choice = new ColumnChoice(table, request);
        if (table is TextTable && table.Titles.Count > 0 && request.Columns.Count == 0 && !choice.SuggestsMasses)
        {
            return OfNoise(request);
        }

        // What is assumed of a population's signals does not hold for templates.
        var isBank = IsBank(table, choice);
        var (population, columns) = PopulationFile.Read(table, request, isBank ? _ => { } : notices.Add);
        var row = population.Rows[0];
        (string Name, double? Value)[] first = isBank
            ? [("m1", row.M1), ("m2", row.M2), ("spin1z", row.Spin * row.Kappa), ("spin2z", row.Spin2 * row.Kappa2)]
            :
            [
                ("m1", row.M1), ("m2", row.M2), ("spin", row.Spin), ("kappa", row.Kappa), ("spin2", row.Spin2), ("kappa2", row.Kappa2),
                ("phi12", row.Phi12), ("cosTheta", row.CosTheta), ("phi", row.Phi), ("cosThetaJ", row.CosThetaJ), ("phiJ", row.PhiJ),
                ("alpha", row.Alpha), ("fRef", row.FRef), ("weight", row.Weight),
            ];
        var given = first.Where(field => field.Value is not null).ToDictionary(field => field.Name, field => field.Value!.Value);
        return new Inspection(isBank ? "bank" : "population", table.RowCount, columns, given, notices);
    }

    private static bool IsBank(ITable table, ColumnChoice choice) =>
        table.Group == "sngl_inspiral"
        || choice.HasTitle("templatehash", "templateduration", "templateid")
        || (choice.Has(Quantity.FLower)
            && !GeometryColumns.AreOffered(choice)
            && !choice.HasAny([Quantity.Spin, Quantity.Spin1X, Quantity.Redshift, .. GeometryColumns.Ours]));

    private static Inspection OfNoise(PopulationRequest request)
    {
        var notices = new List<string>();
        var (rows, columns, frequency, psd) = NoiseInspection.Of(request.Name, request.Content, notices.Add);
        return new Inspection("noise", rows, columns, new Dictionary<string, double> { ["frequency"] = frequency, ["psd"] = psd }, notices);
    }
}
