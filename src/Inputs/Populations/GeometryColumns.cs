using System.Text.RegularExpressions;
using SpikyFunctions.Inputs.Tables;
using SpikyFunctions.Physics.Signals;
using static SpikyFunctions.Inputs.Populations.Quantity;

namespace SpikyFunctions.Inputs.Populations;

/// <summary>How a table gives its orientations: in our five angles, in LAL's, in bilby's, or not at all.</summary>
internal sealed partial class GeometryColumns
{
    private readonly bool followsBilby;
    private readonly bool followsCogwheel;
    private readonly bool hasOrbitalPhase;
    private readonly HashSet<Quantity> zeroed = [];

    /// <param name="choice">The table's columns.</param>
    /// <param name="isPlain">Whether only our own angles count.</param>
    /// <param name="request">What the spec says of the table. Only a named model takes an orbital phase.</param>
    public GeometryColumns(ColumnChoice choice, bool isPlain, PopulationRequest request)
    {
        hasOrbitalPhase = request.NamedModel is not null;

        // Other codes have a phi or an alpha too. Beside their columns, and without the two angles of Ĵ that only we use, it is theirs.
        var isOurs = choice.HasAny(CosThetaJ, PhiJ) || Ours.Any(choice.IsMapped);
        var sign =
            choice.Titles.FirstOrDefault(title => ForeignAngle().IsMatch(title.Key) || LalColumn().IsMatch(title.Key))?.Text
            ?? (choice.HasOurs(Kappa) || choice.Has(CosTheta) ? null : "the lack of kappa");
        var setsAngles = request.IgnoresSky || request.AbsentAnglesAreZero;
        IsConverted = !isPlain && !isOurs && (AreOffered(choice) || (setsAngles && !choice.Has(CosTheta)));
        foreach (var angle in Ours.Where(choice.Has))
        {
            if (isOurs || (!IsConverted && (sign is null || angle == CosTheta)))
            {
                choice.Take(angle);
                continue;
            }

            choice.Explain(angle);
            choice.Remarks.Add(
                (
                    !IsConverted,
                    $"the column {angle.Name} is not taken as our angle of that name, since "
                        + $"{InputException.Printable(sign ?? "the mapping", 40)} shows that the table follows another code."
                        + (IsConverted ? "" : " To give an orientation, give all of cosTheta, phi, cosThetaJ, phiJ and alpha.")
                )
            );
        }

        var isEquatorial =
            !isPlain && !isOurs && !choice.HasAny(Longitude, Latitude) && choice.HasTitle("ra", "dec", "rightascension", "declination");
        if (isEquatorial)
        {
            choice.Explained.UnionWith(choice.Titles.Index().Where(item => item.Item.Key is "ra" or "dec").Select(item => item.Index));
            choice.Explain(Polarization);
            choice.Note("ra, dec and the polarization that goes with them are not used, since they are not in the detector's frame.");
        }

        if (!IsConverted)
        {
            _ = hasOrbitalPhase && choice.Take(OrbitalPhase);
            if (setsAngles)
            {
                choice.Note("it is read in our own angles, so its sky is kept, and no angle is set to 0.");
            }

            return;
        }

        var hasInclination = choice.HasAny(Inclination, CosInclination);
        followsBilby = choice.HasAny(ThetaJn, CosThetaJn) && !choice.IsMapped(Inclination) && (choice.Has(PhiJl) || !hasInclination);
        NeedsAzimuths = hasInclination && !followsBilby;

        // cogwheel's s1x_n and s1y_n are LAL's components at a phase of 0, so the phase does not move the observer.
        followsCogwheel = choice.Has(Spin1X) && ColumnTitle.KeyOf(choice.TitleOf(Spin1X)) == "s1xn";
        var inclination = choice.Has(CosInclination) && !choice.Has(Inclination) ? CosInclination : Inclination;
        Quantity[] observer =
            followsBilby ? [choice.Has(ThetaJn) ? ThetaJn : CosThetaJn, PhiJl]
            : followsCogwheel ? [inclination]
            : [inclination, Phase];
        if (request.IgnoresSky)
        {
            zeroed.UnionWith([Longitude, Latitude]);
            Array.ForEach([Longitude, Latitude], choice.Explain);
            choice.Note("longitude and latitude are set to 0, as pycbc_banksim sets them without --use-sky-location.");
        }

        Quantity[] sky = request.IgnoresSky ? [Polarization] : [Longitude, Latitude, Polarization];
        var absent = observer
            .Union(hasOrbitalPhase ? [Phase] : [])
            .Concat(sky)
            .Where(angle => (isEquatorial && angle == Polarization && !choice.IsMapped(angle)) || !choice.Take(angle))
            .ToList();
        if (sky.Except(absent).Select(choice.TitleOf).ToList() is [_, ..] given)
        {
            choice.Note(
                $"the sky's angles ({string.Join(", ", given)}) are taken in the detector's own frame, with the pole overhead, as "
                    + "pycbc_banksim takes them."
            );
        }

        if (absent.Count > 0)
        {
            var names = string.Join(", ", absent.Select(angle => angle.Name));
            zeroed.UnionWith(request.AbsentAnglesAreZero ? absent : []);
            choice.Note(request.AbsentAnglesAreZero ? $"taking {names} as 0, as pycbc_banksim does." : $"drawing {names} from the seed.");
        }
    }

