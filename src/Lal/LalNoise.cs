using System.Collections.Concurrent;
using System.Text;
using System.Text.RegularExpressions;
using SpikyFunctions.Lal.Calls;
using SpikyFunctions.Lal.Native;
using SpikyFunctions.Physics.Noise;

namespace SpikyFunctions.Lal;

/// <summary>LALSimulation's named noise curves, as PyCBC's <c>--psd-model</c> names them.</summary>
internal sealed partial class LalNoise(LalProcesses processes, string library)
{
    /// <summary>The range over which curves are taken, in hertz.</summary>
    private const double Lowest = 1, Highest = 10_000;

    private readonly ConcurrentDictionary<string, NoiseCurve> curves = new();

    /// <summary>The library has no list of them, so they are read from the names of its functions.</summary>
    public IReadOnlyList<string> Names => field ??= ReadNames();

    /// <param name="name">One of the <see cref="Names"/>.</param>
    /// <exception cref="InputException">The curve cannot be had.</exception>
    public NoiseCurve Of(string name) => curves.GetOrAdd(name, Fetch);

    private string[] ReadNames()
    {
        using var file = File.OpenRead(library);
        var (buffer, names) = (new byte[1 << 20], new SortedSet<string>(StringComparer.Ordinal));
        for (long start = 0; RandomAccess.Read(file.SafeFileHandle, buffer, start) is > 0 and var count; start += buffer.Length - 200)
        {
            names.UnionWith(Function().Matches(Encoding.Latin1.GetString(buffer, 0, count)).Select(match => match.Groups[1].Value));
        }

        // These take more than a frequency.
        names.ExceptWith(["FromFile", "Seismic", "SuspTherm", "MirrorTherm", "Shot", "Quantum"]);
        return [.. names];
    }

    private NoiseCurve Fetch(string name)
    {
        // A table has lines, which steps of 1/16 Hz follow. A formula is smooth, and taken in steps of 0.2%.
        var grid = new EvenGrid(Seconds: 16, First: 0, Count: 16 * (int)Highest, Start: Lowest, Top: Highest, IsTransformed: false);
        var isTable = Tabulated().IsMatch(name);
        double[] f = isTable
            ? [.. Enumerable.Range(0, grid.Count).Select(k => k / grid.Seconds)]
            : [.. Enumerable.Range(0, 4001).Select(k => Lowest * Math.Pow(Highest / Lowest, k / 4000.0))];
        try
        {
            var psd = processes.Call(isTable ? Request.NoiseTable : Request.NoiseFormula, Ask, answer => answer.TakeAll<double>());
            var first = Array.FindIndex(psd, TabulatedNoise.IsMeasurement);
            return NoiseCurve.FromTable(f.AsSpan(first), Array.ConvertAll(psd[first..], value => value >= 0 ? value : 0));
        }
        catch (Exception e) when (e is LalException or ArgumentException)
        {
            throw InputException.Of("noise.curve", name, $"cannot be had from LALSimulation ({e.Message})", "another curve, or a file");
        }

        void Ask(BinaryWriter request)
        {
            request.Write(name);
            if (isTable)
            {
                request.Put(grid);
            }
            else
            {
                request.PutAll<double>(f);
            }
        }
    }

    [GeneratedRegex($@"\0_?{Native.Library.NoisePrefix}([A-Za-z0-9]+)(?=\0)")]
    private static partial Regex Function();

    /// <summary>A curve from a file is named after the program or the document that it comes from.</summary>
    [GeneratedRegex("(GWINC|[PT][0-9]{7})$")]
    private static partial Regex Tabulated();
}
