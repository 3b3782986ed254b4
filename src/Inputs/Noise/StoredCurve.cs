namespace SpikyFunctions.Inputs.Noise;

/// <summary>One of the curves in a noise file. Its rows are read only if it is chosen.</summary>
/// <param name="Name">Its detector, its path in the file, or its column.</param>
/// <param name="FrequencyName">Where its frequencies come from.</param>
/// <param name="Load">Reads its rows.</param>
internal sealed record StoredCurve(string Name, string FrequencyName, Func<NoiseRows> Load)
{
    /// <summary>Its column from 1, in a file whose curves are chosen so.</summary>
    public int? Column { get; init; }

    /// <summary>A frequency near 100 Hz and the value there, by which a user can tell columns apart.</summary>
    public (double F, double Value) Glimpse { get; init; }

    /// <summary>Its last frequency, where that is known beforehand.</summary>
    public double? End { get; init; }

    /// <summary>Whether the format holds nothing but PSDs.</summary>
    public bool IsPsd { get; init; }

    /// <summary>Whether the file's own words hint at a characteristic strain.</summary>
    public bool MayBeCharacteristic { get; init; }

    /// <summary>The number of a curve's rows, or of those counted so far, if it is within the limit.</summary>
    public static int CheckRows(string file, double rows) =>
        rows <= FileLimits.NoiseFileRows
            ? (int)rows
            : throw InputException.Of(NoiseFile.Field, file, "has too many rows", $"a curve of at most {FileLimits.NoiseFileRows:N0} rows");
}
