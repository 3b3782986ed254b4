using SpikyFunctions.Physics.Search;
using SpikyFunctions.Physics.Search.Grids;
using SpikyFunctions.Physics.Signals;
using SpikyFunctions.Physics.Templates;

namespace SpikyFunctions.Physics.Fitting;

/// <summary>One signal's phase across the band, and what each step of a search makes of it. For plots.</summary>
internal sealed class PhaseTrace
{
    private readonly Complex[] signal;

    public PhaseTrace(SearchSpace space, Binary binary, Orientation orientation, TemplateFit best)
    {
        Space = space;
        Best = best;
        var sampled = space.NewSignal();
        sampled.Sample(binary, orientation);
        signal = sampled.Values.ToArray();

        // The grids of a search that stops after step 1 need have no axes for step 2.
        var bank = space.Plan.Bank.ForOwnChirp();
        var grids = space.Grids.B == Axis.None ? bank.UsualGrids(space.Signals) : space.Grids;
        var own = new SearchSpace(space.Plan with { Bank = bank, FollowUps = [], Steps = 2 }, space.Signals, grids.AtOwnChirp());
        AtOwnChirp = new SpikySearch(own).Run(binary, orientation).Best;
    }

    public SearchSpace Space { get; }

    public TemplateFit Best { get; }

    /// <summary>The search with 𝓜, M and t_c held at the signal's own.</summary>
    public TemplateFit AtOwnChirp { get; }

    public static Func<double, double> NoCorrection => _ => 0;

    /// <summary>The oscillation and all spikes together.</summary>
    public double AllCorrections(double f) => Best.Oscillation.Template.Phase(f) + Best.Spikes.Sum(spike => spike.Template.Phase(f));

    /// <summary>
    /// At each node: the signal's phase less the chirp's and <paramref name="removed"/>, and the <paramref name="fitted"/>
    /// phase that is meant to match it. Both lie in (−π, π], with the constant phase that makes them agree best.
    /// </summary>
    public IEnumerable<(double F, double Residual, double Fitted)> Compare(
        Chirp chirp,
        Func<double, double> removed,
        Func<double, double> fitted
    )
    {
        var (f, chirpPhase) = (Space.Quadrature.Frequencies.ToArray(), Space.PhaseOf(chirp));
        Complex[] envelope = [.. f.Select(_ => Complex.One)];
        chirp.Envelope?.Sample(f, envelope);
        var residual = f.Select((fj, j) =>
                signal[j] * Complex.Conjugate(envelope[j]) * Complex.FromPolarCoordinates(1, -chirpPhase(fj) - removed(fj)))
            .ToArray();
        var constant = f.Zip(residual, (fj, value) => value * Complex.FromPolarCoordinates(1, -fitted(fj))).Aggregate(Complex.Add).Phase;
        return f.Zip(residual, (fj, value) =>
            (fj, value == 0 ? double.NaN : Math.IEEERemainder(value.Phase - constant, Math.Tau), Math.IEEERemainder(fitted(fj), Math.Tau))
        );
    }
}
