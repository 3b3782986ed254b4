namespace SpikyFunctions.Inputs.Noise;

/// <summary>A curve as it stands in its file. Millions of rows fit, at two numbers each.</summary>
/// <param name="Frequencies">In hertz.</param>
/// <param name="Values">An ASD, a PSD or a characteristic strain.</param>
/// <param name="PlaceOf">Where a row stands in the file, such as "line 7".</param>
internal sealed record NoiseRows(Memory<double> Frequencies, Memory<double> Values, Func<int, string> PlaceOf)
{
    public static NoiseRows Of(double[] frequencies, double[] values) => new(frequencies, values, row => $"row {row + 1}");

    /// <summary>The rows as a spec carries them: a frequency and a value in each.</summary>
    public double[][] ToTable() =>
        [.. Enumerable.Range(0, Values.Length).Select(row => new[] { Frequencies.Span[row], Values.Span[row] })];

    /// <summary>
    /// The rows above 0 Hz, rising, in the same memory. A repeated row goes, and two values at one frequency become a step.
    /// </summary>
    /// <exception cref="InputException">A number is impossible or out of order, or fewer than two rows remain.</exception>
    public NoiseRows Rising(string file)
    {
        Span<double> f = Frequencies.Span,
            values = Values.Span;
        var (first, last) = (f.IndexOfAnyExcept(0), f.LastIndexOfAnyExcept(0));
        var isFalling = first >= 0 && f[first] > f[last];
        if (isFalling)
        {
            f.Reverse();
            values.Reverse();
        }

        string Place(int row) => PlaceOf(isFalling ? Values.Length - 1 - row : row);
        var (kept, before) = (0, (Row: -1, F: 0.0, Value: 0.0));
        for (var row = 0; row < f.Length; row++)
        {
            var now = (Row: row, F: f[row], Value: values[row]);
            if (now.F == 0 || (now.F, now.Value) == (before.F, before.Value))
            {
                continue;
            }

            if (now is not { F: > 0 and < double.PositiveInfinity, Value: >= 0 })
            {
                throw InputException.NotAllowed(
                    $"{file}, {Place(row)}",
                    $"{now.Value} at {now.F} Hz",
                    "a frequency from 0 with an ASD or PSD; 0 or inf for no sensitivity"
                );
            }

            f[kept] =
                kept == 0 ? now.F
                : now.F >= before.F ? Math.Max(now.F, f[kept - 1] * NoiseThinning.Step)
                : throw InputException.Of(
                    $"{file}, {Place(row)}",
                    $"{now.F} Hz",
                    $"is out of order beside {before.F} Hz on {Place(before.Row)}",
                    "frequencies that only rise, or only fall"
                );
            (values[kept++], before) = (now.Value, now);
        }

        return kept >= 2
            ? this with { Frequencies = Frequencies[..kept], Values = Values[..kept] }
            : throw InputException.Of(NoiseFile.Field, file, $"has {kept} rows above 0 Hz", "at least 2");
    }
}
