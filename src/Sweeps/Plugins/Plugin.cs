using SpikyFunctions.Physics.Search;
using SpikyFunctions.Physics.Signals;
using SpikyFunctions.Sweeps.Tables;

namespace SpikyFunctions.Sweeps.Plugins;

/// <summary>A piece of physics that a spec can choose, with all that it adds to the results. By default it adds nothing.</summary>
internal abstract class Plugin
{
    /// <summary>Its columns of configurations.csv.</summary>
    public virtual IEnumerable<Column<ConfigurationRecord>> Columns => [];

    /// <summary>Its fitting factors, which get statistics, histograms and curves as those of the three steps do.</summary>
    public virtual IEnumerable<Measure> Measures => [];

    /// <summary>Its searches that get a threshold in noise.</summary>
    public virtual IEnumerable<DetectionStatistic> Statistics => [];

    /// <summary>Its rows in the report's table of settings.</summary>
    public virtual IEnumerable<(string Name, string Value)> Settings => [];

    /// <summary>The axes of step 1 that it searches.</summary>
    public virtual IEnumerable<GridAxis> Axes => [];

    /// <summary>What to suggest in its place where a search is too dear.</summary>
    public virtual string? CheaperChoice => null;

    /// <summary>The settings of the search, with its own physics in them.</summary>
    public virtual SearchSettings AddTo(SearchSettings settings) => settings;

    /// <summary>The record with its own fields filled in.</summary>
    public virtual ConfigurationRecord AddTo(ConfigurationRecord record, SearchResult result) => record;

    /// <summary>The same, for a search in noise.</summary>
    public virtual TrialRun AddTo(TrialRun run, SearchResult result) => run;

    /// <summary>Its lines in the account of one search.</summary>
    public virtual IEnumerable<string> Describe(ConfigurationRecord record) => [];
}

/// <summary>A signal model.</summary>
internal abstract class SignalPlugin : Plugin
{
    /// <summary>What tells its binaries apart, beyond the masses and the first spin.</summary>
    public virtual IReadOnlyList<BinaryParameter> Parameters => [];

    /// <summary>How many of its searches' grids the manifest lists. Each must be worked out again for that.</summary>
    public virtual int GridsListed => 10_000;
}

/// <summary>The templates of step 1.</summary>
internal abstract class BankPlugin : Plugin
{
    /// <summary>The name of their model; null for the paper's chirps.</summary>
    public virtual string? Model => null;

    /// <summary>The name of a user's bank; null for chirps of our own.</summary>
    public virtual string? Name => null;
}

/// <summary>A search after the three steps, such as that of a rival family.</summary>
internal abstract class FollowUpPlugin : Plugin
{
    /// <summary>The field of <c>search</c> that asks for it.</summary>
    public abstract string Field { get; }

    public abstract IFollowUp FollowUp { get; }
}

/// <summary>What is known of a signal model before a spec has been read.</summary>
internal sealed record SignalKind(string Name, SignalEffects Includes, Func<SweepSpec, SignalPlugin> Make)
{
    public bool HasTwoSpins => Includes.HasFlag(SignalEffects.SecondSpin);

    public bool IsNamed => Includes.HasFlag(SignalEffects.Named);
}

/// <summary>The same for the templates of step 1, which are made from a spec and the blocks that it names.</summary>
internal sealed record BankKind(string Name, BankFeatures Supports, Func<SweepSpec, IReadOnlyDictionary<string, byte[]>, BankPlugin> Make)
{
    /// <summary>What it is called where something cannot go with it.</summary>
    public string Title { get; init; } = $"the chirps \"{Name}\"";
}
