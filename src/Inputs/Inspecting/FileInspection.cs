using System.Text.RegularExpressions;
using SpikyFunctions.Inputs.Banks;
using SpikyFunctions.Inputs.Files;
using SpikyFunctions.Inputs.Noise;
using SpikyFunctions.Inputs.Populations;
using SpikyFunctions.Inputs.Tables;
using SpikyFunctions.Inputs.Tables.Hdf5;
using SpikyFunctions.Inputs.Tables.LigoLw;
using SpikyFunctions.Inputs.Tables.Text;
using SpikyFunctions.Physics.Noise;

namespace SpikyFunctions.Inputs.Inspecting;

/// <summary>Tells whether a file is a population, a bank or a noise curve, and reads it as that.</summary>
internal static partial class FileInspection
{
    public const string Field = TableRequest.Argument;

    public static Inspection Of(PopulationRequest request)
    {
        var (name, content, _, _) = request;
        if (
            FileKinds.BinaryKind(content.Span) == FileKinds.NumPyKind
            || (LigoLwDocument.Recognises(content.Span) && LigoLwCurves.ComeFirstIn(new(content, Field, name)))
        )
        {
            return OfNoise(request);
        }

        var notices = new List<string>();
        request = request with { ListsHarmless = true };
        var table = PopulationFile.Open(Field, request, notices.Add);
        var choice = new ColumnChoice(table, request);
        return request.Columns.Count == 0 && !choice.SuggestsMasses && HoldsNoise(table, request) ? OfNoise(request)
            : IsBank(table, choice) ? OfBank(request)
            : OfPopulation(table, request, notices);
    }

    private static bool HoldsNoise(ITable table, PopulationRequest request) =>
        table switch
        {
            TextTable => new TextLines(request.Name, request.Content).Pieces().Any(SignOfNoise().IsMatch),
            Hdf5Table => Hdf5Curves.In(request.Name, request.Content).Count > 0,
            _ => false,
        };

    private static bool IsBank(ITable table, ColumnChoice choice) =>
        table.Group == "sngl_inspiral"
        || choice.HasTitle("templatehash", "templateduration", "templateid")
        || (choice.Has(Quantity.FLower)
            && !GeometryColumns.AreOffered(choice)
            && !choice.HasTitle("tc")
            && !choice.HasAny([Quantity.Spin, Quantity.Spin1X, Quantity.Redshift, Quantity.Distance, .. GeometryColumns.Ours]));

    private static Inspection OfPopulation(ITable table, PopulationRequest request, List<string> notices)
    {
        var (population, columns) = PopulationFile.Read(table, request, notices.Add);
        var row = population.Rows[0];
        (string Name, double? Value)[] first =
        [
            ("m1", row.M1), ("m2", row.M2), ("spin", row.Spin), ("kappa", row.Kappa), ("spin2", row.Spin2), ("kappa2", row.Kappa2),
            ("phi12", row.Phi12), ("cosTheta", row.CosTheta), ("phi", row.Phi), ("cosThetaJ", row.CosThetaJ), ("phiJ", row.PhiJ),
            ("alpha", row.Alpha), ("fRef", row.FRef), ("weight", row.Weight),
        ];
        var given = first.Where(field => field.Value is not null).ToDictionary(field => field.Name, field => field.Value!.Value);
        return new Inspection("population", table.RowCount, columns, given, notices);
    }

    private static Inspection OfBank(PopulationRequest request)
    {
        var notices = new List<string>();
        var bank = new BankFile(request, notices.Add);
        bank.Describe(detector: null);
        var (m1, m2, spin1z, spin2z) = bank.Templates[0].Binary;
        var first = new Dictionary<string, double> { ["m1"] = m1, ["m2"] = m2, ["spin1z"] = spin1z, ["spin2z"] = spin2z };
        return new Inspection("bank", bank.Templates.Length, bank.Columns, first, notices);
    }

    /// <summary>The file's first curve. Its rows include one at 0 Hz, which is not used; the first values are those above it.</summary>
    private static Inspection OfNoise(PopulationRequest request)
    {
        var (name, notices) = (request.Name, new List<string>());
        var file = new NoiseFile(name, request.Content);
        var curve = file.Curves[0];
        var (table, rows) = file.Read(curve, kind: null, request.FLow, notices.Add);
        if (file.Curves.Count > 1)
        {
            var field = curve.Column is null ? "detector" : "column";
            notices.Add($"{name} also has {NoiseFile.NamesOf(file.Curves.Skip(1))}; choose with noise.{field} (or --{field}).");
        }

        var end = Array.FindLast(NoiseLevels.Silenced(table, notices.Add), row => TabulatedNoise.IsMeasurement(row[1]))?[0] ?? 0;
        if (end <= request.FLow)
        {
            notices.Add($"{NoticeText.Warning}{name} is too short: it ends at {end:G6} Hz, and the band usually begins at "
                + $"{request.FLow} Hz.");
        }

        var columns = new Dictionary<string, string> { ["frequency"] = curve.FrequencyName, ["psd"] = curve.Name };
        var first = new Dictionary<string, double> { ["frequency"] = table[0][0], ["psd"] = table[0][1] };
        return new Inspection("noise", rows, columns, first, notices);
    }

    /// <summary>A number as small as a strain, or one of a noise curve's words.</summary>
    [GeneratedRegex(@"[0-9.][ed][-−]0?(1[5-9]|[2-9][0-9])|[.,]0{14}|\b([ap]sd|strain|freq|frequency|hz)\b", RegexOptions.IgnoreCase)]
    private static partial Regex SignOfNoise();
}
