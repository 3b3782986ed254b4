using SpikyFunctions.Physics.Banks.Listed;

namespace SpikyFunctions.Inputs.Banks;

/// <summary>A bank's templates in <see cref="NumberBlock"/>s.</summary>
internal static class PackedTemplates
{
    /// <summary>It makes blocks of under 6 MB, which any host takes in one request.</summary>
    private const int RowsPerBlock = 120_000;

    private static readonly string[] Columns = ["m1", "m2", "spin1z", "spin2z", "fLower", "fFinal"];

    public static IEnumerable<byte[]> Pack(BankTemplate[] templates) =>
        templates
            .Chunk(RowsPerBlock)
            .Select(chunk =>
                Array.ConvertAll(chunk, t => new[] { t.Binary.M1, t.Binary.M2, t.Binary.Spin1z, t.Binary.Spin2z, t.FLower, t.FFinal })
            )
            .Select(rows => NumberBlock.Pack(Columns, rows, []));

    /// <exception cref="InvalidDataException">The blocks are not those that <see cref="Pack"/> makes of a checked bank.</exception>
    public static BankTemplate[] Unpack(IEnumerable<byte[]> packed)
    {
        var blocks = packed.Select(bytes => new NumberBlock(bytes, Columns)).ToList();
        var templates = blocks.Sum(block => block.Rows) is > 0 and <= FileLimits.TableRows and var count
            ? new BankTemplate[count]
            : throw new InvalidDataException($"A bank has from 1 to {FileLimits.TableRows} templates.");
        var next = 0;
        foreach (var block in blocks)
        {
            for (var row = 0; row < block.Rows; row++)
            {
                var template = new BankTemplate(
                    new(block[row, 0], block[row, 1], block[row, 2], block[row, 3]),
                    block[row, 4],
                    block[row, 5]
                );
                templates[next] = IsValid(template) ? template : throw new InvalidDataException($"Template {next} is out of range.");
                next++;
            }
        }

        return templates;
    }

    private static bool IsValid(BankTemplate template) =>
        template
            is
        {
            Binary: { Spin1z: >= -1 and <= 1, Spin2z: >= -1 and <= 1 } binary,
            FLower: >= 0 and < double.PositiveInfinity,
            FFinal: >= 0 and < double.PositiveInfinity
        }
        && Interval.Mass.Min <= binary.M2
        && binary.M2 <= binary.M1
        && binary.M1 <= Interval.Mass.Max;
}
