using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;
using Parquet;
using Parquet.Schema;
using PureHDF;
using SpikyFunctions.Sweeps.Specs;
using SpikyFunctions.Tests.Commands;
using SpikyFunctions.Tests.Signals;

namespace SpikyFunctions.Tests.Files;

/// <summary>LALSuite's twelve configurations, as other codes would publish them.</summary>
public sealed class PublishedTableTests : IDisposable
{
    private const string Ours = "m1 m2 spin kappa spin2 kappa2 phi12 cosTheta phi cosThetaJ phiJ alpha fRef";
    private const string Sky = "longitude latitude polarization f_ref=fRef";
    private const string OfLal = $"mass1=m1 mass2=m2 spin1x spin1y spin1z spin2x spin2y spin2z inclination coa_phase {Sky}";
    private const string OfBilby = $"mass_1=m1 mass_2=m2 a_1 a_2 tilt_1 tilt_2 phi_12 phi_jl theta_jn {Sky}";

    private static readonly string[] Formats = ["text", "gzip", "xml", "json", "hdf5", "parquet"];

    private readonly TestFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public async Task Each_codes_names_give_the_same_fitting_factors()
    {
        static async Task<double[]> FFsAsync(string names)
        {
            var sweep = Read(await WriteAsync("text", names), """{ "steps": 1 }""");
            return [.. Enumerable.Range(0, 12).Select(row => sweep.Plan.Run(sweep.Configurations[row]).FF)];
        }

        var ours = await FFsAsync(Ours);
        Assert.Equal(ours, await FFsAsync(OfLal), (a, b) => Math.Abs(a - b) < 1e-4);
        Assert.Equal(ours, await FFsAsync(OfBilby), (a, b) => Math.Abs(a - b) < 1e-4);
    }

    [Theory]
    [InlineData(Ours)]
    [InlineData(OfLal)]
    [InlineData(OfBilby)]
    public async Task Each_format_gives_the_same_sweep(string names)
    {
        async Task<string> FingerprintAsync(string format) =>
            Read(await WriteAsync(format, names), """{ "steps": 1, "chirps": "newtonian" }""").Fingerprint;

        var asText = await FingerprintAsync("text");
        foreach (var format in Formats[1..])
        {
            Assert.Equal(asText, await FingerprintAsync(format));
        }
    }

    [Fact]
    public async Task Inspect_tells_the_kind_the_rows_and_the_first_masses()
    {
        await File.WriteAllBytesAsync(folder["population"], await WriteAsync("xml", OfLal), TestContext.Current.CancellationToken);
        folder.Write("bank", "mass1,mass2,spin1z,spin2z,template_hash\n1.4,10,0,0.5,7\n");
        async Task<JsonNode> InspectAsync(string path) => JsonNode.Parse((await Call.SpikyAsync("inspect", path, "--json")).Out)!;
        var (population, bank) = (await InspectAsync(folder["population"]), await InspectAsync(folder["bank"]));

        Assert.Equal(
            ("population", 12, "mass1"),
            ((string)population["kind"]!, (int)population["rows"]!, (string)population["columns"]!["m1"]!)
        );
        Assert.Equal(LalData.Rows("signals.csv")[0]["m1"], (double)population["first"]!["m1"]!);
        Assert.Equal(("bank", 10, 0.5), ((string)bank["kind"]!, (double)bank["first"]!["m1"]!, (double)bank["first"]!["spin1z"]!));
        Assert.Equal("noise", (string)(await InspectAsync(Repository.PathOf("examples/detector-asd.txt")))["kind"]!);
    }

    private static Sweeps.Sweep Read(byte[] file, string search) =>
        SpecReader.Read(
            Encoding.UTF8.GetBytes($$"""{ "configurations": "t", "signal": { "model": "spin-taylor-t4" }, "search": {{search}} }"""),
            new SpecSource((_, _) => file, _ => { })
        );

    /// <param name="format">One of <see cref="Formats"/>.</param>
    /// <param name="names">The titles, each with "=" and its column of signals.csv where that has another name.</param>
    private static async Task<byte[]> WriteAsync(string format, string names)
    {
        var signals = LalData.Rows("signals.csv");
        var columns = names
            .Split(' ')
            .Select(name => name.Split('='))
            .ToDictionary(name => name[0], name => signals.Select(row => row[name[^1]]).ToArray());
        var lines = signals.Select((_, row) => string.Join(',', columns.Values.Select(values => values[row])));
        using var stream = new MemoryStream();
        switch (format)
        {
            case "hdf5":
                var group = new H5Group();
                columns.ToList().ForEach(column => group[column.Key] = column.Value);
                new H5File { ["samples"] = group }.Write(stream);
                return stream.ToArray();
            case "parquet":
                var schema = new ParquetSchema([.. columns.Keys.Select(name => new DataField<double>(name))]);
                await using (var writer = await ParquetWriter.CreateAsync(schema, stream))
                {
                    using var rows = writer.CreateRowGroup();
                    foreach (var field in schema.DataFields)
                    {
                        await rows.WriteAsync(field, new ReadOnlyMemory<double>(columns[field.Name]));
                    }
                }

                return stream.ToArray();
            case "json":
                return Encoding.UTF8.GetBytes(
                    $$"""{ "posterior": { "__dataframe__": true, "content": {{JsonSerializer.Serialize(columns)}} } }"""
                );
            case "xml":
                return Encoding.UTF8.GetBytes(
                    $"""
                    <?xml version="1.0"?>
                    <LIGO_LW><Table Name="sim_inspiral:table">
                    {string.Concat(columns.Keys.Select(name => $"<Column Name='sim_inspiral:{name}' Type='real_8'/>"))}
                    <Stream Name="sim_inspiral:table" Delimiter="," Type="Local">{string.Join(",\n", lines)}</Stream>
                    </Table></LIGO_LW>
                    """
                );
            default:
                var text = Encoding.UTF8.GetBytes(string.Join('\n', lines.Prepend(string.Join(',', columns.Keys))));
                return format == "gzip" ? FileKindTests.Gzip(text) : text;
        }
    }
}
