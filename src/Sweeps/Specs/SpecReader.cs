using System.Text.Json;
using SpikyFunctions.Contracts;
using SpikyFunctions.Sweeps.Files;
using SpikyFunctions.Sweeps.Files.Text;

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

        var signal = SignalReader.Read(spec["signal"]);
        var binaries = isPopulation ? null : BinariesReader.Read(spec["binaries"], signal);
        var rows = isPopulation ? BinariesReader.ReadPopulation(spec["configurations"], signal, source) : null;
        var read = new SweepSpec
        {
            Name = spec["name"].Text(Limits.NameLength) ?? "",
            Binaries = binaries,
            Orientations = isPopulation ? null : (long?)spec["orientations"].Whole(1, Limits.Configurations) ?? 2000,
            Configurations = rows,
            Seed = spec["seed"].Whole(0, ulong.MaxValue) ?? 1,
            Signal = signal,
            Noise = NoiseReader.Read(spec["noise"], source),
            Search = SearchReader.Read(spec["search"], signal),
            Detection = DetectionReader.Read(spec["detection"]),
            ConfigurationsPerMessage = spec["configurationsPerMessage"].Count(1, Limits.ConfigurationsPerMessage) ?? 1,
        };
        return read with { Search = SearchReader.WithUsualPlacement(read) };
    }
}
