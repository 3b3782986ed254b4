using System.Net;

namespace SpikyFunctions.Sweeps.Reports;

/// <summary>The meaning of the symbols in a report.</summary>
internal static class Glossary
{
    /// <summary>Each is listed where its first name stands in the page.</summary>
    private static readonly (string Names, string Meaning)[] Symbols =
    [
        ("FF", "The fitting factor: the part of a signal's strength that the best template keeps, from 0 to 1."),
        ("⟨FF⟩", "The mean fitting factor."),
        ("⟨FF⟩³", "Its cube, which is about the share of detections kept, since a search's volume grows as the cube of its reach."),
        ("±", "What follows is one standard error."),
        ("σ", "A signal's signal-to-noise ratio at a distance of 1 Mpc. The volume in which it could be found grows as σ³."),
        ("m1, m2", "The masses of the heavier and the lighter body, in solar masses, as the detector sees them."),
        ("chirp mass", "(m1·m2)^(3/5) / (m1 + m2)^(1/5), which sets how fast the frequency rises."),
        ("κ", "The cosine of the angle between the heavier body's spin and the orbital axis. A spin's size runs from 0 to 1."),
        ("κ2, spin2", "That cosine for the lighter body, and the size of its spin."),
        ("φ12", "The angle between the two spins about the orbital axis, in radians."),
        ("spin1z, spin2z", "The parts of the two spins along the orbital axis."),
        ("χ_eff", "The effective spin: the mean of the spins along the orbital axis, weighted by the masses."),
        ("χ_p", "The precessing spin: the effective spin across the orbital axis, which makes the orbit precess."),
        ("Λ1, Λ2", "The tidal deformabilities of the heavier and the lighter body."),
        ("ρ", "The signal-to-noise ratio of an injected signal."),
        ("BCV", "The modulated templates of Buonanno, Chen and Vallisneri."),
    ];

    public static Html Of(Html page)
    {
        var text = WebUtility.HtmlDecode(page.Markup);
        var entries = Symbols
            .Where(symbol => text.Contains(symbol.Names.Split(',')[0], StringComparison.Ordinal))
            .Select(symbol => Html.Of($"<dt>{symbol.Names}</dt><dd>{symbol.Meaning}</dd>"));
        return Html.Of($"""{Page.Heading("Symbols")}<dl id="symbols">{entries}</dl>""");
    }
}
