using System.Text.Json;
using SpikyFunctions.Inputs;
using SpikyFunctions.Inputs.Files;
using SpikyFunctions.Sweeps.Work;

namespace SpikyFunctions.Sweeps.Specs;

/// <summary>Turns what a user wrote, or a manifest, into a sweep that is sure to run, or says what is wrong with it.</summary>
internal static class SpecReader
{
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

        using var document = SpecSyntax.Parse(TextDecoding.Decode(bytes));
        var root = SpecIn(document.RootElement);
        var notices = new List<string>();
        void Note(string notice) => notices.Add(InputException.Printable(notice, Limits.NoticeLength / 2 - 1));
        var reading = source with { Notify = Note, Blocks = [], Models = new(source.Notify) };
        var spec = ReadSweep(new SpecNode(root, ""), reading);
        var sweep = new Sweep(notices.Count > 0 ? spec with { Notices = WithinLimit(notices) } : spec, reading.Blocks)
        {
            Chosen = source.IsAsWritten ? LateDefaultsIn(root) : [],
        };
        Feasibility.Check(sweep);
        sweep = Feasibility.InShortMessages(sweep, isChosen: Gives(root, ["configurationsPerMessage"]));
        foreach (var notice in sweep.Notices)
        {
            source.Notify(notice);
        }

