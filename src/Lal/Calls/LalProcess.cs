using System.Diagnostics;
using System.Runtime.InteropServices;
using System.Text.RegularExpressions;
using SpikyFunctions.Lal.Native;

namespace SpikyFunctions.Lal.Calls;

/// <summary>A call that has failed.</summary>
/// <param name="reason">LALSimulation's own words, without the places in its source.</param>
/// <param name="status">The exit status of its process, where the call has ended that.</param>
internal sealed class LalException(string reason, int? status = null) : Exception(reason)
{
    public int? Status => status;
}

/// <summary>A process in which LALSimulation runs. It serves one thread at a time, and ends when this process does.</summary>
/// <remarks>
/// Some models crash on what they cannot handle, some print to the terminal, and several keep their state in global variables. In a
/// process of their own they can harm nothing, and a round trip through its pipes takes about 20 µs.
/// </remarks>
internal sealed partial class LalProcess : IDisposable
{
    /// <summary>The first argument with which a self-contained program is to answer calls, given the library and the log.</summary>
    public const string Verb = "--answer-lal-calls";

    private readonly Process process;
    private readonly FileStream log;
    private readonly BinaryWriter requests;
    private readonly BinaryReader answers;

    public LalProcess(string library)
    {
        log = new(Path.GetTempFileName(), FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete, bufferSize: 0);

        // A self-contained build has its runtime beside it, and no dotnet with which to start another program. It starts itself.
        var runtime = RuntimeEnvironment.GetRuntimeDirectory();
        var (program, first) = runtime == AppContext.BaseDirectory
            ? (Environment.ProcessPath!, Verb)
            : (Path.GetFullPath(Path.Combine(runtime, "../../../dotnet")), typeof(LalProcess).Assembly.Location);
        var start = new ProcessStartInfo(program, [first, library, log.Name])
        {
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
        };
        Array.ForEach(["OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS", "MKL_NUM_THREADS"], name => start.Environment[name] = "1");
        start.Environment["DOTNET_EnableDiagnostics"] = "0";
        start.Environment["LAL_DEBUG_LEVEL"] = "error";
        start.Environment.Remove("DOTNET_STARTUP_HOOKS");
        // A copy of the libraries has the files of its noise curves beside it.
        string?[] data = [Environment.GetEnvironmentVariable("LAL_DATA_PATH"), Path.GetDirectoryName(library)];
        start.Environment["LAL_DATA_PATH"] = string.Join(':', data.Where(folder => !string.IsNullOrEmpty(folder)));
        process = Process.Start(start)!;
        requests = new(new BufferedStream(process.StandardInput.BaseStream, 1 << 16));
        answers = new(new BufferedStream(process.StandardOutput.BaseStream, 1 << 16));
    }

    public int Id => process.Id;

    /// <exception cref="LalException">The call has failed. Where that has an exit status, this process is of no more use.</exception>
    public T Call<T>(Request request, Action<BinaryWriter> ask, Func<BinaryReader, T> read)
    {
        try
        {
            requests.Write((byte)request);
            ask(requests);
            requests.Flush();
            return answers.ReadBoolean() ? read(answers) : throw new LalException(Reason());
        }
        catch (IOException)
        {
            process.WaitForExit();
            throw new LalException(Reason(), process.ExitCode);
        }
    }

    public void Dispose()
    {
        process.Kill();
        process.Dispose();
        log.Dispose();
        File.Delete(log.Name);
    }

    /// <summary>The first things that went wrong. Each function on the way out then says again that a call has failed.</summary>
    private string Reason()
    {
        log.Position = 0;
        using var reader = new StreamReader(log, leaveOpen: true);
        var lines = reader.ReadToEnd().Split('\n', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries);
        var errors = lines.SkipWhile(line => !line.Contains("error", StringComparison.OrdinalIgnoreCase)).ToList();
        var reasons = (errors.Count > 0 ? errors : [.. lines])
            .Select(line => Place().Replace(line, "").TrimEnd('.', ' '))
            .Where(line => line.Length > 0 && !line.StartsWith("Internal function call failed", StringComparison.Ordinal));
        return InputException.Printable(string.Join("; ", reasons.Distinct().Take(2)), 300);
    }

    [GeneratedRegex(@"^XLAL Error( - \w+( \([^)]*\))?)?:? *")]
    private static partial Regex Place();
}
