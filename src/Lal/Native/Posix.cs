using System.Runtime.InteropServices;

namespace SpikyFunctions.Lal.Native;

/// <summary>The calls of the C library that .NET has no counterpart of.</summary>
internal static partial class Posix
{
    public const int StandardInput = 0, StandardOutput = 1, StandardError = 2;
    public const int FromStart = 0, FromHere = 1;

    /// <summary>SIGHUP, SIGINT and SIGTERM, which a terminal or a scheduler sends to a whole group of processes.</summary>
    public static ReadOnlySpan<int> Interruptions => [1, 2, 15];

    public static nint Ignore => 1;

    /// <summary>The exit status of a process that <see cref="Alarm"/> has ended.</summary>
    public static int Alarmed => 128 + 14;

    [LibraryImport("libc", EntryPoint = "dup")]
    public static partial int Duplicate(int descriptor);

    [LibraryImport("libc", EntryPoint = "dup2")]
    public static partial int Duplicate(int descriptor, int into);

    [LibraryImport("libc", EntryPoint = "lseek")]
    public static partial long Seek(int descriptor, long offset, int from);

    [LibraryImport("libc", EntryPoint = "ftruncate")]
    public static partial int Truncate(int descriptor, long length);

    /// <summary>With 0, it flushes every stream.</summary>
    [LibraryImport("libc", EntryPoint = "fflush")]
    public static partial int Flush(nint stream);

    [LibraryImport("libc", EntryPoint = "signal")]
    public static partial nint Handle(int signal, nint handler);

    /// <summary>Ends the process after some seconds, unless it is called again first. With 0 it never does.</summary>
    [LibraryImport("libc", EntryPoint = "alarm")]
    public static partial uint Alarm(uint seconds);
}
