using SpikyFunctions.Inputs;
using SpikyFunctions.Inputs.Noise;
using SpikyFunctions.Physics.Noise;
using SpikyFunctions.Sweeps.Plans;
using SpikyFunctions.Sweeps.Waveforms;

namespace SpikyFunctions.Sweeps.Specs;

/// <summary>Reads <c>noise</c>: a named curve, a file, or the table that a file became.</summary>
internal static class NoiseReader
{
    /// <summary>Where the band of a file's curve begins by default, in Hz.</summary>
    public const double UsualFLow = 20;

    /// <summary>Where the band of a named curve ends by default, in Hz, once a model may go on beyond the ISCO.</summary>
    private const double UsualFHigh = 2048;

    public static NoiseSpec Read(SpecNode node, bool needsEnd, SpecSource source)
    {
        var noise = Open(node);
        if (Array.FindAll([noise["curve"], noise["file"], noise["table"]], field => field.IsGiven) is [var first, var second, ..])
        {
            throw InputException.Of(second.Path, second.Raw, $"cannot go with {first.Path}", "only one of curve, file and table");
        }

        if (
            !noise["file"].IsGiven
            && Array.FindAll([noise["kind"], noise["column"], noise["detector"]], field => field.IsGiven) is [var stray, ..]
        )
        {
            throw InputException.Of(stray.Path, stray.Raw, "describes a file", "noise.file too, or leave it out");
        }

        var table =
            noise["file"].IsGiven ? NoiseLevels.Silenced(ReadFile(noise, source), source.Notify)
            : noise["table"].IsGiven ? NoiseLevels.Silenced(ReadTable(noise["table"]), source.Notify)
            : null;
        if (
            table is not null
            && !table
                .Zip(table.Skip(1))
                .Any(pair => TabulatedNoise.IsMeasurement(pair.First[1]) && TabulatedNoise.IsMeasurement(pair.Second[1]))
        )
        {
            throw InputException.Of(node.Path, "the curve", "has no two usable rows side by side", "a curve with finite values above 0");
        }

        var curve = table is null ? ReadCurve(noise["curve"], source.Models) : null;
        var spec = new NoiseSpec(curve, 0) { Table = table };
        var (fLow, fHigh) = (ReadFLow(noise["fLow"], spec, source), noise["fHigh"].OptionalNumber(Interval.Frequency));
        return fHigh <= fLow
            ? throw InputException.Of(noise["fHigh"].Path, $"{fHigh}", $"is not above fLow, {fLow} Hz", "a higher frequency")
            : spec with { FLow = fLow, FHigh = fHigh ?? (needsEnd && table is null ? UsualFHigh : null) };
    }

    /// <summary>The name of the curve's file; null where it has none.</summary>
    public static string? FileNameIn(SpecNode node) =>
        Open(node)["file"].Text(4096) is { } path ? InputException.Printable(Path.GetFileName(path)) : null;

    private static SpecObject Open(SpecNode node) => node.Object("curve", "file", "kind", "column", "detector", "table", "fLow", "fHigh");

    private static string ReadCurve(SpecNode node, ModelNames names)
    {
        var name = node.Text(Limits.NameLength)?.Trim() ?? NoiseCurves.Usual;
        string? Among(IEnumerable<string> known) => known.FirstOrDefault(word => word.Equals(name, StringComparison.OrdinalIgnoreCase));
        if (Among(NoiseCurves.ByName.Keys) is { } ours)
        {
            return ours;
        }

        var lals = names.LalFor(node.Path, name)?.Noise.Names;
        return Among(lals ?? []) ?? throw ModelNames.Unknown(node.Path, name, NoiseCurves.ByName.Keys, lals ?? ["aLIGOZeroDetHighPower"]);
    }

    private static double ReadFLow(SpecNode node, NoiseSpec spec, SpecSource source)
    {
        var curve = NoiseCurves.Of(spec);
        if (node.OptionalNumber(Interval.Frequency) is { } given)
        {
            return given >= curve.LowestFrequency
                ? given
                : throw InputException.Of(
                    node.Path,
                    $"{given}",
                    "lies below the noise curve's first row, and curves are not extrapolated",
                    $"at least {spec.Table?[0][0] ?? curve.LowestFrequency:G7}"
                );
        }

        if (curve is TabulatedNoise && curve.UsualFLow > 20)
        {
            source.Notify($"fLow is raised from 20 Hz to {curve.UsualFLow:G7} Hz, the noise curve's first usable row.");
        }

        return curve.UsualFLow;
    }

    private static double[][] ReadFile(SpecObject noise, SpecSource source)
    {
        var kind = noise["kind"].Choice(NoiseFile.Asd, NoiseFile.Psd, NoiseFile.CharacteristicStrain);
        var (fLow, column) = (noise["fLow"].OptionalNumber(Interval.Frequency) ?? UsualFLow, noise["column"].Count(1, 1000));
        var detector = noise["detector"].Text(Limits.NameLength);
        return source.ReadFile(noise["file"], "its rows as noise.table", (name, content) =>
        {
            var file = new NoiseFile(name, content);
            return file.Read(file.Choose(column, detector, fLow), kind, fLow, source.Notify).Table;
        });
    }

    private static double[][] ReadTable(SpecNode node)
    {
        var allowed = $"from 2 to {FileLimits.NoiseRows} rows such as [100, 1.5e-45], each a frequency and a PSD";
        var (rows, below) = (node.OneOrMany(allowed), 0.0);
        return rows.Length is < 2 or > FileLimits.NoiseRows
            ? throw node.Refuse(allowed)
            : Array.ConvertAll(
                rows,
                row =>
                {
                    var cells = row.OneOrMany(allowed) is { Length: 2 } pair ? pair : throw row.Refuse(allowed);
                    below =
                        cells[0].Number(new(0, double.MaxValue, "Hz")) is var f && f > below
                            ? f
                            : throw cells[0].Refuse($"a frequency above {below}");
                    return new[] { below, cells[1].Number(new(0, double.MaxValue, "per hertz; 0 for no sensitivity")) };
                }
            );
    }
}
