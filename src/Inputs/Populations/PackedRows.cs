using System.Collections;
using SpikyFunctions.Physics.Signals;

namespace SpikyFunctions.Inputs.Populations;

/// <summary>A population's rows in <see cref="NumberBlock"/>s. A row becomes an object only while it is used.</summary>
internal sealed class PackedRows : IReadOnlyList<ConfigurationSpec>
{
    /// <summary>It makes blocks of 6 to 8 MB, which any host takes in one request.</summary>
    private const int RowsPerBlock = 50_000;

    /// <summary>The later <see cref="Columns"/> are for named models, and only a block of version 2 has them.</summary>
    private const int InVersion1 = 15;

    public static readonly (string Name, Interval Allowed)[] Columns =
    [
        ("m1", Interval.Mass),
        ("m2", Interval.Mass),
        ("spin", Interval.Spin),
        ("kappa", Interval.Cosine),
        ("cosTheta", Interval.Cosine),
        ("phi", Interval.Angle),
        ("cosThetaJ", Interval.Cosine),
        ("phiJ", Interval.Angle),
        ("alpha", Interval.Angle),
        ("spin2", Interval.Spin),
        ("kappa2", Interval.Cosine),
        ("phi12", Interval.Angle),
        ("fRef", Interval.Frequency),
        ("index", new(0, int.MaxValue)),
        ("weight", Interval.Weight),
        ("lambda1", Interval.Deformability),
        ("lambda2", Interval.Deformability),
        ("eccentricity", Interval.Eccentricity),
        ("orbitalPhase", Interval.Angle),
        ("model", new(0, int.MaxValue)),
    ];

    private static readonly string[] Names = Array.ConvertAll(Columns, column => column.Name);

    private readonly NumberBlock[] blocks;

    /// <exception cref="InvalidDataException">The blocks are not those that <see cref="Pack"/> makes.</exception>
    public PackedRows(IEnumerable<byte[]> packed)
    {
        Packed = [.. packed];
        blocks = [.. Packed.Select(bytes => new NumberBlock(bytes, Names[..InVersion1], Names))];
        Count = blocks.Sum(block => block.Rows);
        if (blocks.Index().Any(item => item.Item.Rows != Math.Clamp(Count - item.Index * RowsPerBlock, 0, RowsPerBlock)))
        {
            throw new InvalidDataException($"Each block must be filled with {RowsPerBlock} rows before the next begins.");
        }
    }

    public IReadOnlyList<byte[]> Packed { get; }

    public int Count { get; }

    public IEnumerable<SkippedRecord> Skipped => blocks.SelectMany(block => block.Header.Skipped);

    /// <summary>The waveform models that rows name.</summary>
    public IEnumerable<string> Models => blocks.SelectMany(block => block.Header.Texts ?? []).Distinct();

    public ConfigurationSpec this[int index]
    {
        get
        {
            var (block, row) = (blocks[index / RowsPerBlock], index % RowsPerBlock);
            double? At(int column) =>
                column < block.Header.Columns.Length && block[row, column] is var value and not double.NaN ? value : null;
            return new(block[row, 0], block[row, 1], block[row, 2], block[row, 3], At(4), At(5), At(6), At(7), At(8))
            {
                Spin2 = At(9),
                Kappa2 = At(10),
                Phi12 = At(11),
                FRef = At(12),
                Index = (int?)At(13),
                Weight = At(14),
                Lambda1 = At(15),
                Lambda2 = At(16),
                Eccentricity = At(17),
                OrbitalPhase = At(18),
                Model = At(19) is { } place ? block.Header.Texts![(int)place] : null,
            };
        }
    }

    public static IEnumerable<byte[]> Pack(IEnumerable<ConfigurationSpec> rows, SkippedRecord[] skipped)
    {
        var models = new OrderedDictionary<string, int>();
        double? PlaceOf(string? model) => model is null ? null : models.TryAdd(model, models.Count) ? models.Count - 1 : models[model];
        double[] Values(ConfigurationSpec row) => Array.ConvertAll(ValuesOf(row, PlaceOf(row.Model)), value => value ?? double.NaN);
        using var chunks = rows.Select(Values).Chunk(RowsPerBlock).GetEnumerator();
        for (var first = 0; chunks.MoveNext() is var hasRows && (hasRows || first < skipped.Length); first += RowsPerBlock)
        {
            var (chunk, left) = (hasRows ? chunks.Current : [], skipped.Skip(first).Take(RowsPerBlock).ToArray());
            yield return Array.Exists(chunk, row => row.AsSpan(InVersion1).ContainsAnyExcept(double.NaN))
                ? NumberBlock.Pack(Names, chunk, left, [.. models.Keys])
                : NumberBlock.Pack(Names[..InVersion1], Array.ConvertAll(chunk, row => row[..InVersion1]), left);
        }
    }

    /// <summary>Checks blocks that came from elsewhere, as the rows of a spec are checked.</summary>
    /// <exception cref="InvalidDataException">A value is out of range or missing.</exception>
    public void Check(SignalEffects model)
    {
        var hasTwoSpins = model.HasFlag(SignalEffects.SecondSpin);
        foreach (var block in blocks)
        {
            for (var row = 0; row < block.Rows; row++)
            {
                for (var column = 0; column < block.Header.Columns.Length; column++)
                {
                    var (value, (name, allowed)) = (block[row, column], Columns[column]);
                    var isOfSecondSpin = name is "spin2" or "kappa2" or "phi12";
                    double? most = name switch { "m2" => block[row, 0], "model" => block.Header.Texts?.Length - 1, _ => allowed.Max };
                    var isUsed = isOfSecondSpin ? hasTwoSpins : column < InVersion1 || model.HasFlag(SignalEffects.Named);
                    var fits = double.IsNaN(value)
                        ? column >= 4 && !(isOfSecondSpin && hasTwoSpins)
                        : value >= allowed.Min && value <= most && isUsed;
                    if (!fits)
                    {
                        throw new InvalidDataException($"A row has {value} as its {name}.");
                    }
                }
            }
        }
    }

    public IEnumerator<ConfigurationSpec> GetEnumerator() => Enumerable.Range(0, Count).Select(index => this[index]).GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    /// <summary>A row's value in each of the <see cref="Columns"/>.</summary>
    private static double?[] ValuesOf(ConfigurationSpec r, double? model) =>
        [r.M1, r.M2, r.Spin, r.Kappa, r.CosTheta, r.Phi, r.CosThetaJ, r.PhiJ, r.Alpha,
            r.Spin2, r.Kappa2, r.Phi12, r.FRef, r.Index, r.Weight, r.Lambda1, r.Lambda2, r.Eccentricity, r.OrbitalPhase, model];
}
