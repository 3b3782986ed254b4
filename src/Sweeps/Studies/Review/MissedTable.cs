using SpikyFunctions.Sweeps.Plans;
using SpikyFunctions.Sweeps.Signals;
using SpikyFunctions.Sweeps.Tables;
using SpikyFunctions.Sweeps.Work;

namespace SpikyFunctions.Sweeps.Studies.Review;

/// <summary>Writes missed.csv: each injection that some bank leaves under the goal, once, in columns that give the same signal.</summary>
internal sealed class MissedTable(SweepPlan plan, IResultFolder folder, bool isStart) : IDisposable
{
    private readonly CsvTable<Row> table = new(folder.Append(ResultFiles.Missed), ColumnsOf(plan), isStart);

    /// <summary>Takes an injection with its fitting factor in each bank.</summary>
    public void Offer(Configuration injection, double[] ffs)
    {
        if (ffs.Min() < Coverage.Goal)
        {
            table.Add(new(injection, ffs));
        }
    }

    public void Dispose() => table.Dispose();

    private static Column<Row>[] ColumnsOf(SweepPlan plan)
    {
        var (spins, named, banks) = (plan.Signal as TwoSpinPlugin, plan.Signal as NamedSignalPlugin, plan.Banks.Count);
        Column<Row>?[] columns =
        [
            new("index", row => row.Injection.Index),
            .. plan.Layout.Parameters.Select(parameter => parameter.ColumnFor<Row>(row => row.Injection.Binary)),
            new("cos_theta", row => row.Injection.Orientation.CosTheta),
            new("phi", row => row.Injection.Orientation.Phi),
            new("cos_theta_j", row => row.Injection.Orientation.CosThetaJ),
            new("phi_j", row => row.Injection.Orientation.PhiJ),
            new("alpha", row => row.Injection.Orientation.Alpha),
            spins is null ? null : new("f_ref", row => row.Injection.Binary.FRef ?? spins.UsualFRef),
            named is null ? null : new("orbital_phase", row => row.Injection.Orientation.OrbitalPhase),
            named is null ? null : new("approximant", null, row => row.Injection.Binary.Extras?.Model ?? named.Model),
            plan.Configurations.AreWeighted ? new("population_weight", row => row.Injection.Weight) : null,
            // This column also marks the table as one of our results, so that its second spin is read in any sweep.
            new(Measure.Chirp.Column, row => row.FFs.Min()),
            .. plan.Layout.Names.SetColumn<Row>(row => plan.Configurations.SetOf(row.Injection)),
            .. plan.Layout.Names.BankColumn<Row>(row => plan.Banks[Array.IndexOf(row.FFs, row.FFs.Min())].Bank.Name),
            .. Enumerable.Range(0, banks > 1 ? banks : 0).Select(bank => new Column<Row>($"ff_bank_{bank + 1}", row => row.FFs[bank])),
        ];
        return [.. columns.OfType<Column<Row>>()];
    }

    private sealed record Row(Configuration Injection, double[] FFs);
}
