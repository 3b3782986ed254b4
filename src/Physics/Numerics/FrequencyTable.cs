namespace SpikyFunctions.Physics.Numerics;

/// <summary>Rising frequencies in hertz, with the functions of them that every waveform needs.</summary>
internal sealed class FrequencyTable
{
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public FrequencyTable(double[] frequencies)
    {
        (Hertz, CubeRoots, Logarithms) = (frequencies, new double[frequencies.Length], new double[frequencies.Length]);
        for (var j = 0; j < frequencies.Length; j++)
        {
            (CubeRoots[j], Logarithms[j]) = (Math.Cbrt(frequencies[j]), Math.Log(frequencies[j]));
        }
    }

    public int Count => Hertz.Length;

    public double[] Hertz { get; }

    public double[] CubeRoots { get; }

    public double[] Logarithms { get; }

    /// <summary>f^(7/6), by which a strain is multiplied to take an inspiral's slope out of it.</summary>
    public double Flattening(int j) => Hertz[j] * Math.Sqrt(CubeRoots[j]);
}
