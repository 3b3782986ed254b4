using System.Text.Json;
using SpikyFunctions.Contracts;
using SpikyFunctions.Physics.Search;
using SpikyFunctions.Sweeps.Files;
using SpikyFunctions.Sweeps.Files.Text;
using SpikyFunctions.Sweeps.Parts;

namespace SpikyFunctions.Sweeps.Specs;

/// <summary>Turns what a user wrote into a sweep that is sure to run, or says what is wrong with it.</summary>
internal static class SpecReader
{
    private static readonly JsonDocumentOptions Syntax = new()
    {
        MaxDepth = Limits.Nesting,
        AllowTrailingCommas = true,
        CommentHandling = JsonCommentHandling.Skip,
    };

    /// <exception cref="InputException">The spec is not valid.</exception>
    public static Sweep Read(ReadOnlySpan<byte> bytes, SpecSource? source = null)
    {
        source ??= SpecSource.Network;
        if (bytes.Length > Limits.SpecBytes)
        {
            throw InputException.Of("spec", $"{bytes.Length} bytes", "is too large", $"at most {Limits.SpecBytes} bytes");
        }

        if (FileKinds.BinaryKind(bytes) is { } kind)
        {
            throw InputException.Of("spec", "this", $"is {kind}", "JSON text; a table is named in it, as \"configurations\"");
        }

        using var document = Parse(TextDecoding.Decode(bytes));
        var notices = new List<string>();
        void Keep(string notice) => notices.Add(InputException.Printable(notice, Limits.NoticeLength / 2 - 1));
        var spec = ReadSweep(new SpecNode(document.RootElement, ""), source with { Notify = Keep });
        var sweep = new Sweep(notices.Count > 0 ? spec with { Notices = [.. notices.Take(Limits.Notices)] } : spec);
        Feasibility.Check(sweep);
        foreach (var notice in sweep.Notices)
        {
            source.Notify(notice);
        }

        return sweep;
    }

    private static JsonDocument Parse(string text)
    {
        try
        {
            return JsonDocument.Parse(text, Syntax);
        }
        catch (JsonException e)
        {
            var line = (int)(e.LineNumber ?? 0);
            var content = InputException.Printable(text.Split('\n').ElementAtOrDefault(line)?.Trim() ?? "");
            var reason = text.AsSpan().IsWhiteSpace() ? "The spec is empty." : e.Message.Split(" LineNumber:")[0];
            throw new InputException(
                $"line {line + 1}, column {e.BytePositionInLine + 1}: this is not valid JSON. {InputException.Printable(reason, 200)} {content}".TrimEnd()
            )
            {
                Field = $"line {line + 1}",
                Value = content,
                Allowed = $"a JSON object, nested at most {Limits.Nesting} deep",
            };
        }
    }

    private static SweepSpec ReadSweep(SpecNode root, SpecSource source)
    {
        var spec = root.Object(
            "name",
            "binaries",
            "orientations",
            "configurations",
            "seed",
            "signal",
            "noise",
            "search",
            "detection",
            "configurationsPerMessage",
            "notices",
            "$schema"
        );
        foreach (var notice in spec["notices"].Items($"a list of at most {Limits.Notices} texts", Limits.Notices))
        {
            source.Notify(notice.Text(Limits.NoticeLength) ?? throw notice.Refuse("text"));
        }

        var isPopulation = spec["configurations"].IsGiven;
        if (
            isPopulation
            && Array.FindAll([spec["binaries"], spec["orientations"], spec["detection"]], field => field.IsGiven) is [var replaced, ..]
        )
        {
            throw InputException.Of(
                replaced.Path,
                replaced.Raw,
                "cannot go with configurations",
                $"either configurations, or binaries with {(replaced.Path == "detection" ? "detection" : "orientations")}"
            );
        }

        return new SweepSpec
        {
            Name = spec["name"].Text(Limits.NameLength) ?? "",
            Binaries = isPopulation ? null : ReadBinaries(spec["binaries"]),
            Orientations = isPopulation ? null : (long?)spec["orientations"].Whole(1, Limits.Configurations) ?? 2000,
            Configurations = isPopulation ? ReadPopulation(spec["configurations"], source) : null,
            Seed = spec["seed"].Whole(0, ulong.MaxValue) ?? 1,
            Signal = ReadSignal(spec["signal"]),
            Noise = NoiseReader.Read(spec["noise"], source),
            Search = ReadSearch(spec["search"]),
            Detection = DetectionReader.Read(spec["detection"]),
            ConfigurationsPerMessage = spec["configurationsPerMessage"].Count(1, Limits.ConfigurationsPerMessage) ?? 1,
        };
    }

