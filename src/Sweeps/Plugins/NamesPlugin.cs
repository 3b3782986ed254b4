using SpikyFunctions.Sweeps.Tables;

namespace SpikyFunctions.Sweeps.Plugins;

/// <summary>The columns that tell several sets of injections apart, and several banks.</summary>
internal sealed class NamesPlugin(bool ofSets, bool ofBanks) : Plugin
{
    public override IEnumerable<Column<ConfigurationRecord>> Columns =>
        [.. SetColumn<ConfigurationRecord>(record => record.Set), .. BankColumn<ConfigurationRecord>(record => record.Bank)];

    /// <summary>The set's column in any table, or nothing where there is only one set.</summary>
    public Column<TRow>[] SetColumn<TRow>(Func<TRow, string?> of) => ofSets ? [Column.OfText("set", of)] : [];

    /// <summary>The bank's column in any table, or nothing where there is one bank at most.</summary>
    public Column<TRow>[] BankColumn<TRow>(Func<TRow, string?> of) => ofBanks ? [Column.OfText("bank", of)] : [];
}
