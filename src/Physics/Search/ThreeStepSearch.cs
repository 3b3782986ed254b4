using System.Numerics;
using SpikyFunctions.Physics.Banks;
using SpikyFunctions.Physics.Templates;

namespace SpikyFunctions.Physics.Search;

/// <summary>The paper's search. Each step takes the best template of its grid and keeps all earlier parameters fixed.</summary>
internal sealed class ThreeStepSearch(IChirpSearch chirps, IResidual residual, SearchPlan plan)
{
    private readonly List<Fit<Spike>> spikes = [];

    public TemplateFit Run(ReadOnlySpan<Complex> data)
    {
        var chirp = chirps.Best(data);
        if (plan.Steps == 1)
        {
            return new TemplateFit(chirp, new Fit<Oscillation>(default, chirp.FF), []);
        }

        residual.Load(data);
        residual.Remove(chirp.Template);

        var oscillation = residual.BestOscillation();
        residual.Remove(oscillation.Template);

        // A spike that gains too little is kept, and ends the search. One that gains nothing is dropped.
        spikes.Clear();
        var ff = oscillation.FF;
        while (plan.Steps == 3 && residual.BestSpikeAbove(ff) is { } spike)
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
