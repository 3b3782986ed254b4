using SpikyFunctions.Physics.Banks.Combs;
using SpikyFunctions.Physics.Banks.Placed;
using SpikyFunctions.Physics.Numerics.Transforms;
using SpikyFunctions.Physics.Numerics.Vectors;

namespace SpikyFunctions.Physics.Rivals.Combs;

/// <summary>
/// The combs whose angle, the phase of x, is nearly a multiple of one function u(f). One Fourier transform in u gives all their teeth.
/// </summary>
internal sealed class CombAngles
{
    /// <summary>The rms phase between the transform's outputs.</summary>
    public const double Step = 0.4;

    public const int MostKinds = 32;

    /// <summary>About how many aligned templates stand for the family.</summary>
    private const int Samples = 400;

    private static readonly double[] Amounts = [0, 0.15, 0.3, 0.5, 0.7, 0.85, 1];

    private readonly List<Member> members;

    private CombAngles(CombSpace space, List<Member> members, double[] weights, int teeth)
    {
        (this.members, Shape) = (members, members[0].Shape);
        (Least, Largest) = (0.9 * members[^1].Size, 1.05 * members[0].Size + Step);
        var trace = new CombTrace(space.Nodes.Count);
        new CombTracer(space, space.Nodes).Trace(members[0].Comb, teeth, trace);
        var positions = weights.Select((_, j) => (trace.Angle[j] - members[0].Mean) / members[0].Size * Step / Math.Tau).ToArray();
        Transform = new(positions, 2 * (int)Math.Ceiling(Math.Max(1, teeth - 1) * Largest / Step + 1) + 1);

        var (total, spectrum) = (weights.Sum(), new ComplexLanes<PortableLanes<float>, float>[Transform.Count]);
        Transform.Transform(Array.ConvertAll(weights, w => ComplexLanes<PortableLanes<float>, float>.Of((float)(w / total), 0)), spectrum);
        Moments = Array.ConvertAll(spectrum, z =>
            new Vector2(PortableLanes<float>.Sum(z.Re), PortableLanes<float>.Sum(z.Im)) / PortableLanes<float>.Count);
    }

    /// <summary>u at the cells. It has a mean of 0 and an rms of 1.</summary>
    public double[] Shape { get; }

    /// <summary>The least multiple of u among these combs.</summary>
    public double Least { get; }

    public double Largest { get; }

    public NonUniformFft<PortableLanes<float>> Transform { get; }

    /// <summary>The overlap of a tooth with that of each of the transform's outputs.</summary>
    public Vector2[] Moments { get; }

    /// <summary>Sorts a sample of the family into kinds, given the power of the signals' guide at the nodes.</summary>
    public static List<CombAngles> KindsOf(CombSpace space, double[] weights, int teeth)
    {
        static IEnumerable<Site> Some(List<Site> sites) => sites.Where((_, i) => i % (sites.Count / (Samples / 2) + 1) == 0);

        var (tracer, trace, total) = (new CombTracer(space, space.Cells), new CombTrace(space.Cells.Count), weights.Sum());
        double[] shares = [.. weights.Chunk(space.CellSize).Select(cell => cell.Sum() / total)];
        double Mean(Func<int, double> value)
        {
            var sum = 0.0;
            for (var c = 0; c < shares.Length; c++)
            {
                sum += shares[c] * value(c);
            }

            return sum;
        }

        Member MemberOf(Comb comb)
        {
            tracer.Trace(comb, teeth, trace);
            var mean = Mean(c => trace.Angle[c]);
            var size = Math.Max(1e-9, Math.Sqrt(Mean(c => (trace.Angle[c] - mean) * (trace.Angle[c] - mean))));
            return new(comb, mean, size, Array.ConvertAll(trace.Angle, angle => (angle - mean) / size));
        }

        List<Member> sample =
        [
            .. from site in Some(space.Placement.Sites).Concat(Some(space.Placement.Mesh.Inside))
               from amount in Amounts
               select MemberOf(Comb.Of(site.Member(space.Placement.Family), Math.Max(amount, space.Shape.Least))) into member
               orderby member.Size descending
               select member,
        ];
        for (var tolerance = Step; ; tolerance *= 1.5)
        {
            List<List<Member>> kinds = [];
            foreach (var member in sample.TakeWhile(_ => kinds.Count <= MostKinds))
            {
                bool IsNear(List<Member> kind) =>
                    member.Size * member.Size * (2 - 2 * Mean(c => member.Shape[c] * kind[0].Shape[c])) <= tolerance * tolerance;
                if (kinds.Find(IsNear) is { } near)
                {
                    near.Add(member);
                }
                else
                {
                    kinds.Add([member]);
                }
            }

            if (kinds.Count <= MostKinds)
            {
                return kinds.ConvertAll(kind => new CombAngles(space, kind, weights, teeth));
            }
        }
    }

    /// <summary>A comb whose angle is about this multiple of u.</summary>
    public Comb Near(double size) => (members.Find(member => member.Size <= size) ?? members[^1]).Comb;

    private sealed record Member(Comb Comb, double Mean, double Size, double[] Shape);
}
