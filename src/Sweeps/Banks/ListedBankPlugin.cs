using SpikyFunctions.Inputs.Banks;
using SpikyFunctions.Physics;
using SpikyFunctions.Physics.Banks.Listed;
using SpikyFunctions.Physics.Banks.Sampled;
using SpikyFunctions.Physics.Search;
using SpikyFunctions.Physics.Signals;
using SpikyFunctions.Physics.Templates;
using SpikyFunctions.Sweeps.Plugins;
using SpikyFunctions.Sweeps.Tables;

namespace SpikyFunctions.Sweeps.Banks;

/// <summary>A user's own bank of aligned-spin templates.</summary>
/// <param name="search">A search that has a bank.</param>
/// <param name="blocks">The blocks that hold its templates.</param>
/// <param name="model">Their model; null for TaylorF2 against an inspiral of our own, which stationary phase searches faster.</param>
internal class ListedBankPlugin(SearchSpec search, IReadOnlyDictionary<string, byte[]> blocks, string? model) : BankPlugin
{
    // A bank is prepared once in a process, however many sweeps use it.
    private static readonly BoundedCache<(string, BankWindow, double?), Prepared> Known = new(capacity: 2);

    private readonly BankSpec spec = search.Bank!;
    private readonly AlignedChirpsPlugin aligned = new(model);

    public static BankKind Kind { get; } =
        new("bank", ListedBank.Features, (spec, blocks) => new ListedBankPlugin(spec.Search, blocks, null)) { Title = "a bank" };

    /// <inheritdoc cref="AlignedChirpsPlugin.OfModel"/>
    public static BankKind OfModel { get; } =
        Kind with
        {
            Make = (spec, blocks) => new ListedBankPlugin(spec.Search, blocks, spec.Search.TemplateModel ?? nameof(TaylorF2)),
        };

    public override string Model => aligned.Model;

    public override string Name => spec.Name;

    /// <summary>Those that are searched.</summary>
    public IReadOnlyList<BankTemplate> Templates => Bank.Allowed;

    public override IEnumerable<Column<ConfigurationRecord>> Columns =>
        [.. aligned.Columns, new("template", record => record.Chirp.Template) { IsWhole = true }];

    public override IEnumerable<(string, string)> Settings
    {
        get
        {
            string?[] limits =
            [
                spec.Window is { } seconds ? $"{seconds} s in chirp time" : null,
                spec.ChirpMassWindow switch
                {
                    [var share] => $"{100 * share:G6}% in chirp mass",
                    [var below, var above] => $"{100 * below:G6}% below and {100 * above:G6}% above in chirp mass",
                    _ => null,
                },
            ];
            var window = string.Join(" and ", limits.OfType<string>());
            return
            [
                ("bank", $"{spec.Name}: {Templates.Count:N0} {Model} templates"),
                ("window", window.Length > 0 ? window : "none: the whole bank"),
            ];
        }
    }

    protected BankWindow Window => new(spec.Window, spec.ChirpMassWindow?[^1]) { ChirpMassBelow = spec.ChirpMassWindow?[0] };

    private Prepared Bank => field ??= Prepare();

    public override SearchSettings AddTo(SearchSettings settings) =>
        settings with
        {
            Bank = model is null
                ? Bank.Search
                : new SampledBank(Bank.Allowed, aligned.TemplatesFor(settings), Window) { InTurns = 1 + (spec.Others?.Length ?? 0) },
        };

    public override ConfigurationRecord AddTo(ConfigurationRecord record, SearchResult result)
    {
        var listed = result.Best.Chirp.Template.Waveform as ListedWaveform;
        record = listed is null ? record : aligned.AddTo(record, result);
        var rows = Bank.Rows;
        IReadOnlyDictionary<string, double> InFile(IReadOnlyDictionary<string, double> rival) =>
            rival.ToDictionary(item => item.Key, item => item.Key == "template" ? rows[(int)item.Value] : item.Value);
        return record with
        {
            Chirp = record.Chirp with { Template = listed is null ? -1 : rows[listed.Row] },
            Rivals = record.Rivals?.ToDictionary(item => item.Key, item => InFile(item.Value)),
        };
    }

    public override IEnumerable<string> Describe(ConfigurationRecord record) =>
        record.Chirp.Template < 0
            ? []
            : [$"The best template is row {record.Chirp.Template} of the bank, from 0.", .. aligned.Describe(record)];

    protected virtual Prepared Prepare() =>
        Known.GetOrAdd((string.Concat(spec.Blocks), Window, search.LightSpin), size: 1, () =>
        {
            var (templates, limit) =
                (PackedTemplates.Unpack(spec.Blocks.Select(digest => blocks[digest])), new LightSpin(search.LightSpin ?? 1));
            int[] rows = [.. Enumerable.Range(0, templates.Length).Where(row => limit.Allows(templates[row].Binary))];
            var allowed = rows.Length == templates.Length ? templates : Array.ConvertAll(rows, row => templates[row]);
            return new(allowed, rows, new(allowed, Window));
        });

    /// <summary>The templates within the limit on spins, with their rows in the file; and their search.</summary>
    protected sealed record Prepared(BankTemplate[] Allowed, int[] Rows, ListedBank Search);
}
