using SpikyFunctions.Physics.Rivals.Bcv;
using SpikyFunctions.Physics.Search;
using SpikyFunctions.Sweeps.Tables;

namespace SpikyFunctions.Sweeps.Rivals;

/// <summary>The rival family of Buonanno, Chen and Vallisneri. It was released with fields of its own, and keeps them.</summary>
internal sealed class BcvPlugin() : RivalPlugin(new Rival(Name, "BCV"))
{
    public const string Name = "bcv";

    public override IFollowUp FollowUp { get; } = new BcvFamily();

    public override IEnumerable<Column<ConfigurationRecord>> Columns =>
        [
            .. base.Columns,
            new("bcv_psi0", record => record.Bcv?.Psi0),
            new("bcv_psi3", record => record.Bcv?.Psi3),
            new("bcv_t0", record => record.Bcv?.T0),
            new("bcv_beta", record => record.Bcv?.Beta),
        ];

    public override IEnumerable<(string, string)> Settings => [("rival family", "BCV, that of Buonanno, Chen and Vallisneri")];

    public override ConfigurationRecord AddTo(ConfigurationRecord record, SearchResult result)
    {
        var (template, ff) = result.Bcv!.Value;
        return record with
        {
            Bcv = new(ff, template.Psi0, template.Psi3, template.T0, template.Beta)
            {
                Psi2 = template.Psi2,
                Psi4 = template.Psi4,
                M1 = template.Binary?.M1,
                M2 = template.Binary?.M2,
                Spin1z = template.Binary?.Spin1z,
                Spin2z = template.Binary?.Spin2z,
            },
        };
    }

    public override TrialRun AddTo(TrialRun run, SearchResult result) => run with { Bcv = result.Bcv!.Value.FF };

    public override IEnumerable<string> Describe(ConfigurationRecord record)
    {
        var (ff, psi0, psi3, t0, beta) = record.Bcv!;
        return [$"The BCV family reaches {ff:F4}, at psi0 {psi0:G6}, psi3 {psi3:G5}, t0 {t0 * 1000:F2} ms, beta {beta:G5}."];
    }

    protected override double OverlapIn(SearchResult result, Rival rival) => result.Bcv!.Value.FF;

    protected override double FFIn(ConfigurationRecord record, Rival rival) => record.Bcv!.FF;

    protected override double SnrIn(TrialRun run, Rival rival) => run.Bcv!.Value;
}
