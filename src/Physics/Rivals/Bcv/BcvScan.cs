using System.Runtime.InteropServices;
using SpikyFunctions.Physics.Numerics.Vectors;
using SpikyFunctions.Physics.Search;
using SpikyFunctions.Physics.Search.Fast;
using SpikyFunctions.Physics.Signals;
using SpikyFunctions.Physics.Templates;

namespace SpikyFunctions.Physics.Rivals.Bcv;

/// <summary>Scans a <see cref="BcvGrid"/> in single precision, for places from which to polish.</summary>
/// <remarks>
/// The three functions of a template span exp(iωx) at ω = ψ₃ − β, ψ₃ and ψ₃ + β. So one transform over ψ₀ and t₀ for each ω
/// serves every pair of ψ₃ and β.
/// </remarks>
internal sealed class BcvScan<TLanes>
    where TLanes : unmanaged, ILanes<TLanes, float>
{
    private readonly BcvGrid grid;
    private readonly ChirpTransform<TLanes> transform;
    private readonly BcvBasis[] bases;
    private readonly double[] x;

    // exp(−i·unit·x), which takes the samples from one ω to the next.
    private readonly Vector2[] advance;

    public BcvScan(SearchSpace space, BcvGrid grid)
    {
        this.grid = grid;
        transform = new(
            space.Quadrature,
            Array.ConvertAll(grid.Psi0.ToArray(), psi0 => new ChirpPhase(psi0 - space.Carrier.Newtonian, 0, 0, 0)),
            grid.Times
        );
        x = space.Quadrature.Map(Oscillation.Coordinate);
        advance = Array.ConvertAll(x, xj => new Vector2((float)Math.Cos(grid.Unit * xj), (float)-Math.Sin(grid.Unit * xj)));
        var weights = space.Quadrature.Weights.ToArray();
        Complex Moment(int units) =>
            x.Zip(weights, (xj, w) => Complex.FromPolarCoordinates(w, units * grid.Unit * xj)).Aggregate(Complex.Add);
        bases = [.. Enumerable.Range(1, grid.Betas).Select(beta => BcvBasis.Of(Moment(beta), Moment(2 * beta)))];
    }

    /// <summary>The best ψ₀ and t₀ for each ψ₃ and β that beats its neighbours in β, best first.</summary>
    public IEnumerable<BcvPoint> Peaks(Complex[] data)
    {
        var cells = new (float Power, int Psi0, int Time)[(2 * grid.Psi3Steps + 1) * grid.Betas];
        Vector2[] start =
        [
            .. data.Zip(x, (d, xj) => d * Complex.FromPolarCoordinates(1, grid.LargestOmega * grid.Unit * xj))
                .Select(z => new Vector2((float)z.Real, (float)z.Imaginary)),
        ];
        Scan(start, cells);
        return from i in Enumerable.Range(0, cells.Length)
               let beta = i % grid.Betas
               where (beta == 0 || cells[i].Power >= cells[i - 1].Power) && (beta == grid.Betas - 1 || cells[i].Power >= cells[i + 1].Power)
               orderby cells[i].Power descending
               select new BcvPoint(
                   grid.Psi0[cells[i].Psi0],
                   (i / grid.Betas - grid.Psi3Steps) * grid.Psi3Stride * grid.Unit,
                   grid.Times[cells[i].Time],
                   (beta + 1) * grid.Unit
               );
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Scan(Vector2[] start, (float Power, int Psi0, int Time)[] cells)
    {
        var (times, omegas) = (transform.Times, 2 * grid.LargestOmega + 1);
        using var samples = new Scratch<ComplexLanes<TLanes, float>>(transform.Nodes);
        using var overlaps = new Scratch<ComplexLanes<TLanes, float>>(omegas * times);
        for (var batch = 0; batch < transform.Batches; batch++)
        {
            transform.Dechirp(batch, start, samples.Span);
            for (var omega = 0; omega < omegas; omega++)
            {
                transform.ToTimes(samples.Span, overlaps.Span.Slice(omega * times, times));
                for (var j = 0; j < advance.Length; j++)
                {
                    samples.Span[j] *= ComplexLanes<TLanes, float>.Of(advance[j].X, advance[j].Y);
                }
            }

            for (var i = 0; i < cells.Length; i++)
            {
                var (centre, beta) = (grid.Betas + i / grid.Betas * grid.Psi3Stride, i % grid.Betas + 1);
                Project(
                    overlaps.Span[((centre - beta) * times)..],
                    overlaps.Span[(centre * times)..],
                    overlaps.Span[((centre + beta) * times)..],
                    bases[beta - 1],
                    batch,
                    ref cells[i]
                );
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Project(
        ReadOnlySpan<ComplexLanes<TLanes, float>> below,
        ReadOnlySpan<ComplexLanes<TLanes, float>> middle,
        ReadOnlySpan<ComplexLanes<TLanes, float>> above,
        BcvBasis basis,
        int batch,
        ref (float Power, int Psi0, int Time) best
    )
    {
        TLanes a = TLanes.Of((float)basis.A),
            b = TLanes.Of((float)basis.B / 2),
            c = TLanes.Of((float)basis.C),
            d = TLanes.Of((float)basis.D / 2),
            e = TLanes.Of((float)basis.E / 2);
        for (var time = 0; time < transform.Times; time++)
        {
            ComplexLanes<TLanes, float> z0 = middle[time],
                sum = below[time] + above[time],
                difference = below[time] - above[time];
            var powers = z0.Power + (z0 * a).Plus(sum, b).Power + (z0 * c).Plus(sum, d).MinusI(difference * e).Power;
            if (TLanes.AnyAtLeast(powers, best.Power))
            {
                KeepBest(powers, batch * TLanes.Count, time, ref best);
            }
        }
    }

    [MethodImpl(MethodImplOptions.NoInlining | MethodImplOptions.AggressiveOptimization)]
    private void KeepBest(TLanes lanes, int first, int time, ref (float Power, int Psi0, int Time) best)
    {
        var powers = MemoryMarshal.Cast<TLanes, float>(new ReadOnlySpan<TLanes>(in lanes));
        for (var lane = 0; lane < Math.Min(powers.Length, grid.Psi0.Count - first); lane++)
        {
            best = powers[lane] > best.Power ? (powers[lane], first + lane, time) : best;
        }
    }
}
