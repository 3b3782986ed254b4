using SpikyFunctions.Inputs.Files;
using SpikyFunctions.Inputs.Tables.Hdf5;
using SpikyFunctions.Inputs.Tables.LigoLw;

namespace SpikyFunctions.Inputs.Noise;

/// <summary>A file of noise curves in any format: chooses one, tells what its values are, and turns them into a spec's table.</summary>
internal sealed class NoiseFile
{
    public const string Field = "noise.file";
    public const string Asd = "asd";
    public const string Psd = "psd";

    /// <summary>√(f·PSD), as sensitivity plots show it. It looks like an ASD, so it is never assumed.</summary>
    public const string CharacteristicStrain = "characteristic-strain";

    private const int MostNamed = 20;

    private readonly string name;

    /// <exception cref="InputException">It is damaged, or holds no curve.</exception>
    public NoiseFile(string name, ReadOnlyMemory<byte> content)
    {
        this.name = name;
        Curves = FileKinds.OtherThanPlainText(content.Span) switch
        {
            Hdf5Format.Kind => Hdf5Curves.In(name, content) is [_, ..] found
                ? found
                : throw InputException.Of(Field, name, "has no noise curve in it", "a frequency series, or a data set of two columns"),
            FileKinds.NumPyKind => NumPyCurves.In(name, content),
            _ when LigoLwDocument.Recognises(content.Span) => LigoLwCurves.In(name, content),
            null => new TextCurves(name, content).All,
            _ => throw FileKinds.Refusal(Field, name, content.Span, "a noise curve as text, HDF5, LIGO_LW XML or a NumPy array"),
        };
    }

    /// <summary>There is at least one.</summary>
    public IReadOnlyList<StoredCurve> Curves { get; }

    public static string NamesOf(IEnumerable<StoredCurve> curves) =>
        string.Join(" and ", curves.Take(MostNamed).Select(curve => curve.Name)) + (curves.Skip(MostNamed).Any() ? " and more" : "");

    /// <param name="column">The column, counted from 1; null where there is only one to choose.</param>
    /// <param name="detector">The detector, or more of a curve's path; null where there is only one to choose.</param>
    /// <param name="fLow">Where the band begins, in Hz.</param>
    public StoredCurve Choose(int? column, string? detector, double fLow) =>
        (Curves[0].Column, column, detector) switch
        {
            (null, null, _) => ByDetector(detector, fLow),
            (null, _, _) => throw InputException.Of("noise.column", $"{column}", $"does not go with {name}", "noise.detector, or neither"),
            (_, _, null) => ByColumn(column),
            _ => throw InputException.Of("noise.detector", $"\"{detector}\"", $"does not go with {name}", "noise.column, or neither"),
        };

    /// <summary>A curve as rising rows of frequency and PSD, with 0 where there is no sensitivity, and its rows in the file.</summary>
    /// <param name="curve">One of <see cref="Curves"/>.</param>
    /// <param name="kind">What its values are; null to tell by their size.</param>
    /// <param name="fLow">Where the band begins, in Hz.</param>
    /// <param name="notify">Is told what was found.</param>
    public (double[][] Table, int Rows) Read(StoredCurve curve, string? kind, double fLow, Action<string> notify)
    {
        var stored = curve.Load();
        var rows = stored.Rising(curve.Column is null ? $"{name}, {curve.Name}" : name);
        var used = KindOf(curve, rows, kind, fLow, notify);
        Span<double> f = rows.Frequencies.Span,
            values = rows.Values.Span;
        for (var row = 0; row < f.Length; row++)
        {
            values[row] = PsdOf(used, f[row], values[row]) is var psd && double.IsFinite(psd) ? psd : 0;
        }

        if (f.Length <= FileLimits.NoiseRows)
        {
            return (rows.ToTable(), stored.Values.Length);
        }

        // A filter's slopes are told by their rows, which thinning would hide.
        NoiseLevels.SilenceFiltered(rows, notify);
        var table = NoiseThinning.Thin(f, values);
        notify($"{name}: its {f.Length:N0} rows are thinned to {table.Length:N0}, which give the same integrals over the band.");
        return (table, stored.Values.Length);
    }

    private static string Describe(string kind) =>
        kind switch
        {
            Asd => "an ASD",
            Psd => "a PSD",
            _ => "a characteristic strain",
        };

