using SpikyFunctions.Physics.Numerics;
using SpikyFunctions.Physics.Signals;

namespace SpikyFunctions.Physics.Templates;

/// <summary>Each binary's template comes from the first model whose condition it meets. The last condition must always hold.</summary>
internal sealed class SwitchedModel(string name, (Predicate<AlignedBinary> Holds, ITemplateModel Model)[] cases) : ITemplateModel
{
    public string Name => name;

    public bool IsChirp => false;

    public string NameFor(AlignedBinary binary) => For(binary).Name;

    public double SecondsFor(AlignedBinary binary) => For(binary).SecondsFor(binary);

    public double EndOf(AlignedBinary binary) => For(binary).EndOf(binary);

    public bool HasMerger(AlignedBinary binary) => For(binary).HasMerger(binary);

    public void Trace(AlignedBinary binary, FrequencyTable frequencies, Span<double> amplitudes, Span<double> phases) =>
        For(binary).Trace(binary, frequencies, amplitudes, phases);

    private ITemplateModel For(AlignedBinary binary)
    {
        var place = 0;
        while (!cases[place].Holds(binary))
        {
            place++;
        }

        return cases[place].Model;
    }
}
