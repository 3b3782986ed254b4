using System.Collections.Immutable;
using SpikyFunctions.Physics.Templates;

namespace SpikyFunctions.Physics.Search;

/// <summary>The outcome of searching for one signal.</summary>
/// <param name="Best">The template found.</param>
/// <param name="Weight">The signal's amplitude relative to a face-on source overhead, from 0 to 1.</param>
/// <param name="PhaseCeiling">The overlap that no phase-only template can exceed.</param>
/// <param name="Warnings">Reasons to treat the result with care.</param>
public sealed record SearchResult(TemplateFit Best, double Weight, double PhaseCeiling, SearchWarnings Warnings)
{
    /// <summary>What the grids alone gave, where <see cref="Best"/> has been refined; else null.</summary>
    public TemplateFit? Unrefined { get; init; }

    /// <summary>The best template of the rival family, where it was asked for; else null.</summary>
    public Fit<BcvTemplate>? Bcv { get; init; }

    /// <summary>What each other rival family found, by the family's name: its <c>ff</c>, and then its template's parameters.</summary>
    internal ImmutableDictionary<string, IReadOnlyDictionary<string, double>> Rivals { get; init; } = [];

    /// <summary>The frequency at which the signal ends, in hertz.</summary>
    internal double EndFrequency { get; init; }

    /// <summary>The signal's signal-to-noise ratio at 1 Mpc.</summary>
    internal double Sigma { get; init; }

    /// <summary>What the three steps found on their grids.</summary>
    internal TemplateFit OnGrids => Unrefined ?? Best;
}
