using System.IO.Compression;
using System.Text;
using System.Text.Json;
using SpikyFunctions.Contracts;
using SpikyFunctions.Functions.Orchestration;
using SpikyFunctions.Functions.Publishing;
using SpikyFunctions.Inputs.Populations;
using SpikyFunctions.Sweeps;
using SpikyFunctions.Sweeps.Results;
using SpikyFunctions.Sweeps.Tables;

namespace SpikyFunctions.Tests.Formats;

/// <summary>Samples of every stored format, as each version wrote them. Add samples; never change one.</summary>
public class FormatTests
{
    [Fact]
    public void A_version_1_message_opens() =>
        Assert.Equal(
            new WorkMessage(1, "e5d6eb2a16597a7b742e", 2, 7),
            WorkMessage.Parse("""{"formatVersion":1,"sweep":"e5d6eb2a16597a7b742e","round":2,"number":7}""")
        );

    [Theory]
    [InlineData("""{"formatVersion":2,"sweep":"e5d6eb2a16597a7b742e","round":0,"number":7}""")]
    [InlineData("""{"formatVersion":1,"round":0,"number":7}""")]
    [InlineData("""{"formatVersion":1,"sweep":null,"round":0,"number":7}""")]
    [InlineData("null")]
    [InlineData("hello")]
    public void A_later_or_broken_message_is_refused(string text) => Assert.Throws<InvalidDataException>(() => WorkMessage.Parse(text));

    [Fact]
    public void A_version_1_typed_spec_opens()
    {
        const string Stored = """
            {"formatVersion":1,"text":"{ // \u03BA\n}","files":[{"kind":"noise","name":"a/b.txt","digest":"00ff","bytes":7}]}
            """;
        var sent = JsonSerializer.Deserialize(Stored, ContractJson.Default.SentSpec)!;
        Assert.Equal(("{ // κ\n}", new InputFile("noise", "a/b.txt", "00ff", 7)), (sent.Text, Assert.Single(sent.Files)));
    }

    [Fact]
    public void A_version_1_spec_opens_and_keeps_its_fingerprint()
    {
        var spec = OneLine(
            """
            {"name":"n","binaries":[{"m1":[10],"m2":[1.4],"spin":[1],"kappa":[-0.5,0.4]}],"orientations":20,"seed":3,
            "signal":{"phasing":"newtonian","thomas":false},"noise":{"curve":"initial-ligo","fLow":40},
            "search":{"amplitude":false,"refine":false,"spikeThreshold":0.01},"configurationsPerMessage":1}
            """
        );
        var sweep = new Sweep(
            JsonSerializer.Deserialize($$"""{"formatVersion":1,"spec":{{spec}}}""", ContractJson.Default.StoredSpec)!.Spec
        );

        Assert.Equal((40, 0.4), (sweep.Total, sweep.Configurations[39].Binary.Kappa));
        Assert.Equal(
            Convert.ToHexStringLower(System.Security.Cryptography.SHA256.HashData(Encoding.UTF8.GetBytes(spec))),
            sweep.Fingerprint
        );
    }

    [Fact]
    public void A_version_2_spec_opens_and_keeps_its_messages()
    {
        const string Stored = """
            {"formatVersion":2,"spec":{"name":"n","binaries":[{"m1":[10],"m2":[1.4],"spin":[1],"kappa":[0]}],"orientations":3,"seed":3,
            "signal":{"phasing":"newtonian","thomas":false},"noise":{"curve":"initial-ligo","fLow":40},
            "search":{"amplitude":false,"refine":false,"spikeThreshold":0.01,"steps":2},"configurationsPerMessage":20,
            "detection":{"trials":30,"injections":5,"snr":[5,20],"falseAlarmProbability":[0.1,1e-6],"ladders":3,
            "searches":["oscillation"]}}}
            """;
        var sweep = new Sweep(JsonSerializer.Deserialize(Stored, ContractJson.Default.StoredSpec)!.Spec);

        Assert.Equal((3 + 2 * 3 + 30 + 5, 2), (sweep.Total, StoredSpec.Of(sweep.Spec).FormatVersion));
        Assert.Equal([(0, 3), (3, 1), (9, 20), (29, 15)], [sweep.RangeOf(0), sweep.RangeOf(1), sweep.RangeOf(7), sweep.RangeOf(8)]);
    }

