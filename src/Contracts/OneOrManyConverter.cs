using System.Text.Json;
using System.Text.Json.Serialization;

namespace SpikyFunctions.Contracts;

/// <summary>A list of numbers that stands as a plain number where it has only one, as the first release wrote it.</summary>
internal sealed class OneOrManyConverter : JsonConverter<double[]>
{
    public override double[] Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
        reader.TokenType == JsonTokenType.Number
            ? [reader.GetDouble()]
            : JsonSerializer.Deserialize(ref reader, ContractJson.Default.DoubleArray)!;

    public override void Write(Utf8JsonWriter writer, double[] value, JsonSerializerOptions options)
    {
        if (value is [var one])
        {
            writer.WriteNumberValue(one);
        }
        else
        {
            JsonSerializer.Serialize(writer, value, ContractJson.Default.DoubleArray);
        }
    }
}
