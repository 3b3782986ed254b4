using static SpikyFunctions.Inputs.Populations.Quantity;

namespace SpikyFunctions.Inputs.Populations;

/// <summary>A body's spin: its size, the cosine of its tilt from L̂, and its azimuth about L̂ in the table's own frame.</summary>
internal readonly record struct BodySpin(double Size, double Kappa, double Azimuth)
{
    public bool IsTilted => Size > 0 && Math.Abs(Kappa) < 1;
}

/// <summary>How a table gives its spins.</summary>
internal sealed class SpinColumns
{
    // A maximal spin whose components were rounded.
    private const double Rounding = 1e-3;

    private static readonly Body First = new(Spin, Kappa, Tilt1, Spin1X, Spin1Y, Spin1Z);
    private static readonly Body Second = new(Spin2, Kappa2, Tilt2, Spin2X, Spin2Y, Spin2Z);

    // In our own names, what is absent of the second spin has its default. In others' it is drawn.
    private readonly bool isOurs;

    /// <param name="choice">The table's columns.</param>
    /// <param name="isPlain">Whether only spin and kappa count.</param>
    /// <param name="needsAzimuths">Whether the observer is given in LAL's frame, so that each spin's own azimuth matters.</param>
    public SpinColumns(ColumnChoice choice, bool isPlain, bool needsAzimuths)
    {
        isOurs = choice.HasOurs(Spin) && choice.HasOurs(Kappa);
        var hasFirst = Choose(choice, First, prefersComponents: needsAzimuths);
        if (isPlain)
        {
            return;
        }

        var hasSecond = Choose(choice, Second, prefersComponents: needsAzimuths);
        var (isFirstPolar, isSecondPolar) = (choice.Taken.ContainsKey(Spin), choice.Taken.ContainsKey(Spin2));
        if (isFirstPolar && (needsAzimuths || !choice.Has(Phi12)) && !choice.Take(Azimuth1) && needsAzimuths)
        {
            choice.Note("the first spin's azimuth is drawn from the seed.");
        }

        if ((isSecondPolar || isOurs) && !choice.Take(Phi12) && isSecondPolar && !choice.Take(Azimuth2))
        {
            choice.Note($"the angle between the spins about the orbital axis is {(isOurs ? "taken as 0" : "drawn from the seed")}.");
        }

        if (hasFirst != hasSecond && !isOurs)
        {
            choice.Note($"the {(hasFirst ? "second" : "first")} body has no column of spin, so it does not spin.");
        }
        else if (!hasFirst && choice.Take(ChiEff))
        {
            choice.Warn(
                $"{choice.TitleOf(ChiEff)} is all that is known of the spins, so both have that value along the orbital axis, and "
                    + "nothing precesses."
            );
        }
        else if (!hasFirst)
        {
            var likely = string.Join(", ", choice.SpinLikeTitles().Take(8));
            choice.Warn(
                "no column gives a spin, so neither body spins, and nothing precesses."
                    + (
                        likely.Length > 0
                            ? $" If one of {likely} does, name it in configurations.columns, as spin1z or as spin with kappa."
                            : ""
                    )
            );
        }
    }

    public static bool OffersSecond(ColumnChoice choice) => choice.HasAny(Spin2, Spin2X, Spin2Y, Spin2Z);

    /// <summary>The body, 1 or 2, whose spin's size or tilt a quantity tells of; null for any other quantity.</summary>
    public static int? BodyOf(Quantity? quantity) => First.All.Contains(quantity) ? 1 : Second.All.Contains(quantity) ? 2 : null;

    /// <summary>Whether the columns that are taken fix the size and the tilt of a body's spin, so that no other can add to them.</summary>
    public static bool AreWhole(ColumnChoice choice, int body) =>
        (body == 1 ? First : Second) is var own
        && (own.Components.All(choice.Taken.ContainsKey) || (choice.Takes(own.Size) && choice.Takes(own.Kappa, own.Tilt, own.Z)));

    public (BodySpin First, BodySpin Second) Read(Cells cells)
    {
        if (cells.Given(ChiEff) is { } effective)
        {
            var aligned = new BodySpin(Math.Abs(effective), effective < 0 ? -1 : 1, 0);
            return (aligned, aligned);
        }

        var first = HasSize(cells, First) ? WithFirstAzimuth(cells, FromSize(cells, First, false)) : FromComponents(cells, First);
        if (!HasSize(cells, Second))
        {
            return (
                first,
                cells.Has(Phi12) && !Second.Components.Any(cells.Has)
                    ? new(0, 1, first.Azimuth + (cells.IsUndefined(Phi12) ? 0 : cells[Phi12]))
                    : FromComponents(cells, Second)
            );
        }

        var second = FromSize(cells, Second, hasDefaults: isOurs);
        var matters = first.IsTilted && second.IsTilted;
        double Between() =>
            isOurs ? (matters ? cells.Filled(Phi12) : cells.Angle(Phi12, matters)) ?? 0 : cells.AngleOrDrawn(Phi12, matters);
        return (first, second with { Azimuth = cells.Angle(Azimuth2, second.IsTilted) ?? first.Azimuth + Between() });
    }

