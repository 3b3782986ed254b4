using SpikyFunctions.Sweeps.Tables;
using SpikyFunctions.Sweeps.Work;

namespace SpikyFunctions.Sweeps.Studies.Review;

/// <summary>All that a review gathers of one bank.</summary>
/// <param name="Name">The bank's name.</param>
/// <param name="Number">Its place among several, from 1. Plots and narrow tables go by that.</param>
/// <param name="Sets">What it keeps of each set, and in the last place of all together.</param>
/// <param name="Points">What it keeps at each of the <see cref="MassPoints"/>.</param>
/// <param name="Planes">Where it loses.</param>
internal sealed record BankTally(string Name, int? Number, Coverage[] Sets, Coverage[] Points, BankPlane[] Planes)
{
    /// <summary>The goal is the edge of a bin, so the share under it is exact.</summary>
    private readonly Histogram histogram = new(0, 1, 1000);

    /// <summary>What a plot or a heading calls it among several; null where it is the only one.</summary>
    public string? Title => Number is null ? null : $"bank {Number}";

    /// <summary>Adds an injection, which counts <paramref name="share"/> times, and which the first bank gave the baseline FF.</summary>
    public void Add(Configuration injection, int? point, Scores scores, double baseline, double share)
    {
        var (ff, place) = (scores[Measure.Chirp], Place.Of(injection.Binary));
        void Count(ref Coverage coverage) => coverage = coverage.With(ff, baseline, share, scores.Sigma);
        Count(ref Sets[injection.Set]);
        Count(ref Sets[^1]);
        if (point is { } number)
        {
            Count(ref Points[number]);
        }

        histogram.Add(ff, share);
        Array.ForEach(Planes, plane => plane.Add(place, scores.HasTemplate ? ff : null, share));
    }

    public void SaveOrLoad(Checkpoint state)
    {
        state.SaveOrLoad(Sets.AsSpan());
        state.SaveOrLoad(Points.AsSpan());
        histogram.SaveOrLoad(state);
        Array.ForEach(Planes, plane => plane.SaveOrLoad(state));
    }

    /// <summary>The corners of the cumulative distribution, from a share of zero up to an FF of one.</summary>
    public IEnumerable<(double FF, double Share)> Staircase()
    {
        var under = 0.0;
        foreach (var (_, high, count) in histogram.Bins.Where(bin => bin.Count > 0))
        {
            yield return (high, under);
            under += count / Sets[^1].Own.FF.W;
            yield return (high, under);
        }

        yield return (1, under);
    }
}
