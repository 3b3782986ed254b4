using SpikyFunctions.Contracts;
using SpikyFunctions.Physics.Noise;
using SpikyFunctions.Sweeps.Files.LigoLw;
using SpikyFunctions.Sweeps.Specs;

namespace SpikyFunctions.Sweeps.Files;

/// <summary>What a noise file is read as, where no spec says which of its curves is meant.</summary>
internal static class NoiseInspection
{
    private const string Field = "noise.file";

    /// <summary>Whether a file, gzipped or not, is a LIGO_LW document of PSDs. One that is too damaged to tell is not.</summary>
    public static bool IsPsdDocument(byte[] bytes)
    {
        try
        {
            return FileKinds.Unpacked(Field, "", bytes) is var content && LigoLwDocument.Recognises(content) && PsdDocument.IsOne(content);
        }
        catch (InputException)
        {
            return false;
        }
    }

    /// <summary>The file's first curve. Its rows include one at 0 Hz, which is not used; the first values are those above it.</summary>
    /// <exception cref="InputException">It is no noise curve.</exception>
    public static (int Rows, Dictionary<string, string> Columns, double FirstFrequency, double FirstPsd) Of(
        string name,
        byte[] bytes,
        Action<string> notify
    )
    {
        var content = FileKinds.Unpacked(Field, name, bytes);
        var (rows, table, frequency, psd) = LigoLwDocument.Recognises(content)
            ? OfXml(name, content, notify)
            : OfText(name, content, notify);
        var first = (Frequency: table[0][0], Psd: table[0][1]);
        NoiseLevels.SilenceFiltered(table, notify);
        var end = Array.FindLast(table, row => TabulatedNoise.IsMeasurement(row[1]))?[0] ?? 0;
        if (end <= NoiseReader.UsualFLow)
        {
            notify(
                $"{Notices.Warning}{name} is too short: it ends at {end:G6} Hz, and the band usually begins at {NoiseReader.UsualFLow} Hz."
            );
        }

        return (rows, new() { ["frequency"] = frequency, ["psd"] = psd }, first.Frequency, first.Psd);
    }

    private static (int Rows, double[][] Table, string Frequency, string Psd) OfXml(string name, byte[] content, Action<string> notify)
    {
        var document = new PsdDocument(name, content);
        var detectors = document.Detectors;
        var table = document.Read(detectors[0], 0, notify);
        if (detectors.Count > 1)
        {
            notify($"{name} also has the PSD of {string.Join(" and ", detectors.Skip(1))}; choose with noise.detector (or --detector).");
        }

        return (document.FirstRowCount, table, "Frequency", detectors[0]);
    }

    private static (int Rows, double[][] Table, string Frequency, string Psd) OfText(string name, byte[] content, Action<string> notify)
    {
        var file = new NoiseFile(name, content);
        var columns = file.ValueColumns;
        var table = file.Read(null, NoiseReader.UsualFLow, columns[0], notify);
        if (columns.Count > 1)
        {
            notify(
                $"{name} also has values in column {string.Join(", ", columns.Skip(1).Take(20))}; choose with noise.column (or --column)."
            );
        }

        return (file.RowCount, table, $"column {file.FrequencyColumn}", $"column {columns[0]}");
    }
}