        return sweep;
    }

    /// <summary>Of too many notices, the warnings are kept first.</summary>
    private static List<string> WithinLimit(List<string> notices)
    {
        var kept = notices.OrderByDescending(NoticeText.IsWarning).Take(Limits.Notices - 1);
        var rest = (notices.Count(NoticeText.IsWarning) >= Limits.Notices ? NoticeText.Warning : "")
            + $"{notices.Count - Limits.Notices + 1:N0} more notices are left out. spiky inspect gives those of each file.";
        return notices.Count <= Limits.Notices ? notices : [.. kept, rest];
    }

    /// <summary>Those for which a valid spec gives a value of its own. No release that lacked the field can have run it.</summary>
    private static LateDefault[] LateDefaultsIn(JsonElement spec) =>
        Array.FindAll(LateDefaults.All, late => Gives(spec, late.Field.Split('.')));

    private static bool Gives(JsonElement parent, string[] path) =>
        path is [var name, .. var rest]
            ? parent.ValueKind == JsonValueKind.Object
                && parent.EnumerateObject().Any(
                    field => SpecObject.NameOf(field).Equals(name, StringComparison.OrdinalIgnoreCase) && Gives(field.Value, rest)
                )
            : parent.ValueKind != JsonValueKind.Null;

    /// <summary>The spec that a manifest holds; anything else as it is.</summary>
    private static JsonElement SpecIn(JsonElement root) =>
        Gives(root, ["fingerprint"]) && root.TryGetProperty("spec", out var spec) ? spec : root;

    private static SweepSpec ReadSweep(SpecNode root, SpecSource source)
    {
        var spec = root.Object(
            "name",
            "binaries",
            "orientations",
            "configurations",
            "configurationBlocks",
            "sets",
            "weighted",
            "seed",
            "signal",
            "noise",
            "search",
            "detection",
            "build",
            "output",
            "lal",
            "configurationsPerMessage",
            "notices",
            "fileNames",
            "$schema"
        );
        foreach (var notice in spec["notices"].Items($"a list of at most {Limits.Notices} texts", Limits.Notices))
        {
            source.Notify(notice.Text(Limits.NoticeLength) ?? throw notice.Refuse("text"));
        }

        var (table, blocks) = (spec["configurations"], spec["configurationBlocks"]);
        var (isPopulation, isBuild) = (table.IsGiven || blocks.IsGiven, spec["build"].IsGiven);
        SpecNode[] others = [spec["binaries"], spec["orientations"], table.IsGiven ? blocks : default];
        if (isPopulation && Array.FindAll(others, field => field.IsGiven) is [var replaced, ..])
        {
            throw InputException.Of(
                replaced.Path, replaced.Raw, "cannot go with configurations", "either configurations, or binaries with orientations"
            );
        }

        // A table may choose the signal model, and its angles are converted at a frequency that may be the band's lower end.
        var seed = spec["seed"].Whole(0, ulong.MaxValue) ?? 1;
        var choice = SignalReader.Peek(spec["signal"], source.Models);
        var (hasBank, templateModel) = SearchReader.Peek(spec["search"], source.Models);
        var hasNamedModel = templateModel is not null || choice.Model?.IsNamed is true;
        var noise = NoiseReader.Read(spec["noise"], needsEnd: hasNamedModel || isBuild, source);
        if (hasBank || isBuild || templateModel is not null)
        {
            choice = isBuild && choice.HasTwoSpins is null
                ? SignalReader.ForCovering(choice, templateModel, source.Models)
                : choice with { HasTwoSpins = choice.HasTwoSpins ?? true };
        }

        var files = PopulationReader.NamesAFile(table) ? PopulationReader.ReadFiles(table, choice, noise.FLow, seed, source) : [];
        if ((!hasBank || isBuild) && (files.Length > 1 || spec["sets"].IsGiven))
        {
            throw InputException.Of(table.Path, "several sets", "go only with a bank", isBuild ? "one table" : "one table, or search.bank");
        }

        var file = files.Length > 0 ? SetsReader.Join(files, source.Notify) : null;
        var chosen = file?.Rows is [{ Model: not null }, ..] ? Catalogue.SignalOf(SignalSpec.FromFile) : choice.Model;
        var signal = SignalReader.Read(spec["signal"], chosen, usuallyTwoSpins: (file?.HasTwoSpins ?? choice.HasTwoSpins) is true);
        var model = Catalogue.SignalOf(signal);
        var detection = DetectionReader.Read(spec["detection"], isPopulation);

        // A study with ladders has over ten thousand short trials, which would be slow at one to a message.
        var usualMessage = detection?.Ladders is null ? 1 : 20;
        var read = new SweepSpec
        {
            Name = spec["name"].Text(Limits.NameLength) ?? "",
            Binaries = isPopulation || isBuild ? null : BinariesReader.Read(spec["binaries"], model),
            Orientations = isPopulation || isBuild ? null : (long?)spec["orientations"].Whole(1, Limits.Configurations) ?? 2000,
            Seed = seed,
            Signal = signal,
            Noise = noise,
            Search = SearchReader.Read(spec, signal, noise, source),
            Detection = detection,
            Output = OutputReader.Read(spec["output"], usuallySigma: hasBank || hasNamedModel),
            ConfigurationsPerMessage = spec["configurationsPerMessage"].Count(1, Limits.ConfigurationsPerMessage) ?? usualMessage,
        };
        read = blocks.IsGiven ? PopulationReader.WithBlocks(read, blocks, source)
            : table.IsGiven ? PopulationReader.With(read, file ?? PopulationReader.ReadRows(table, model, source.Models), source)
            : read;
        var rows = !spec["sets"].IsGiven ? 0 : Configurations.Of(read, source.Blocks).Rows?.Count ?? 0;
        read = read with
        {
            Sets = files.Length > 1
                ? Array.ConvertAll(files, set => new SetSpec(set.Name, set.Population.Rows.Count))
                : SetsReader.Read(spec["sets"], rows),
            FileNames = ReadFileNames(spec["fileNames"], files is [var (name, _)] ? name : null, NoiseReader.FileNameIn(spec["noise"])),
        };
        if (spec["weighted"].IsGiven && spec["weighted"].Flag() != (read.Weighted is true))
        {
            throw spec["weighted"].Refuse("no such field, since it follows from whether the rows have weights");
        }

        if (source.Models.LalVersion is { } own && spec["lal"].Text(Limits.NameLength) is { } named && named != own)
        {
            throw InputException.Of(
                "lal", spec["lal"].Raw, $"is not this machine's LALSimulation, {own}", "that one in SPIKY_LAL, or no such field"
            );
        }

        read = read with { Lal = source.Models.LalVersion };
        return isBuild ? BuildReader.AddTo(read, spec, source) : read with { Search = SearchReader.WithUsualPlacement(read) };
    }

    /// <summary>The names of the files that were just read, or else those that a checked spec has kept.</summary>
    private static FileNames? ReadFileNames(SpecNode node, string? table, string? noise)
    {
        var kept = node.Object("configurations", "noise");
        string? Kept(string field) => kept[field].Text(Limits.NameLength) is { } name ? InputException.Printable(name, name.Length) : null;
        var names = new FileNames(table ?? Kept("configurations"), noise ?? Kept("noise"));
        return names is (null, null) ? null : names;
    }
}
