using Microsoft.Win32.SafeHandles;

namespace SpikyFunctions.Lal.Native;

/// <summary>The process that holds LALSimulation. It answers one <see cref="Request"/> after another, until its input ends.</summary>
internal static class Responder
{
    /// <summary>A call that takes longer is taken to hang.</summary>
    public const uint MostSeconds = 600;

    private const int BufferBytes = 1 << 16;

    /// <param name="path">The library.</param>
    /// <param name="log">A file for all that is printed. It holds what the latest call has printed, and loses its name at once.</param>
    public static int Run(string path, string log)
    {
        // Were it to end with Ctrl-C, a row would be skipped as though it had crashed. It ends with its parent instead.
        foreach (var signal in Posix.Interruptions)
        {
            Posix.Handle(signal, Posix.Ignore);
        }

        using var input = new BinaryReader(Open(Posix.StandardInput, FileAccess.Read));
        using var output = new BinaryWriter(Open(Posix.StandardOutput, FileAccess.Write));
        using (var file = File.OpenHandle(log, FileMode.Open, FileAccess.Write, FileShare.ReadWrite | FileShare.Delete))
        {
            _ = Posix.Duplicate((int)file.DangerousGetHandle(), Posix.StandardOutput);
            _ = Posix.Duplicate((int)file.DangerousGetHandle(), Posix.StandardError);
            File.Delete(log);
        }

        try
        {
            var library = new Library(path);
            while (input.BaseStream.ReadByte() is >= 0 and var request)
            {
                if (Posix.Seek(Posix.StandardError, 0, Posix.FromHere) > 0)
                {
                    _ = Posix.Truncate(Posix.StandardError, Posix.Seek(Posix.StandardError, 0, Posix.FromStart));
                }

                _ = Posix.Alarm(MostSeconds);
                Answer(library, (Request)request, input, output);
                _ = Posix.Alarm(0);
                _ = Posix.Flush(0);
                output.Flush();
            }

            return 0;
        }
        catch (Exception e) when (e is DllNotFoundException or EntryPointNotFoundException or BadImageFormatException)
        {
            // The loader's own words come last, after .NET's advice.
            Console.Error.WriteLine(e.Message.TrimEnd().Split('\n')[^1]);
            return 1;
        }
    }

    private static FileStream Open(int descriptor, FileAccess access) =>
        new(new SafeFileHandle(Posix.Duplicate(descriptor), ownsHandle: true), access, BufferBytes);

    private static void Answer(Library library, Request request, BinaryReader input, BinaryWriter output)
    {
        switch (request)
        {
            case Request.Describe:
                var models = library.Approximants();
                output.Write(true);
                output.Write(library.Version);
                output.Write(models.Count);
                foreach (var model in models)
                {
                    output.Write(model.Name);
                    output.Put((model.Number, model.HasFrequencyDomain, model.Precesses));
                }

                break;
            case Request.Sequence:
                Reply(output, library.Sequence(input.Take<WaveformCall>(), input.TakeAll<double>()));
                break;
            case Request.Even:
                Reply(output, library.Even(input.Take<WaveformCall>(), input.Take<EvenGrid>()));
                break;
            case Request.NoiseFormula:
                Reply(output, library.NoiseFormula(input.ReadString(), input.TakeAll<double>()));
                break;
            default:
                Reply(output, library.NoiseTable(input.ReadString(), input.Take<EvenGrid>()));
                break;
        }
    }

    private static void Reply<T>(BinaryWriter output, T[]? values)
        where T : unmanaged
    {
        output.Write(values is not null);
        if (values is not null)
        {
            output.PutAll<T>(values);
        }
    }
}
