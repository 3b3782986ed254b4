namespace SpikyFunctions.Physics.Noise;

/// <summary>A signal cannot be searched, since the detector hears none of it. A retry will not help. The message is for users.</summary>
internal sealed class NoBandException(string reason) : Exception(reason);
