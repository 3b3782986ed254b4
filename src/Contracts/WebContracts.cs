using System.Text.Json.Serialization;

namespace SpikyFunctions.Contracts;

/// <summary>A file that the app keeps for a spec that is still to come.</summary>
internal sealed record UploadedFile(string Digest, long Bytes);

/// <summary>An address in storage at which a result file can be read with no key, for a while.</summary>
internal sealed record FileLink(string Url, long Bytes, DateTimeOffset ExpiresAt);

/// <summary>A spec of the examples folder, and the content of each file that it names.</summary>
internal sealed record Example(string Path, string Name, string Spec, IReadOnlyDictionary<string, byte[]> Files);

/// <summary>The JSON of the routes that serve the web page. None of it is stored.</summary>
[JsonSourceGenerationOptions(PropertyNamingPolicy = JsonKnownNamingPolicy.CamelCase, RespectNullableAnnotations = true)]
[JsonSerializable(typeof(Example[]))]
[JsonSerializable(typeof(FileLink))]
[JsonSerializable(typeof(Forecast))]
[JsonSerializable(typeof(UploadedFile))]
internal sealed partial class WebJson : JsonSerializerContext;