    private static double PsdOf(string kind, double f, double value) =>
        kind switch
        {
            Psd => value,
            Asd => value * value,
            _ => value * value / f,
        };

    private string KindOf(StoredCurve curve, NoiseRows rows, string? kind, double fLow, Action<string> notify)
    {
        if (curve.IsPsd && kind is not (null or Psd))
        {
            throw InputException.Of("noise.kind", $"\"{kind}\"", $"does not go with {name}, which holds PSDs", $"\"{Psd}\", or none");
        }

        var level = NoiseLevels.Typical(rows, fLow);
        var apparent = level switch
        {
            _ when curve.IsPsd => Psd,

            // Every ground-based detector, past or planned, lies well within these.
            > 1e-27 and < 1e-17 => Asd,
            > 1e-54 and < 1e-34 => Psd,
            _ => null,
        };
        var used = kind ?? apparent ?? throw NoKind(level, curve);
        var f = rows.Frequencies.Span;
        var reading = $"{name}: {curve.Name} is read as {Describe(used)}, in {f.Length} rows from {f[0]:G6} to {f[^1]:G6} Hz.";
        var hint = $"a characteristic strain, √(f·PSD), set noise.kind (or --kind) to \"{CharacteristicStrain}\".";
        notify(
            (kind, apparent) switch
            {
                (null, Asd) when curve.MayBeCharacteristic => $"{NoticeText.Warning}{reading} Its header suggests otherwise: for {hint}",
                (null, Asd) => $"{reading} If it is {hint}",
                (Asd or CharacteristicStrain, Psd) or (Psd, Asd) => $"{NoticeText.Warning}{reading} That is as noise.kind says, but its "
                    + $"values, typically {level:G4}, look like {Describe(apparent!)}.",
                _ => reading,
            }
        );
        return used;
    }

    private InputException NoKind(double level, StoredCurve curve) =>
        double.IsNaN(level)
            ? InputException.Of(Field, name, $"has no usable value in {curve.Name}", "a curve with finite values above 0")
            : new InputException(
                $"noise.kind is missing, and the values of {name} in the band, typically {level:G4}, are those of neither an ASD (1e-23) "
                    + $"nor a PSD (1e-46); give \"{Asd}\", \"{Psd}\" or \"{CharacteristicStrain}\"."
            )
            {
                Field = "noise.kind",
            };

    private StoredCurve ByColumn(int? column)
    {
        var values = string.Join(", ", Curves.Take(MostNamed).Select(curve => $"{curve.Name} holds {curve.Glimpse.Value:G5}"));
        var allowed = $"the number of the column with the total noise. In {name}, at {Curves[0].Glimpse.F:G4} Hz {values}";
        return Curves.Where(curve => column is null || curve.Column == column).ToList() is [var only] ? only
            : column is null ? throw InputException.Missing("noise.column", allowed)
            : throw InputException.NotAllowed("noise.column", $"{column}", allowed);
    }

    private StoredCurve ByDetector(string? detector, double fLow)
    {
        var wanted = detector?.Split('/', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries) ?? [];
        bool IsIn(string part, StoredCurve curve) =>
            curve.Name.Split('/').Any(own => own.Split(':')[0].Equals(part, StringComparison.OrdinalIgnoreCase) || own == part);
        var chosen = Curves.Where(curve => wanted.All(part => IsIn(part, curve))).ToList();

        // There is no use in asking which detector is meant where none would do.
        if (chosen.Count > 0 && chosen.TrueForAll(curve => curve.End <= fLow))
        {
            throw InputException.Of(
                Field,
                name,
                $"is too short: the PSD of {NamesOf(chosen)} ends at {chosen.Max(curve => curve.End):G6} Hz, and the band begins at "
                    + $"{fLow:G6} Hz (noise.fLow)",
                "a PSD that covers the band, up to several hundred hertz or more"
            );
        }

        var allowed = $"the detector, or the whole name, of the curve that is meant; {name} has ";
        return chosen is [var only] ? only
            : detector is null ? throw InputException.Missing("noise.detector", allowed + NamesOf(Curves))
            : chosen.Count == 0 ? throw InputException.NotAllowed("noise.detector", $"\"{detector}\"", allowed + NamesOf(Curves))
            : throw InputException.Of("noise.detector", $"\"{detector}\"", "fits several curves", allowed + NamesOf(chosen));
    }
}
