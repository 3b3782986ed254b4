using SpikyFunctions.Physics.Templates;

namespace SpikyFunctions.Physics.Search;

/// <summary>The paper's search. Each step takes the best template of its grid and keeps all earlier parameters fixed.</summary>
internal sealed class ThreeStepSearch(IChirpSearch chirps, Func<IResidual> newResidual, SearchPlan plan)
{
    private readonly List<Fit<Spike>> spikes = [];
    private readonly bool hasOwnNodes = !plan.Bank.Supports.HasFlag(BankFeatures.AnyData);
    private IResidual? residual;

    public TemplateFit Run(ReadOnlySpan<Complex> data, Source? source, SearchDepth depth) => After(chirps.Best(data, source), data, depth);

    /// <summary>The steps that follow the first.</summary>
    public TemplateFit After(Fit<Chirp> chirp, ReadOnlySpan<Complex> data, SearchDepth depth)
    {
        if (depth.Steps == 1 || (hasOwnNodes && chirps.WarningsFor(chirp.Template).HasFlag(SearchWarnings.NoTemplateInWindow)))
        {
            return new TemplateFit(chirp, new Fit<Oscillation>(default, chirp.FF), []);
        }

        residual ??= newResidual();
        residual.Load(data);
        residual.Remove(chirp.Template);

        var oscillation = residual.BestOscillation();
        if (hasOwnNodes && oscillation.FF < chirp.FF)
        {
            // The chirp's match comes from other nodes than the residual's, so the two differ in their last digits.
            oscillation = new Fit<Oscillation>(default, chirp.FF);
        }

        residual.Remove(oscillation.Template);

        // A spike that gains too little is kept, and ends the search. One that gains nothing is dropped.
        spikes.Clear();
        var ff = oscillation.FF;
        while (depth.Steps == 3 && spikes.Count < depth.MostSpikes && residual.BestSpikeAbove(ff) is { } spike)
        {
            spikes.Add(spike);
            if (spike.FF / ff - 1 < plan.SpikeThreshold)
            {
                break;
            }

            residual.Remove(spike.Template);
            ff = spike.FF;
        }

        return new TemplateFit(chirp, oscillation, spikes.ToArray());
    }
}
