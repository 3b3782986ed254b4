namespace SpikyFunctions.Physics.Noise;

/// <summary>
/// ∫ f^(−7/3)/S(f) df from the start of the band up to any frequency: how an inspiral's squared signal-to-noise ratio builds up.
/// One table serves all the masses of a population.
/// </summary>
internal sealed class CumulativeWeight
{
    private const int Cells = 2048;

    private readonly double low;
    private readonly double step;
    private readonly double[] sums = new double[Cells + 1];

    public CumulativeWeight(NoiseCurve noise, double low, double high)
    {
        this.low = low;
        step = Math.Log(high / low) / Cells;
        for (var cell = 0; cell < Cells; cell++)
        {
            sums[cell + 1] = sums[cell] + noise.WeightOf(At(cell), At(cell + 0.5), At(cell + 1));
        }
    }

    public double UpTo(double frequency)
    {
        var position = Math.Clamp(Math.Log(frequency / low) / step, 0, Cells);
        var cell = Math.Min((int)position, Cells - 1);
        return double.Lerp(sums[cell], sums[cell + 1], position - cell);
    }

    /// <summary>The frequency up to which the integral has this value, rounded down to a cell's edge.</summary>
    public double FrequencyAt(double weight) =>
        At(Array.BinarySearch(sums, weight) is var found && found < 0 ? Math.Max(0, ~found - 1) : found);

    private double At(double position) => low * Math.Exp(step * position);
}
