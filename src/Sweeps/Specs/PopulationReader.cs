using System.Text.Json;
using SpikyFunctions.Inputs;
using SpikyFunctions.Inputs.Populations;
using SpikyFunctions.Sweeps.Plugins;
using SpikyFunctions.Sweeps.Waveforms;

namespace SpikyFunctions.Sweeps.Specs;

/// <summary>Reads <c>configurations</c>: a file, the rows themselves, or the blocks that a large table became.</summary>
internal static class PopulationReader
{
    /// <summary>Up to this many rows travel in the spec, so that its manifest can be run again as it stands.</summary>
    private const int MostInline = 10_000;

    private static readonly string Allowed =
        $$"""a list of 1 to {{Limits.Binaries}} rows such as { "m1": 10, "m2": 1.4, "spin": 1, "kappa": 0.4 }""";

    public static bool NamesAFile(SpecNode node) =>
        node.IsTextOrTexts
        || (
            node.Element.ValueKind == JsonValueKind.Object
            && node.Element.EnumerateObject().Any(field => SpecObject.NameOf(field).Equals("file", StringComparison.OrdinalIgnoreCase))
        );

    /// <param name="node">A place that <see cref="NamesAFile"/>.</param>
    /// <param name="signal">The spec's <c>signal</c>, which may leave the model to the table.</param>
    /// <param name="fLow">Where the band begins.</param>
    /// <param name="seed">The spec's seed.</param>
    /// <param name="source">Opens the files.</param>
    public static (string Name, Population Population)[] ReadFiles(
        SpecNode node, SignalChoice signal, double fLow, ulong seed, SpecSource source)
    {
        var options = (node.IsTextOrTexts ? new SpecNode(default, node.Path) : node)
            .Object("file", "columns", "group", "frame", "rows", "useSkyLocation", "absentAngles");
        string Spell(string place, string name) => source.Models.Find(place, name).Name;
        var request = new PopulationRequest("", default, fLow, seed)
        {
            HasTwoSpins = signal.HasTwoSpins,
            NamedModel = signal.Model is { IsNamed: true } model ? model.Name : null,
            SpellModel = signal.Model?.Name == SignalSpec.FromFile ? Spell : null,
            FRef = signal.FRef,
            Columns = options["columns"].Texts("""an object such as { "m1": "M_bh" } or { "m1": 3 }"""),
            Group = options["group"].Text(1000),
            Frame = options["frame"].Choice(PopulationRequest.SourceFrame, PopulationRequest.DetectorFrame),
            Rows = options["rows"].Count(1, FileLimits.TableRows),
            IgnoresSky = options["useSkyLocation"].IsGiven && !options["useSkyLocation"].Flag(),
            AbsentAnglesAreZero = options["absentAngles"].Choice("drawn", "zero") == "zero",
        };
        var files = FileList.Read(node.IsTextOrTexts ? node : options["file"], Limits.Sets);
        var notices = new List<(string Set, string Text)>();
        Population Read(PopulationRequest own, bool prefersOwn)
        {
            try
            {
                var asked = prefersOwn ? own with { NamedModel = SignalSpec.FromFile, SpellModel = Spell } : own;
                return PopulationFile.Read(asked, text => notices.Add((own.Name, text)));
            }
            catch (InputException) when (prefersOwn)
            {
                // Any fault but that of its models comes again. The notices then say which model is used.
                notices.Clear();
                return Read(own, prefersOwn: false);
            }
        }

        var read = Array.ConvertAll(files, file => (file.Name, source.ReadFile(file.Node, Allowed, (_, content) =>
            Read(request with { Name = file.Name, Content = content }, signal.PrefersOwn))));
        SetsReader.Tell(notices, source.Notify);
        return read;
    }

    public static Population ReadRows(SpecNode node, SignalKind signal, ModelNames names)
    {
        string? ReadModel(SpecNode field)
        {
            if (signal.Name == SignalSpec.FromFile)
            {
                return names.Find(field.Path, field.Text(Limits.NameLength) ?? throw field.Refuse("a model's name, such as IMRPhenomD"))
                    .Name;
            }

            field.RefuseIfGiven($"the model \"{signal.Name}\"", $"\"{SignalSpec.FromFile}\" as signal.model");
            return null;
        }

        var items = node.OneOrMany(Allowed) is { Length: <= Limits.Binaries } given ? given : throw node.Refuse(Allowed);
        return new Population(Array.ConvertAll(items, item => ConfigurationFields.Read(item, signal, ReadModel)), [], signal.HasTwoSpins);
    }

    /// <summary>The spec with a population in it: as rows, or as blocks where they are many or some were left out.</summary>
    public static SweepSpec With(SweepSpec spec, Population population, SpecSource source)
    {
        var (rows, skipped, hasTwoSpins) = population;

        // Whatever the first release could run keeps the spec, and so the fingerprint, that it had there.
        var isPlain = !hasTwoSpins && rows.Count <= Limits.Binaries && rows.All(row => row is { Index: null, Weight: null });
        spec = spec with { Weighted = AreWeighted(rows) };
        IEnumerable<byte[]> Blocks() => (rows as PackedRows)?.Packed ?? PackedRows.Pack(rows, skipped);
        return skipped.Length == 0 && (isPlain || rows.Count <= MostInline)
            ? spec with { Configurations = rows }
            : spec with { ConfigurationBlocks = [.. Blocks().Select(source.Attach)] };
    }

    public static SweepSpec WithBlocks(SweepSpec spec, SpecNode node, SpecSource source)
    {
        var digests = source.Attached(node);
        try
        {
            var rows = new PackedRows(digests.Select(digest => source.Blocks[digest]));
            var signal = Catalogue.SignalOf(spec.Signal);
            rows.Check(signal.Includes);

            // That has already refused a row's own model beside one of ours.
            if ((signal.IsNamed && rows.Any(row => row.Model is null == (signal.Name == SignalSpec.FromFile)))
                || rows.Models.Any(name => source.Models.Find(node.Path, name).Name != name))
            {
                throw new InvalidDataException($"Every row must name its model with \"{SignalSpec.FromFile}\", and none without.");
            }

            return rows.Count is > 0 and <= FileLimits.TableRows
                ? spec with { ConfigurationBlocks = digests, Weighted = AreWeighted(rows) }
                : throw new InvalidDataException($"There are {rows.Count} rows.");
        }
        catch (InvalidDataException e)
        {
            throw SpecSource.Unusable(node, e);
        }
    }

    private static bool? AreWeighted(IReadOnlyList<ConfigurationSpec> rows) =>
        rows.All(row => row.Weight is null) ? null
        : rows.All(row => row.Weight is not null) && rows.Any(row => row.Weight > 0) ? true
        : throw InputException.Of("configurations", "weight", "is missing in some rows, or 0 in all", "every row a weight, or none");
}
