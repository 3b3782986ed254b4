using System.Globalization;
using System.Text.Json.Nodes;
using Parquet;
using Parquet.Serialization;
using SpikyFunctions.Cli.Output;
using SpikyFunctions.Contracts;
using SpikyFunctions.Sweeps.Results;
using SpikyFunctions.Tests.Commands;
using SpikyFunctions.Tests.Specs;

namespace SpikyFunctions.Tests.Tables;

/// <summary><c>output.files</c>, and Parquet.</summary>
public sealed class OutputFileTests : IDisposable
{
    private readonly TestFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData("[]", "")]
    [InlineData("\"results.jsonl\"", "results.jsonl")]
    [InlineData("""["Configurations.Parquet", "configurations.csv", "configurations.csv"]""", "configurations.csv configurations.parquet")]
    public async Task Only_the_chosen_files_are_written_and_the_summaries_stay_the_same(string files, string expected)
    {
        await Call.SweepAsync(folder, Spec(3, """["results.jsonl", "configurations.csv"]"""));
        var usual = File.ReadAllText(folder["out/summary.csv"]) + File.ReadAllText(folder["out/report.html"]);
        await Call.SweepAsync(folder, Spec(3, files), "out", "--force");

        string[] names =
        [
            "summary.csv",
            .. expected.Split(' ', StringSplitOptions.RemoveEmptyEntries),
            "histograms.csv",
            "report.html",
            "manifest.json",
        ];
        Assert.Equal(names, JsonNode.Parse(File.ReadAllText(folder["out/manifest.json"]))!["files"]!.AsArray().GetValues<string>());
        Assert.Equal(names.Order(), Directory.GetFileSystemEntries(folder["out"]).Select(Path.GetFileName).Order());
        Assert.Equal(usual, File.ReadAllText(folder["out/summary.csv"]) + File.ReadAllText(folder["out/report.html"]));
    }

    [Fact]
    public void The_usual_files_make_the_sweep_of_the_first_release_and_others_do_not()
    {
        int Version(string files) => StoredSpec.Of(SpecReaderTests.Read(Spec(3, files)).Spec).FormatVersion;
        Assert.Equal((1, 1, 2), (Version("null"), Version("""["results.jsonl", "configurations.csv"]"""), Version("[]")));
    }

    [Theory]
    [InlineData("""["summary.csv"]""", "output.files[0]")]
    [InlineData("""["results.jsonl", null]""", "output.files[1]")]
    [InlineData("true", "output.files")]
    public void Any_other_name_is_refused(string files, string field) =>
        SpecReaderTests.AssertRefused(Spec(3, files), field, "configurations.parquet");

    [Fact]
    public async Task Parquet_of_several_parts_holds_what_the_CSV_file_holds()
    {
        await Call.SweepAsync(folder, Spec(700, """["configurations.parquet", "configurations.csv"]"""));
        await using var file = File.OpenRead(folder["out/configurations.parquet"]);
        var table = await ParquetSerializer.DeserializeUntypedAsync(file, cancellationToken: TestContext.Current.CancellationToken);

        Assert.Equal(
            folder.Rows("out/configurations.csv"),
            table.Data.Select(row =>
                table.Schema.DataFields.ToDictionary(
                    field => field.Name,
                    field => Convert.ToString(row.GetValueOrDefault(field.Name), CultureInfo.InvariantCulture) ?? ""
                )
            )
        );
        Assert.Equal([typeof(long), typeof(double)], table.Schema.DataFields.Take(2).Select(field => field.ClrType));
        Assert.Equal((700, 3), await SizeAsync());
    }

    [Fact]
    public async Task Parquet_of_a_sweep_with_no_result_is_an_empty_table()
    {
        var sweep = SpecReaderTests.Read(Spec(3, "\"configurations.parquet\""));
        using var output = new OutputDirectory(folder["out"], sweep.Fingerprint, force: false);
        await ResultWriter.WriteAsync(sweep, AsyncEnumerable.Empty<Batch>(), output, new(null, DateTimeOffset.UnixEpoch, Cancelled: true));

        Assert.Equal((0, 0), await SizeAsync());
    }

    private static string Spec(int orientations, string files) =>
        $$"""
            { "binaries": [{ "m1": 7, "m2": 3, "spin": 1, "kappa": -0.9 }], "orientations": {{orientations}},
              "output": { "files": {{files}} } }
            """;

    private async Task<(long Rows, int Groups)> SizeAsync()
    {
        await using var reader = await ParquetReader.CreateAsync(folder["out/configurations.parquet"]);
        return (reader.Metadata!.NumRows, reader.RowGroupCount);
    }
}
