namespace SpikyFunctions.Physics.Signals;

/// <summary>A signal cannot be searched, since the detector hears none of it. Trying again will not help. The message is for users.</summary>
internal sealed class NoBandException(string reason) : Exception(reason);