    [Fact]
    public void A_version_3_spec_opens_with_its_models_and_needs_no_LAL_for_that()
    {
        const string Stored = """
            {"formatVersion":3,"spec":{"name":"n","configurations":[{"m1":1.5,"m2":1.4,"spin":0,"kappa":1,"spin2":0,"kappa2":1,"phi12":0,
            "lambda1":300,"lambda2":400,"eccentricity":0.1,"orbitalPhase":2,"model":"OfAnotherLal"}],"seed":3,
            "signal":{"model":"from-file"},"noise":{"curve":"aLIGOZeroDetHighPower","fLow":20,"fHigh":2048},
            "search":{"amplitude":false,"refine":false,"spikeThreshold":0.01,"chirps":"aligned",
            "templateModel":"TaylorF2:mtotal<4 IMRPhenomD:else"},"output":{"sigma":true},"lal":"5.0.0","configurationsPerMessage":1}}
            """;
        var sweep = new Sweep(JsonSerializer.Deserialize(Stored, ContractJson.Default.StoredSpec)!.Spec);

        Assert.Equal((3, "sigma"), (StoredSpec.Of(sweep.Spec).FormatVersion, sweep.Plan.Layout.Configurations[^1].Name));
        Assert.Equal(new(new(300, 400), 0.1, "OfAnotherLal"), sweep.Configurations[0].Binary.Extras);
        Assert.Equal(2, sweep.Configurations[0].Orientation.OrbitalPhase);
    }

    [Fact]
    public void A_version_2_block_opens_with_its_models()
    {
        var header = OneLine(
            """
            {"formatVersion":2,"columns":["m1","m2","spin","kappa","cosTheta","phi","cosThetaJ","phiJ","alpha","spin2","kappa2","phi12",
            "fRef","index","weight","lambda1","lambda2","eccentricity","orbitalPhase","model"],"rows":1,"skipped":[],"texts":["A","B"]}
            """
        );
        double[] values = [2, 1, 0.5, 1, .. Enumerable.Repeat(double.NaN, 11), 300, 400, 0.1, 2, 1];
        byte[] block = [.. Encoding.UTF8.GetBytes(header + "\n"), .. values.SelectMany(BitConverter.GetBytes)];
        var row = new ConfigurationSpec(2, 1, 0.5, 1, null, null, null, null, null);

        Assert.Equal(
            [row with { Lambda1 = 300, Lambda2 = 400, Eccentricity = 0.1, OrbitalPhase = 2, Model = "B" }], new PackedRows([block])
        );
        Assert.StartsWith("""{"formatVersion":1,""", Encoding.Latin1.GetString(PackedRows.Pack([row], []).Single()));
    }

    [Fact]
    public void A_version_1_written_part_opens_down_to_its_scores()
    {
        const string Header =
            """{"formatVersion":1,"number":3,"completed":1,"failed":2,"""
            + """ "failures":[{"first":751,"count":2,"reason":"r"}],"blocks":{"a":["AA=="]}}""";

        // A record at place 0, with no line: three FFs, the weight, chirp mass and ceiling, 2 spikes, no template, and a warning.
        const string Stored =
            "000000" + "000000000000D03F000000000000E03F000000000000E83F000000000000F03F0000000000000840000000000000EC3F" + "02000177";
        var part = WrittenPart.Unpack([.. Encoding.UTF8.GetBytes(Header + "\n"), .. Convert.FromHexString(Stored)]);
        using var reader = new BinaryReader(new MemoryStream([.. part.Scores]));

        Assert.Equal(
            (3, 1, 2, new Failure(751, 2, "r"), "AA=="),
            (part.Number, part.Completed, part.Failed, part.Failures[0], part.Blocks!["a"][0])
        );
        Assert.Equal((ScoreKind.Record, 0, 0), ((ScoreKind)reader.ReadByte(), reader.Read7BitEncodedInt(), reader.ReadCounted().Length));
        var scores = Scores.Read(reader, Measure.Steps);
        Assert.Equal(
            [0.25, 0.5, 0.75, 1, 3, 0.875, 2],
            [.. scores.FFs, scores.Weight, scores.ChirpMass, scores.PhaseCeiling, scores.Spikes]
        );
        Assert.Equal((false, "w"), (scores.HasTemplate, Assert.Single(scores.Warnings)));
    }

