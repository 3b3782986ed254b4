using SpikyFunctions.Inputs.Tables;

namespace SpikyFunctions.Inputs.Populations;

/// <summary>Something that a column may hold, and the titles that codes give it. docs/running/inputs.md shows this table.</summary>
internal sealed class Quantity
{
    private static readonly List<Quantity> Table = [];

    // Tables are often rounded, so π may stand as 3.142.
    private static readonly Interval Polar = new(0, 3.15, "radians");
    private static readonly Interval Signed = new(-1, 1);
    private static readonly Interval Masses = new(0.01, 2000, Interval.Mass.Unit);
    private static readonly Interval Finite = new(-1e150, 1e150);

    public static readonly Quantity M1 = new(Interval.Mass, "m1 mass1");
    public static readonly Quantity M2 = new(Interval.Mass, "m2 mass2");
    public static readonly Quantity ChirpMass = new(Masses, "chirp_mass mchirp mc");
    public static readonly Quantity TotalMass = new(Masses, "total_mass mtotal mtot");
    public static readonly Quantity M1Detector =
        new(Interval.Mass, "m1_detector m1_det mass1_detector mass1_det detmass1 m1_detector_frame");
    public static readonly Quantity M2Detector =
        new(Interval.Mass, "m2_detector m2_det mass2_detector mass2_det detmass2 m2_detector_frame");
    public static readonly Quantity ChirpMassDetector = new(Masses, "chirp_mass_detector chirp_mass_det mchirp_det detmchirp");
    public static readonly Quantity TotalMassDetector = new(Masses, "total_mass_detector total_mass_det mtotal_det");
    public static readonly Quantity M1Source = new(Interval.Mass, "m1_source m1_src mass1_source mass1_src srcmass1 m1_source_frame");
    public static readonly Quantity M2Source = new(Interval.Mass, "m2_source m2_src mass2_source mass2_src srcmass2 m2_source_frame");
    public static readonly Quantity ChirpMassSource = new(Masses, "chirp_mass_source mchirp_source mc_source srcmchirp");
    public static readonly Quantity TotalMassSource = new(Masses, "total_mass_source mtotal_source srcmtotal");
    public static readonly Quantity MassRatio = new(new(1e-4, 1e4), "q mass_ratio");
    public static readonly Quantity Eta = new(new(1e-4, 0.250001), "eta symmetric_mass_ratio");
    public static readonly Quantity Redshift = new(new(0, 1000), "redshift z");
    public static readonly Quantity Distance = new(new(0, 1e7, "Mpc"), "luminosity_distance d_lum d_luminosity d_L distance dist");
    public static readonly Quantity Spin = new(Interval.Spin, "spin spin1 a_1 spin1_a spin1_magnitude");
    public static readonly Quantity Kappa = new(Interval.Cosine, "kappa kappa1 cos_tilt_1");
    public static readonly Quantity Tilt1 = new(Polar, "tilt_1 spin1_polar spin1_polar_angle");
    public static readonly Quantity Azimuth1 = new(Interval.Angle, "spin1_azimuthal phi_1 spin1_azimuthal_angle");
    public static readonly Quantity Spin1X = new(Signed, "spin1x s1x chi1x a1x s1x_n");
    public static readonly Quantity Spin1Y = new(Signed, "spin1y s1y chi1y a1y s1y_n");
    public static readonly Quantity Spin1Z = new(Signed, "spin1z s1z chi1z chi_1 a1z");
    public static readonly Quantity Spin2 = new(Interval.Spin, "spin2 a_2 spin2_a spin2_magnitude");
    public static readonly Quantity Kappa2 = new(Interval.Cosine, "kappa2 cos_tilt_2");
    public static readonly Quantity Tilt2 = new(Polar, "tilt_2 spin2_polar spin2_polar_angle");
    public static readonly Quantity Azimuth2 = new(Interval.Angle, "spin2_azimuthal phi_2 spin2_azimuthal_angle");
    public static readonly Quantity Spin2X = new(Signed, "spin2x s2x chi2x a2x s2x_n");
    public static readonly Quantity Spin2Y = new(Signed, "spin2y s2y chi2y a2y s2y_n");
    public static readonly Quantity Spin2Z = new(Signed, "spin2z s2z chi2z chi_2 a2z");
    public static readonly Quantity Phi12 = new(Interval.Angle, "phi12 phi_12");
    public static readonly Quantity ChiEff = new(Signed, "chi_eff");
    public static readonly Quantity CosTheta = new(Interval.Cosine, "cosTheta");
    public static readonly Quantity Phi = new(Interval.Angle, "phi");
    public static readonly Quantity CosThetaJ = new(Interval.Cosine, "cosThetaJ");
    public static readonly Quantity PhiJ = new(Interval.Angle, "phiJ");
    public static readonly Quantity Alpha = new(Interval.Angle, "alpha");
    public static readonly Quantity Inclination = new(Interval.Angle, "inclination iota incl inc");
    public static readonly Quantity CosInclination = new(Interval.Cosine, "cos_inclination cos_iota");
    public static readonly Quantity Phase = new(Interval.Angle, "coa_phase phase phi_ref phi_orb");
    public static readonly Quantity ThetaJn = new(Interval.Angle, "theta_jn");
    public static readonly Quantity CosThetaJn = new(Interval.Cosine, "cos_theta_jn");
    public static readonly Quantity PhiJl = new(Interval.Angle, "phi_jl");
    public static readonly Quantity Longitude = new(Interval.Angle, "longitude");
    public static readonly Quantity Latitude = new(new(-1.58, 1.58, "radians"), "latitude");
    public static readonly Quantity Polarization = new(Interval.Angle, "polarization polarisation psi");
    public static readonly Quantity FRef = new(Interval.Frequency, "fRef reference_frequency f22_ref_spin f22_ref");
    public static readonly Quantity FLower = new(Interval.Frequency, "f_lower f22_start");
    public static readonly Quantity Weight = new(Interval.Weight, "weight weights population_weight");
    public static readonly Quantity LogWeight = new(Finite, "log_weight log_weights ln_weight ln_weights logwt lnwt");
    public static readonly Quantity Waveform = new(Finite, "waveform approximant waveform_approximant cbc_model");
    public static readonly Quantity Lambda1 = new(Interval.Deformability, "lambda1");
    public static readonly Quantity Lambda2 = new(Interval.Deformability, "lambda2");
    public static readonly Quantity Eccentricity = new(Interval.Eccentricity, "eccentricity ecc");
    public static readonly Quantity OrbitalPhase = new(Interval.Angle, "orbitalPhase");

    private Quantity(Interval allowed, string titles)
    {
        (Allowed, Titles, Number) = (allowed, titles.Split(' '), Table.Count);
        Keys = [.. Titles.Select(ColumnTitle.KeyOf)];
        Table.Add(this);
    }

    public static IReadOnlyList<Quantity> All => Table;

    /// <summary>Its place in <see cref="All"/>.</summary>
    public int Number { get; }

    /// <summary>Our name, and then the others. Of two in one table the earlier is taken.</summary>
    public string[] Titles { get; }

    public string[] Keys { get; }

    public string Name => Titles[0];

    public Interval Allowed { get; }

    public bool IsAngle => Allowed.Unit == Interval.Angle.Unit;

    public bool IsMass => Allowed.Unit == Interval.Mass.Unit;

    public static Quantity? Of(string key) => Table.Find(quantity => quantity.Keys.Contains(key));

    /// <summary>
    /// A title's place among <see cref="Titles"/>. Its exact spelling decides between those of one key, as phi12 and phi_12.
    /// </summary>
    public int RankOf(ColumnTitle title) => Math.Max(Array.IndexOf(Titles, title.Text.Trim()), Array.IndexOf(Keys, title.Key));
}