    /// <summary>Whether a spin is read from its size. One that is no larger than its part along the axis is read from that alone.</summary>
    private static bool HasSize(Cells cells, Body body) =>
        cells.Has(body.Size)
        && !(cells.Has(body.Z) && Math.Abs(cells.Unchecked(body.Z)) - Math.Abs(cells.Unchecked(body.Size)) is >= 0 and < Rounding);

    private static BodySpin FromSize(Cells cells, Body body, bool hasDefaults)
    {
        var size = hasDefaults ? cells.Filled(body.Size) ?? 0 : cells[body.Size];
        var kappa =
            cells.Has(body.Z) ? cells.Derived($"{body.Z.Name} over {body.Size.Name}", cells[body.Z] / size, Interval.Cosine)
            : size == 0 && (cells.IsUndefined(body.Kappa) || cells.IsUndefined(body.Tilt)) ? 1
            : hasDefaults ? cells.Filled(body.Kappa) ?? Cosine(cells.Given(body.Tilt)) ?? 1
            : cells.Given(body.Kappa) ?? Cosine(cells.Given(body.Tilt)) ?? cells.DrawnCosine(body.Kappa);
        return new(size, kappa, 0);
    }

    private static double? Cosine(double? angle) => angle is { } given ? Math.Cos(given) : null;

    private static BodySpin WithFirstAzimuth(Cells cells, BodySpin spin) =>
        spin with
        {
            Azimuth = cells.Has(Inclination) || cells.Has(CosInclination)
                ? cells.AngleOrDrawn(Azimuth1, spin.IsTilted)
                : cells.Angle(Azimuth1, spin.IsTilted) ?? 0,
        };

    private static BodySpin FromComponents(Cells cells, Body body)
    {
        var (x, y, z) = (cells.Given(body.X) ?? 0, cells.Given(body.Y) ?? 0, cells.Given(body.Z) ?? 0);
        var size = double.Hypot(double.Hypot(x, y), z);
        var allowed = cells.Derived(
            body == First ? "the first spin's size" : "the second spin's size",
            size is > 1 and < 1 + Rounding ? 1 : size,
            Interval.Spin
        );
        return new(allowed, size > 0 ? Math.Clamp(z / size, -1, 1) : 1, Math.Atan2(y, x));
    }

    /// <summary>Takes one body's columns, and tells whether it has any.</summary>
    private bool Choose(ColumnChoice choice, Body body, bool prefersComponents)
    {
        var hasTilt = choice.HasAny(body.Kappa, body.Tilt);
        if (!hasTilt && choice.Has(body.Size) && choice.Has(body.Z) && !choice.HasAny(body.X, body.Y))
        {
            choice.Note($"a spin's tilt follows from its size, {choice.TitleOf(body.Size)}, and its part {choice.TitleOf(body.Z)}.");
            return choice.Take(body.Size) && choice.Take(body.Z);
        }

        var hasVector = body.Components.All(choice.Has);
        var usesComponents =
            !choice.IsMapped(body.Size)
            && choice.HasAny(body.Components)
            && (body.Components.Any(choice.IsMapped) || !choice.Has(body.Size) || !hasTilt || (prefersComponents && hasVector));
        if (usesComponents)
        {
            if (body.Components.Where(component => !choice.Take(component)).ToList() is [_, ..] absent)
            {
                choice.Note($"{string.Join(" and ", absent.Select(component => component.Name))} are taken as 0.");
            }

            return true;
        }

        if (!choice.Take(body.Size))
        {
            return hasTilt && !isOurs ? throw choice.Lacks(body.Size) : false;
        }

        if (!choice.Take(choice.Has(body.Kappa) && !choice.IsMapped(body.Tilt) ? body.Kappa : body.Tilt))
        {
            choice.Warn(
                $"{choice.TitleOf(body.Size)} has no column {body.Kappa.Name} or {body.Tilt.Name} beside it, so its direction is "
                    + (
                        isOurs
                            ? "taken as the orbital axis."
                            : $"drawn from the seed. If it lies along the orbital axis, name it {body.Z.Name} in configurations.columns."
                    )
            );
        }

        return true;
    }

    private sealed record Body(Quantity Size, Quantity Kappa, Quantity Tilt, Quantity X, Quantity Y, Quantity Z)
    {
        public Quantity[] Components { get; } = [X, Y, Z];

        public Quantity[] All => [Size, Kappa, Tilt, X, Y, Z];
    }
}
