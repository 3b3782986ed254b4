namespace SpikyFunctions.Physics.Signals;

/// <summary>The spin of a binary's lighter body.</summary>
/// <param name="Spin">Its dimensionless size, from 0 to 1.</param>
/// <param name="Kappa">The cosine of its angle with the orbital axis L̂.</param>
/// <param name="Phi12">Its azimuth about L̂, counted from the first spin's, in radians.</param>
internal readonly record struct SecondSpin(double Spin, double Kappa, double Phi12);
