using SpikyFunctions.Physics.Fitting;
using SpikyFunctions.Physics.Search;
using SpikyFunctions.Physics.Search.Grids;
using SpikyFunctions.Physics.Signals;

namespace SpikyFunctions.Sweeps.Paper;

/// <summary>The single configurations that the paper discusses, searched in this process.</summary>
internal sealed class PaperCases
{
    private static readonly int[] PointCounts = [30, 50, 70, 100, 150, 200, 300, 400, 500, 700, 1000, 1400, 2000, 3000, 4000];

    public PaperCases()
    {
        var search = SearchWith(1000);
        PhaseTrace Trace(Orientation angles) => new(search.Space, Heavy, angles, search.Run(Heavy, angles).Best);
        One = Trace(new Orientation(-0.615, 1.31, 0.248, 3.86, 3.32));
        Two = Trace(new Orientation(0.271, 3.67, 0.203, 1.48, 5.41));
        Best = Trace(new Orientation(-0.632, 2.57, 0.593, 5.65, 5.67));

        var (binary, orientation) = (
            new Binary(10, 1.4, 1, -0.2),
            new Orientation(double.CosPi(0.107), 0.292 * Math.PI, double.CosPi(0.412), 1.85 * Math.PI, 0.499 * Math.PI)
        );
        double FF(int points) => SearchWith(points).Run(binary, orientation).Best.Chirp.FF;
        ConvergedFF = FF(16_000);
        QuadratureErrors = [.. PointCounts.Select(points => ((double)points, Math.Abs(FF(points) / ConvergedFF - 1)))];
    }

    public static Binary Heavy { get; } = new(10, 1.4, 1, 0.4);

    public PhaseTrace One { get; }

    public PhaseTrace Two { get; }

    public PhaseTrace Best { get; }

    /// <summary>Step 1's FF in the case that the paper uses to choose its quadrature, with 16,000 points.</summary>
    public double ConvergedFF { get; }

    /// <summary>Its relative error with fewer points.</summary>
    public IReadOnlyList<(double Points, double Error)> QuadratureErrors { get; }

    private static SpikySearch SearchWith(int points) =>
        new(new SearchSettings().SpaceOf(Heavy, PaperGrids.For(Heavy.M1, Heavy.M2)! with { QuadraturePoints = points }));
}
