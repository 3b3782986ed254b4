namespace SpikyFunctions.Physics.Signals;

/// <summary>A model has no waveform for some binary, and never will. The message follows the binary's name in a sentence.</summary>
internal sealed class WaveformException(string message) : Exception(message);
