namespace SpikyFunctions.Physics.Search.Grids;

/// <summary>
/// How phases look to step 1 under some weights. A template may add a constant, 2πf·t and a·g(f), where g is the chirp's
/// shape. A phase that is left over costs half its variance in overlap, which is the overlap's curvature.
/// </summary>
internal sealed class ChirpMetric
{
    private readonly double[] weights;
    private readonly double[] time;
    private readonly double[] mass;

    public ChirpMetric(double[] frequencies, double[] weights, double[] chirpShape)
    {
        this.weights = weights;
        time = Centred(Array.ConvertAll(frequencies, f => Math.Tau * f));
        TimeSpread = Spread(time);
        var centred = Centred(chirpShape);
        Ridge = Share(centred, time);
        mass = Less(centred, Ridge, time);
        MassSpread = Spread(mass);
    }

    /// <summary>The rms phase of a shift of one second.</summary>
    public double TimeSpread { get; }

    /// <summary>The rms phase of a = 1, once the time has made up for what it can.</summary>
    public double MassSpread { get; }

    /// <summary>The shift in time that a = 1 resembles.</summary>
    public double Ridge { get; }

    /// <summary>The a and t that match a phase best, and what is left of it.</summary>
    public (double A, double T, double[] Remainder) Match(double[] phase)
    {
        var centred = Centred(phase);
        var (a, t) = (Share(centred, mass), Share(centred, time));
        return (a, t - a * Ridge, Less(Less(centred, a, mass), t, time));
    }

    /// <summary>The standard deviation of a phase.</summary>
    public double Spread(double[] phase)
    {
        var centred = Centred(phase);
        return Math.Sqrt(Dot(centred, centred));
    }

    public static double[] Less(double[] values, double factor, double[] other)
    {
        var difference = new double[values.Length];
        for (var i = 0; i < values.Length; i++)
        {
            difference[i] = values[i] - factor * other[i];
        }

        return difference;
    }

    private double[] Centred(double[] values)
    {
        var mean = 0.0;
        for (var i = 0; i < values.Length; i++)
        {
            mean += weights[i] * values[i];
        }

        return Array.ConvertAll(values, value => value - mean);
    }

    private double Share(double[] values, double[] direction) =>
        Dot(direction, direction) is var power and > 0 ? Dot(values, direction) / power : 0;

    private double Dot(double[] a, double[] b)
    {
        var sum = 0.0;
        for (var i = 0; i < a.Length; i++)
        {
            sum += weights[i] * a[i] * b[i];
        }

        return sum;
    }
}