    public static IReadOnlyList<Quantity> Ours { get; } = [CosTheta, Phi, CosThetaJ, PhiJ, Alpha];

    /// <summary>Whether the angles are another code's.</summary>
    public bool IsConverted { get; }

    /// <summary>Whether the observer is given in LAL's frame, whose x axis joins the bodies.</summary>
    public bool NeedsAzimuths { get; }

    /// <summary>Whether the table has any angle of another code that bears on the orientation.</summary>
    public static bool AreOffered(ColumnChoice choice) =>
        choice.HasAny(Inclination, CosInclination, ThetaJn, CosThetaJn, Longitude, Latitude);

    [GeneratedRegex("^((cos)?(inclination|incl?|iota|thetajn)|theta|phijl|coaphase|phase|polari[sz]ation|psi|ra|dec|longitude|latitude)$")]
    public static partial Regex ForeignAngle();

    /// <summary>The row with its orientation.</summary>
    /// <param name="row">Its masses and spins, with the heavier body first.</param>
    /// <param name="cells">Its cells.</param>
    /// <param name="heavier">
    /// The azimuth of the heavier body's spin in the table's frame, and whether that frame's x axis points away from that body.
    /// </param>
    /// <param name="fRef">Where the angles hold.</param>
    public ConfigurationSpec Orient(ConfigurationSpec row, Cells cells, (double Azimuth, bool IsBehind) heavier, double fRef)
    {
        if (!IsConverted)
        {
            return row with
            {
                CosTheta = cells.Filled(CosTheta),
                Phi = cells.Filled(Phi),
                CosThetaJ = cells.Filled(CosThetaJ),
                PhiJ = cells.Filled(PhiJ),
                Alpha = cells.Filled(Alpha),
                OrbitalPhase = cells.Filled(OrbitalPhase),
            };
        }

        var binary = new Binary(row.M1, row.M2, row.Spin, row.Kappa) { Second = new(row.Spin2 ?? 0, row.Kappa2 ?? 1, row.Phi12 ?? 0) };
        var azimuth = heavier.Azimuth;
        var observer = followsBilby
            ? SourceFrame.ObserverOf(binary, fRef, PolarAngle(cells, ThetaJn, CosThetaJn), Azimuth(cells, PhiJl, binary.IsTilted))
            : (PolarAngle(cells, Inclination, CosInclination), Math.PI / 2 - (followsCogwheel ? 0 : Azimuth(cells, Phase)) - azimuth);
        var sky = (
            Azimuth(cells, Longitude),
            zeroed.Contains(Latitude) ? 0 : cells.Given(Latitude) ?? Math.Asin(cells.DrawnCosine(Latitude)),
            Azimuth(cells, Polarization)
        );
        var angles = SourceFrame.Orient(binary, fRef, observer, sky);
        return row with
        {
            CosTheta = angles.CosTheta,
            Phi = angles.Phi,
            CosThetaJ = angles.CosThetaJ,
            PhiJ = angles.PhiJ,
            Alpha = angles.Alpha,

            // LAL's observer lies at π/2 − phase from that x axis.
            OrbitalPhase = hasOrbitalPhase
                ? SourceFrame.InTurn(observer.Item2 + Azimuth(cells, Phase) + (heavier.IsBehind ? 0.5 : -0.5) * Math.PI)
                : null,
        };
    }

    private double PolarAngle(Cells cells, Quantity angle, Quantity cosine) =>
        zeroed.Contains(angle) ? 0 : cells.Given(angle) ?? Math.Acos(cells.Given(cosine) ?? cells.DrawnCosine(cosine));

    private double Azimuth(Cells cells, Quantity angle, bool matters = true) =>
        zeroed.Contains(angle) ? 0 : cells.AngleOrDrawn(angle, matters);

    [GeneratedRegex("^(simulationid|processid|geocentendtime|alpha[1-6]|psi0|phi0|theta0)$")]
    private static partial Regex LalColumn();
}
