using System.CommandLine;
using SpikyFunctions.Cli.Output;
using SpikyFunctions.Inputs;
using SpikyFunctions.Physics.Signals;
using SpikyFunctions.Sweeps;
using SpikyFunctions.Sweeps.Work;

namespace SpikyFunctions.Cli.Commands;

/// <summary>The flags that turn the one binary of <see cref="SpecFlags"/> into a configuration.</summary>
internal sealed class OrientationFlags
{
    private const string Angles = "cosTheta,phi,cosThetaJ,phiJ,alpha";

    private readonly Option<string> orientation = Flags.Text(
        "--orientation",
        Angles,
        "The five angles, in radians, in place of --seed and --index. A sixth is the orbital phase of a named model."
    );
    private readonly Option<string> index = Flags.Text("--index", "I", "The orientation's number in the seed's stream. Default: 0.");
    private readonly Terminal terminal;

    public OrientationFlags(Command command, Terminal terminal)
    {
        this.terminal = terminal;
        Array.ForEach([index, orientation], command.Options.Add);
    }

    public Configuration Read(ParseResult parsed, Sweep sweep)
    {
        var number = parsed.Whole(index, 0, Limits.Configurations) ?? 0;
        var orientation = ReadOrientation(parsed) ?? Orientation.Drawn(sweep.Spec.Seed, number);
        return new Configuration(0, sweep.Plan.Searches.Binaries[0], number, orientation);
    }

    public InputException Blind(ParseResult parsed) =>
        InputException.Of(
            orientation.Name,
            parsed.GetValue(orientation) ?? "",
            "puts the source where the detector is blind",
            "other angles"
        );

    private Orientation? ReadOrientation(ParseResult parsed)
    {
        if (parsed.GetValue(orientation) is not { } text)
        {
            return null;
        }

        var parts = text.Split(',');
        if (parts.Length is not (5 or 6) || parsed.GetValue(index) is not null)
        {
            throw InputException.NotAllowed(orientation.Name, text, $"five numbers, {Angles}, or six with orbitalPhase, and no --index");
        }

        double Angle(int i, Interval interval)
        {
            var name = $"{orientation.Name} {Angles.Split(',').ElementAtOrDefault(i) ?? "orbitalPhase"}";
            var value = interval.Check(Interval.Parse(parts[i]), name, parts[i]);
            if (NoticeText.LooksLikeDegrees(value))
            {
                terminal.Notice(NoticeText.Degrees(name, value));
            }

            return value;
        }

        return new Orientation(
            Angle(0, Interval.Cosine),
            Angle(1, Interval.Angle),
            Angle(2, Interval.Cosine),
            Angle(3, Interval.Angle),
            Angle(4, Interval.Angle)
        )
        {
            OrbitalPhase = parts.Length > 5 ? Angle(5, Interval.Angle) : 0,
        };
    }
}
