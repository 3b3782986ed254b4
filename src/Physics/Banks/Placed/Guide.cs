using SpikyFunctions.Physics.Numerics;
using SpikyFunctions.Physics.Search;

namespace SpikyFunctions.Physics.Banks.Placed;

/// <summary>
/// The signals' guide at some frequencies, less the part of its phase that a <see cref="FlatSpace"/> expresses. A family with envelopes
/// is scanned as if each member had this one.
/// </summary>
internal sealed class Guide
{
    private readonly Complex[] conjugates;

    public Guide(SearchSpace space, FlatSpace flat, double[] frequencies)
    {
        (double[] Sizes, double[] Phases) Trace(FrequencyTable f)
        {
            var (sizes, phases) = (new double[f.Count], new double[f.Count]);
            space.Signals.TraceGuide(f, sizes, phases);
            return (sizes, [.. phases.Select((phase, j) => phase - space.Carrier.At(f.CubeRoots[j], f.Logarithms[j]))]);
        }

        var ((point, time), directions) = (flat.Project(Trace(space.Signals.Band.Centres).Phases), flat.DirectionsAt(frequencies));
        var (amplitudes, whole) = Trace(new(frequencies));
        double Expressed(int j) =>
            directions.Select((direction, k) => direction.Span[j] * (k < FlatSpace.Dimensions ? point[k] : time)).Sum();
        (Amplitudes, Phases) = (amplitudes, [.. whole.Select((phase, j) => phase - Expressed(j))]);
        conjugates = [.. amplitudes.Zip(Phases, (amplitude, phase) => Complex.FromPolarCoordinates(amplitude, -phase))];
    }

    public double[] Amplitudes { get; }

    public double[] Phases { get; }

    /// <summary>Writes data as the flat space takes them, and returns that.</summary>
    public ReadOnlySpan<Complex> Flatten(ReadOnlySpan<Complex> data, Span<Complex> flattened)
    {
        for (var j = 0; j < data.Length; j++)
        {
            flattened[j] = data[j] * conjugates[j];
        }

        return flattened;
    }
}
