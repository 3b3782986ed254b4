using SpikyFunctions.Contracts;
using SpikyFunctions.Sweeps.Banks;
using SpikyFunctions.Sweeps.Files;
using SpikyFunctions.Sweeps.Files.Hdf5;
using SpikyFunctions.Sweeps.Files.Json;
using SpikyFunctions.Sweeps.Files.LigoLw;
using SpikyFunctions.Sweeps.Files.Parquet;
using SpikyFunctions.Sweeps.Files.Text;
using SpikyFunctions.Sweeps.Rivals.Bcv;
using SpikyFunctions.Sweeps.Signals.Simple;
using SpikyFunctions.Sweeps.Signals.TwoSpin;
using SpikyFunctions.Sweeps.Studies;
using SpikyFunctions.Sweeps.Studies.Detection;
using SpikyFunctions.Sweeps.Studies.FittingFactor;

namespace SpikyFunctions.Sweeps.Parts;

/// <summary>Every part, a line each, under the name that a spec gives it. docs/architecture.md shows how to add one.</summary>
internal static class Catalogue
{
    public static IReadOnlyDictionary<string, Func<SweepSpec, SignalPart>> Signals { get; } =
        new OrderedDictionary<string, Func<SweepSpec, SignalPart>>
        {
            [SimpleSignalPart.Name] = spec => new SimpleSignalPart(spec.Signal),
            [TwoSpinPart.Name] = spec => new TwoSpinPart(spec),
        };

    public static IReadOnlyDictionary<string, Func<SweepSpec, BankPart>> Banks { get; } =
        new OrderedDictionary<string, Func<SweepSpec, BankPart>>
        {
            [SignalSpec.Newtonian] = LatticePart.Newtonian,
            [SignalSpec.TwoPN] = LatticePart.TwoPN,
            [AlignedPart.Name] = _ => new AlignedPart(),
        };

    public static IReadOnlyDictionary<string, FollowUpPart> Rivals { get; } =
        new OrderedDictionary<string, FollowUpPart> { [BcvPart.Name] = new BcvPart() };

    /// <summary>Each gives null where the sweep does not ask for it. Stored results are numbered in this order, so add at the end.</summary>
    public static IReadOnlyList<Func<Sweep, IStudy?>> Studies { get; } = [FittingFactorStudy.For, DetectionStudy.For];

    /// <summary>The first that recognises a file reads it.</summary>
    public static IReadOnlyList<ITableFormat> TableFormats { get; } =
    [new Hdf5Format(), new ParquetFormat(), new LigoLwFormat(), new JsonFormat(), new TextFormat()];
}
