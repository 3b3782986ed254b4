using System.Text.Json;
using SpikyFunctions.Inputs;

namespace SpikyFunctions.Sweeps.Specs;

/// <summary>What to tell someone who has written a field that its object does not have.</summary>
internal static class FieldHints
{
    /// <summary>Our fields, and what other codes and the command's flags call them.</summary>
    private static readonly (string Field, string[] Others)[] Synonyms =
    [
        ("kappa", ["tilt", "tilt1", "tiltdeg", "tiltdegrees", "tiltangle", "theta1", "costilt", "costilt1", "kappa1"]),
        ("kappa2", ["tilt2", "theta2", "costilt2"]),
        ("m1", ["mass1"]),
        ("m2", ["mass2"]),
        ("spin", ["spin1", "a1", "chi", "chi1"]),
        ("spin2", ["a2", "chi2"]),
        ("model", ["approximant", "waveform", "signalapproximant", "signalmodel"]),
        ("templateModel", ["templateapproximant"]),
        ("curve", ["psdmodel", "noisecurve"]),
        ("noise.file", ["psd", "asd", "psdfile", "asdfile", "noisefile"]),
        ("fLow", ["flower", "fmin", "lowfrequencycutoff"]),
        ("fHigh", ["ffinal", "fmax", "fupper"]),
        ("configurations", ["population", "injections", "injectionfile", "cover"]),
        ("bank", ["templates", "templatebank", "startfrom"]),
        ("minMatch", ["minimalmatch"]),
    ];

    /// <summary>Sentences that point to the field which is meant, or else list those that there are.</summary>
    /// <param name="name">What was written.</param>
    /// <param name="value">Its value.</param>
    /// <param name="fields">The fields of its object.</param>
    public static string For(string name, JsonElement value, string[] fields)
    {
        var bare = Spelling.Bare(name);
        var meant = Array.Find(Synonyms, pair => pair.Others.Contains(bare)).Field ?? name;
        bool IsMeant(string path) => path == meant || Spelling.Bare(path.Split('.')[^1]) == Spelling.Bare(meant);
        string[] paths = Array.Find(fields, IsMeant) is { } here ? [here] : [.. SpecSchema.Paths.Where(IsMeant)];
        if (paths is [])
        {
            var guess = Spelling.Suggest(name, fields) is { Length: > 0 } near ? near : Spelling.Suggest(name, SpecSchema.Paths);
            return $"{guess} The fields here are {string.Join(", ", fields)}.";
        }

        var place = paths is not [var only] || fields.Contains(only) ? ""
            : only.LastIndexOf('.') is > 0 and var dot ? $" It goes inside \"{only[..dot].TrimEnd('[', ']')}\"."
            : " It goes at the top of the spec.";
        var isAngle = meant.StartsWith("kappa", StringComparison.Ordinal) && !bare.StartsWith("cos", StringComparison.Ordinal)
            && !bare.StartsWith("kappa", StringComparison.Ordinal);
        return $" Did you mean {string.Join(" or ", paths.Select(path => $"\"{path}\""))}?{place}{(isAngle ? AsCosine(value) : "")}";
    }

    private static string AsCosine(JsonElement tilt) =>
        Interval.Parse($"{tilt}") is >= 0 and <= 180 and var degrees
            ? $" It is the cosine of the tilt, so {Math.Round(double.CosPi(degrees / 180), 4) + 0.0} for {degrees} degrees."
            : " It is the cosine of the tilt.";
}
