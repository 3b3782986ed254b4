using System.Text.Json;
using SpikyFunctions.Inputs.Banks;
using SpikyFunctions.Physics.Banks.Listed;
using SpikyFunctions.Physics.Signals;
using SpikyFunctions.Sweeps.Tables;

namespace SpikyFunctions.Sweeps.Studies.Building;

/// <summary>The records of a build's slices, as they become known. Any number of threads may use it.</summary>
internal sealed class PlacedSlices(BuildOrder order)
{
    private readonly SliceRecord?[] records = new SliceRecord?[order.Slices];

    public bool IsComplete => Array.TrueForAll(records, record => record is not null);

    /// <summary>Those that are known, by rising slowness.</summary>
    public IEnumerable<SliceRecord> Records => records.OfType<SliceRecord>();

    /// <inheritdoc cref="TemplatesOf"/>
    public IEnumerable<BankTemplate> Templates => TemplatesOf(order.NeedsOf(order.Slices));

    public static SliceRecord RecordOf(IEnumerable<AlignedBinary> templates) =>
        new(Formats.Slice, [.. PackedTemplates.Pack([.. templates.Select(binary => new BankTemplate(binary, 0, 0))])]);

    public static byte[] LineOf(SliceRecord record) => JsonSerializer.SerializeToUtf8Bytes(record, ContractJson.Default.SliceRecord);

    /// <summary>Takes the record of a piece. Those of the check are passed over.</summary>
    public void Add(long piece, ReadOnlySpan<byte> line)
    {
        if (piece < order.Slices)
        {
            var record = JsonSerializer.Deserialize(line, ContractJson.Default.SliceRecord)!;
            Formats.Check("A stored slice of a bank", record.FormatVersion, Formats.Slice);
            records[order.SliceOf(piece)] = record;
        }
    }

    public bool Lacks(long piece) => records[order.SliceOf(piece)] is null;

    /// <summary>The templates of some pieces, by rising slowness.</summary>
    /// <exception cref="InvalidDataException">One of them is not known.</exception>
    public IEnumerable<BankTemplate> TemplatesOf(IEnumerable<long> pieces) =>
        from slice in pieces.Select(order.SliceOf).Order()
        let record = records[slice] ?? throw new InvalidDataException($"The templates of slice {slice} are missing from storage.")
        from block in record.Templates
        from template in PackedTemplates.Unpack([block])
        select template;

    public void SaveOrLoad(Checkpoint state)
    {
        foreach (ref var record in records.AsSpan())
        {
            var line = state.Pass(record is null ? [] : LineOf(record));
            record ??= line.Length == 0 ? null : JsonSerializer.Deserialize(line, ContractJson.Default.SliceRecord);
        }
    }
}
