using System.Text.Json.Serialization;

namespace SpikyFunctions.Contracts;

/// <summary>A file that the app keeps for a spec that is still to come.</summary>
internal sealed record UploadedFile(string Digest, long Bytes);

/// <summary>The main columns of a sweep's results, and the notices that bear on them.</summary>
internal sealed record ShownResults(IReadOnlyList<ShownTable> Tables, IReadOnlyList<string> Notices);

/// <summary>Some of a result file, rounded for a reader. <paramref name="Cut"/> says which rows are left out, if any.</summary>
internal sealed record ShownTable(string File, IReadOnlyList<ShownColumn> Columns, IReadOnlyList<string[]> Rows, string? Cut);

/// <summary>A column with no format holds text.</summary>
internal sealed record ShownColumn(string Name, string Heading, [property: JsonIgnore] string? Format);

/// <summary>An address in storage at which a result file can be read with no key, for a while.</summary>
internal sealed record FileLink(string Url, long Bytes, DateTimeOffset ExpiresAt);

/// <summary>A spec of the examples folder, and the content of each file that it names.</summary>
internal sealed record Example(string Path, string Name, string Spec, IReadOnlyDictionary<string, byte[]> Files);

/// <summary>The JSON of the routes that serve the web page. None of it is stored.</summary>
[JsonSourceGenerationOptions(PropertyNamingPolicy = JsonKnownNamingPolicy.CamelCase, RespectNullableAnnotations = true)]
[JsonSerializable(typeof(Example[]))]
[JsonSerializable(typeof(FileLink))]
[JsonSerializable(typeof(Forecast))]
[JsonSerializable(typeof(IReadOnlyList<InputFile>))]
[JsonSerializable(typeof(ShownResults))]
[JsonSerializable(typeof(UploadedFile))]
internal sealed partial class WebJson : JsonSerializerContext;