    private static BinaryGroup[] ReadBinaries(SpecNode node)
    {
        var groups = Array.ConvertAll(node.OneOrMany("""a list such as [{ "m1": 10, "m2": 1.4, "spin": 1, "kappa": 0.4 }]"""), ReadGroup);
        var count = groups.Sum(group => (double)group.M1.Length * group.M2.Length * group.Spin.Length * group.Kappa.Length);
        return count <= Limits.Binaries
            ? groups
            : throw InputException.Of(node.Path, $"{count} binaries", "are too many", $"at most {Limits.Binaries}");
    }

    private static BinaryGroup ReadGroup(SpecNode node)
    {
        var binary = node.Object("m1", "m2", "spin", "kappa");
        var group = new BinaryGroup(
            binary["m1"].Numbers(Interval.Mass),
            binary["m2"].Numbers(Interval.Mass),
            binary["spin"].Numbers(Interval.Spin),
            binary["kappa"].Numbers(Interval.Cosine)
        );
        Feasibility.CheckMassOrder(group.M1.Min(), group.M2.Max(), binary["m2"].Path);
        return group;
    }

    private static ConfigurationSpec[] ReadPopulation(SpecNode node, SpecSource source)
    {
        var allowed = $$"""a list of 1 to {{Limits.Binaries}} rows such as { "m1": 10, "m2": 1.4, "spin": 1, "kappa": 0.4 }""";
        if (node.IsText)
        {
            var (name, content) = source.File(node, allowed);
            return PopulationFile.Read(name, content, source.Notify);
        }

        string[] fields = [.. ConfigurationFields.All.Select(field => field.Name)];
        return Array.ConvertAll(node.OneOrMany(allowed) is { Length: <= Limits.Binaries } rows ? rows : throw node.Refuse(allowed), item =>
        {
            var row = item.Object(fields);
            return ConfigurationFields.Read(row["m2"].Path, field =>
                field.IsRequired ? row[field.Name].Number(field.Allowed) : row[field.Name].OptionalNumber(field.Allowed)
            );
        });
    }

    private static SignalSpec ReadSignal(SpecNode node)
    {
        var signal = node.Object("phasing", "thomas");
        return new SignalSpec(
            signal["phasing"].Choice(SignalSpec.Newtonian, SignalSpec.TwoPN) ?? SignalSpec.Newtonian,
            signal["thomas"].Flag()
        );
    }

    private static SearchSpec ReadSearch(SpecNode node)
    {
        var search = node.Object("amplitude", "refine", "compare", "spikeThreshold", "ownChirp", "quadraturePoints", "grids");
        return new SearchSpec(
            search["amplitude"].Flag(),
            search["refine"].Flag(),
            search["spikeThreshold"].OptionalNumber(new(1e-4, 1)) ?? SearchSettings.UsualSpikeThreshold
        )
        {
            Compare = ReadRivals(search["compare"]),
            OwnChirp = search["ownChirp"].Flag(),
            QuadraturePoints = search["quadraturePoints"].Count(8, Limits.QuadraturePoints),
            Grids = GridsReader.Read(search["grids"]),
        };
    }

    private static string[]? ReadRivals(SpecNode node)
    {
        string[] names = [.. Catalogue.Rivals.Keys];
        var allowed = string.Join(", ", names.Select(name => $"\"{name}\""));
        return node.Items($"[{allowed}]", most: 100) is [_, ..] items
            ? [.. items.Select(item => item.Choice(names) ?? throw item.Refuse(allowed)).Distinct()]
            : null;
    }
}
