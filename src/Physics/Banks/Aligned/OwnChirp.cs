using SpikyFunctions.Physics.Search;
using SpikyFunctions.Physics.Templates;

namespace SpikyFunctions.Physics.Banks.Aligned;

/// <summary>Step 1 held at one template, that of the signals' own binary.</summary>
internal sealed class OwnChirp(SearchSpace space, Chirp own) : IChirpSearch
{
    private readonly PlainResidual residual = new(space);

    public Fit<Chirp> Best(ReadOnlySpan<Complex> data, Source? source = null)
    {
        residual.Load(data);
        residual.Remove(own);
        return new(own, residual.Overlap(_ => 0));
    }

    public SearchWarnings WarningsFor(Chirp chirp) => SearchWarnings.None;
}
