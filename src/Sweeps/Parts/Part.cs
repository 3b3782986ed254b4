using SpikyFunctions.Contracts;
using SpikyFunctions.Physics.Banks;
using SpikyFunctions.Physics.Search;
using SpikyFunctions.Physics.Signals;
using SpikyFunctions.Sweeps.Reports;
using SpikyFunctions.Sweeps.Specs;
using SpikyFunctions.Sweeps.Studies.Detection;
using SpikyFunctions.Sweeps.Tables;

namespace SpikyFunctions.Sweeps.Parts;

/// <summary>A piece of physics that a spec can choose, with all that it adds to the results. By default it adds nothing.</summary>
internal abstract class Part
{
    /// <summary>Its columns of configurations.csv.</summary>
    public virtual IEnumerable<Column<ConfigurationRecord>> Columns => [];

    /// <summary>Its fitting factors, which get statistics, histograms and curves as those of the three steps do.</summary>
    public virtual IEnumerable<Measure> Measures => [];

    /// <summary>Its searches that get a threshold in noise.</summary>
    public virtual IEnumerable<DetectionStatistic> Statistics => [];

    /// <summary>Its rows in the report's table of settings.</summary>
    public virtual IEnumerable<(string Name, string Value)> Settings => [];

    /// <summary>The axes that only it uses.</summary>
    public virtual IEnumerable<GridAxis> Axes => [];

    /// <summary>What to suggest in its place where a search is too dear.</summary>
    public virtual string? CheaperChoice => null;

    /// <summary>The record with its own fields filled in.</summary>
    public virtual ConfigurationRecord AddTo(ConfigurationRecord record, SearchResult result) => record;

    /// <summary>The same, for a search in noise.</summary>
    public virtual TrialRun AddTo(TrialRun run, SearchResult result) => run;

    /// <summary>Its sections of a sweep's report, new and empty at each call.</summary>
    public virtual IEnumerable<IReportSection> StartSections(Sweep sweep) => [];

    /// <summary>Its lines in the account of one search.</summary>
    public virtual IEnumerable<string> Describe(ConfigurationRecord record) => [];
}

/// <summary>A signal model.</summary>
internal abstract class SignalPart : Part
{
    public abstract ISignalModel Model { get; }

    /// <summary>What tells its binaries apart, beyond the masses and the first spin.</summary>
    public virtual IReadOnlyList<BinaryParameter> Parameters => [];

    /// <summary>How many of its searches' grids the manifest lists. Each must be worked out again for that.</summary>
    public virtual int GridsListed => 10_000;
}

/// <summary>The templates of step 1.</summary>
internal abstract class BankPart : Part
{
    public abstract IChirpBank Bank { get; }

    /// <summary>Whether the grids' axes of step 1 say anything about its templates.</summary>
    public virtual bool HasAxes => true;
}

/// <summary>A search after the three steps, such as that of a rival family.</summary>
internal abstract class FollowUpPart : Part
{
    public abstract IFollowUp FollowUp { get; }
}
