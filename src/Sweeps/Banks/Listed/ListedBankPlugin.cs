using SpikyFunctions.Inputs.Banks;
using SpikyFunctions.Physics;
using SpikyFunctions.Physics.Banks.Listed;
using SpikyFunctions.Physics.Banks.Sampled;
using SpikyFunctions.Physics.Search;
using SpikyFunctions.Physics.Signals;
using SpikyFunctions.Physics.Templates;
using SpikyFunctions.Sweeps.Plugins;
using SpikyFunctions.Sweeps.Reports;
using SpikyFunctions.Sweeps.Tables;
using SpikyFunctions.Sweeps.Work;

namespace SpikyFunctions.Sweeps.Banks.Listed;

/// <summary>A user's own bank of aligned-spin templates.</summary>
/// <param name="spec">The bank.</param>
/// <param name="blocks">The blocks that hold its templates.</param>
/// <param name="model">Their model; null for TaylorF2 against an inspiral of our own, which stationary phase searches faster.</param>
internal sealed class ListedBankPlugin(BankSpec spec, IReadOnlyDictionary<string, byte[]> blocks, string? model) : BankPlugin
{
    // A bank is prepared once in a process, however many sweeps use it.
    private static readonly BoundedCache<(string, BankWindow), (BankTemplate[] Templates, ListedBank Bank)> Prepared = new(capacity: 2);

    private readonly AlignedChirpsPlugin aligned = new(model);

    public static BankKind Kind { get; } =
        new("bank", ListedBank.Features, (spec, blocks) => new ListedBankPlugin(spec.Search.Bank!, blocks, null)) { Title = "a bank" };

    /// <inheritdoc cref="AlignedChirpsPlugin.OfModel"/>
    public static BankKind OfModel { get; } =
        Kind with
        {
            Make = (spec, blocks) => new ListedBankPlugin(spec.Search.Bank!, blocks, spec.Search.TemplateModel ?? nameof(TaylorF2)),
        };

    public override string Model => aligned.Model;

    public override IEnumerable<Column<ConfigurationRecord>> Columns =>
        [.. aligned.Columns, new("template", record => record.Chirp.Template) { IsWhole = true }];

    public override IEnumerable<(string, string)> Settings
    {
        get
        {
            string?[] limits =
            [
                spec.Window is { } seconds ? $"{seconds} s in chirp time" : null,
                spec.ChirpMassWindow is { } share ? $"{100 * share:G6}% in chirp mass" : null,
            ];
            var window = string.Join(" and ", limits.OfType<string>());
            return
            [
                ("bank", $"{spec.Name}: {Prepare().Templates.Length:N0} {Model} templates"),
                ("window", window.Length > 0 ? window : "none: the whole bank"),
            ];
        }
    }

    private BankWindow Window => new(spec.Window, spec.ChirpMassWindow);

    public override SearchSettings AddTo(SearchSettings settings) =>
        settings with
        {
            Bank = model is null ? Prepare().Bank : new SampledBank(Prepare().Templates, aligned.TemplatesFor(settings), Window),
        };

    public override ConfigurationRecord AddTo(ConfigurationRecord record, SearchResult result)
    {
        var listed = result.Best.Chirp.Template.Waveform as ListedWaveform;
        record = listed is null ? record : aligned.AddTo(record, result);
        return record with { Chirp = record.Chirp with { Template = listed?.Row ?? -1 } };
    }

    public override IEnumerable<IReportSection> StartSections(Configurations configurations, IReadOnlyList<Measure> shown) =>
        [new BankReview(configurations, shown, Prepare().Templates)];

    public override IEnumerable<string> Describe(ConfigurationRecord record) =>
        record.Chirp.Template < 0
            ? []
            : [$"The best template is row {record.Chirp.Template} of the bank, from 0.", .. aligned.Describe(record)];

    private (BankTemplate[] Templates, ListedBank Bank) Prepare() =>
        Prepared.GetOrAdd((string.Concat(spec.Blocks), Window), size: 1, () =>
        {
            var templates = PackedTemplates.Unpack(spec.Blocks.Select(digest => blocks[digest]));
            return (templates, new ListedBank(templates, Window));
        });
}
