namespace SpikyFunctions.Physics.Banks.Placed;

/// <summary>A place that a climb has reached.</summary>
internal interface ISummit
{
    double Overlap { get; }
}

/// <summary>The course of a damped climb. A step that gains is kept and eases the damping; one that does not raises it.</summary>
/// <param name="start">Where the climb begins.</param>
/// <param name="damping">The damping of its first step.</param>
/// <param name="caution">The factor on the damping after a step that gains nothing.</param>
/// <param name="tolerance">A step that gains less than this share is the last.</param>
internal struct Ascent<T>(T start, double damping, double caution, double tolerance)
    where T : struct, ISummit
{
    private int steps;
    private bool hasArrived;

    public T Best { get; private set; } = start;

    public double Damping { get; private set; } = damping;

    /// <summary>Whether the best is new, so that its slopes must be found.</summary>
    public bool HasMoved { get; private set; } = true;

    public readonly bool GoesOn => !hasArrived && steps < 60 && Damping < 1e3 && Best.Overlap > 0;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Offer(T next)
    {
        var gain = next.Overlap / Best.Overlap - 1;
        (HasMoved, steps) = (gain > 0, steps + 1);
        (Best, Damping) = HasMoved ? (next, Damping / 5) : (Best, Damping * caution);
        hasArrived = HasMoved && gain < tolerance;
    }
}
