namespace SpikyFunctions.Physics.Banks.Combs;

/// <summary>The inner products of a comb's teeth, and by Cholesky's factor the way to make them orthonormal.</summary>
internal sealed class Gram
{
    /// <summary>A tooth is left out if the earlier ones hold all but this share of its power, since the rest is then rounding.</summary>
    private const double Dependent = 1e-11;

    private readonly Complex[] lower = new Complex[Comb.MostTeeth * Comb.MostTeeth];
    private readonly double[] inverses = new double[Comb.MostTeeth];

    /// <summary>Σ w·h_row*·h_column, for a column up to the row; after <see cref="Factor"/>, the factor.</summary>
    public ref Complex this[int row, int column] => ref lower[row * Comb.MostTeeth + column];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Factor(int teeth)
    {
        for (var row = 0; row < teeth; row++)
        {
            var power = this[row, row].Real;
            var left = power - Orthonormalise(lower.AsSpan(row * Comb.MostTeeth, row), isConjugate: true);
            inverses[row] = left > Dependent * power ? 1 / Math.Sqrt(left) : 0;
        }
    }

    /// <summary>Turns overlaps with the teeth into those with their orthonormal mixtures, and returns the sum of their squares.</summary>
    public double Orthonormalise(Span<Complex> overlaps) => Orthonormalise(overlaps, isConjugate: false);

    /// <summary>Turns overlaps with the orthonormal mixtures into the factors on the teeth that fit the data best.</summary>
    public void ToFactors(Span<Complex> overlaps)
    {
        for (var row = overlaps.Length - 1; row >= 0; row--)
        {
            for (var k = row + 1; k < overlaps.Length; k++)
            {
                overlaps[row] -= Complex.Conjugate(this[k, row]) * overlaps[k];
            }

            overlaps[row] *= inverses[row];
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double Orthonormalise(Span<Complex> overlaps, bool isConjugate)
    {
        var power = 0.0;
        for (var row = 0; row < overlaps.Length; row++)
        {
            var rest = overlaps[row];
            for (var k = 0; k < row; k++)
            {
                rest -= (isConjugate ? Complex.Conjugate(this[row, k]) : this[row, k]) * overlaps[k];
            }

            overlaps[row] = rest *= inverses[row];
            power += rest.Real * rest.Real + rest.Imaginary * rest.Imaginary;
        }

        return power;
    }
}