    [Fact]
    public void A_version_1_part_opens_down_to_its_records()
    {
        using var packed = new MemoryStream();
        using (var gzip = new GZipStream(packed, CompressionLevel.Optimal))
        {
            var line = OneLine(
                """
                {"index":6,"binary":{"m1":10,"m2":1.4,"spin":1,"kappa":0.4},
                "orientation":{"cosTheta":0.1,"phi":4.6,"cosThetaJ":0.9,"phiJ":2.7,"alpha":2.7},"weight":0.2,"phaseCeiling":0.9,
                "chirp":{"ff":0.5,"chirpMass":3,"totalMass":null,"tc":0.01},"oscillation":{"ff":0.7,"b":22,"c":1,"delta":0},
                "spikes":[{"ff":0.8,"f0":246,"sigma":0.01,"epsilon":-1}],"ff":0.8,"warnings":["tcOnEdge"]}
                """
            );
            gzip.Write("""{"formatVersion":1,"first":4,"count":3,"failures":[{"first":4,"count":2,"reason":"no luck"}]}"""u8);
            gzip.Write(Encoding.UTF8.GetBytes($"\n{line}\n"));
        }

        var part = JsonSerializer.Deserialize(
            $$"""{"formatVersion":1,"batches":["{{Convert.ToBase64String(packed.ToArray())}}",""]}""",
            ContractJson.Default.Fold
        )!;
        var outcomes = Batch.Unpack(part.Batches[0]).Outcomes().ToList();

        Assert.Equal([(4, false), (5, false), (6, true)], outcomes.Select(outcome => (outcome.Number, outcome.Line.HasValue)));
        var record = JsonSerializer.Deserialize(outcomes[2].Line!.Value.Span, ContractJson.Default.ConfigurationRecord)!;
        Assert.Equal(
            outcomes[2].Line!.Value.ToArray(),
            JsonSerializer.SerializeToUtf8Bytes(record, ContractJson.Default.ConfigurationRecord)
        );
    }

    [Fact]
    public void A_version_1_orchestration_input_opens()
    {
        var cursor = JsonSerializer.Deserialize<Cursor>(
            """
            {"Claim":{"Sweep":"s","Owner":"o","Round":1},"Enqueued":500,"AdvancedAt":"2030-01-01T00:00:00Z","Resends":2,
             "Seen":{"Verdict":0,"Closed":{"Messages":250,"Completed":250,"Failed":0},
                     "Finished":{"Messages":300,"Completed":299,"Failed":1},
                     "WindowEnd":550,"Patience":"00:00:05","Backlog":true}}
            """
        );
        var seen = new Snapshot(
            NextStep.GoOn,
            new Counts(250, 250, 0),
            new Counts(300, 299, 1),
            550,
            TimeSpan.FromSeconds(5),
            Backlog: true
        );
        Assert.Equal(
            new Cursor(new Claim("s", "o", 1))
            {
                Seen = seen,
                Enqueued = 500,
                AdvancedAt = new DateTime(2030, 1, 1),
                Resends = 2,
            },
            cursor
        );
    }

    private static string OneLine(string sample) => sample.ReplaceLineEndings("");
}
