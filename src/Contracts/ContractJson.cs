using System.Text.Json;
using System.Text.Json.Serialization;

namespace SpikyFunctions.Contracts;

/// <summary>The JSON of everything that is sent or stored.</summary>
[JsonSourceGenerationOptions(
    PropertyNamingPolicy = JsonKnownNamingPolicy.CamelCase,
    DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull,
    RespectNullableAnnotations = true,
    NewLine = "\n"
)]
[JsonSerializable(typeof(BatchHeader))]
[JsonSerializable(typeof(ConfigurationRecord))]
[JsonSerializable(typeof(Fold))]
[JsonSerializable(typeof(Inspection))]
[JsonSerializable(typeof(JournalHeader))]
[JsonSerializable(typeof(LadderRecord))]
[JsonSerializable(typeof(List<LadderRecord>))]
[JsonSerializable(typeof(Manifest))]
[JsonSerializable(typeof(NumberBlockHeader))]
[JsonSerializable(typeof(Problem))]
[JsonSerializable(typeof(ReproductionManifest))]
[JsonSerializable(typeof(SentSpec))]
[JsonSerializable(typeof(ShardedSweep))]
[JsonSerializable(typeof(SkippedRecord))]
[JsonSerializable(typeof(SliceRecord))]
[JsonSerializable(typeof(StoredSpec))]
[JsonSerializable(typeof(SweepPage))]
[JsonSerializable(typeof(TrialRecord))]
[JsonSerializable(typeof(WorkMessage))]
[JsonSerializable(typeof(WrittenPart))]
internal sealed partial class ContractJson : JsonSerializerContext
{
    /// <summary>The same JSON, laid out for people.</summary>
    public static ContractJson Indented => field ??= new(new JsonSerializerOptions(Default.Options) { WriteIndented = true });
}
