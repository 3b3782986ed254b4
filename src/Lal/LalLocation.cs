using System.Diagnostics;

namespace SpikyFunctions.Lal;

/// <summary>Finds LALSimulation's library, or installs it. It is under the GPL, so our own packages never hold it.</summary>
/// <param name="variable">Reads the environment.</param>
/// <param name="notify">Is told of an installation.</param>
internal sealed class LalLocation(Func<string, string?> variable, Action<string> notify)
{
    public const string PinnedVersion = "6.2.0";

    private const string Package = $"liblalsimulation={PinnedVersion}";
    private const string NothingNeeded = "The models IMRPhenomD and TaylorF2 and the curve advanced-ligo are built in, and need nothing.";

    private static readonly string[] Installers = ["micromamba", "mamba", "conda"];

    private string Folder => Path.Combine(Tools.HomeOf(variable), $"lalsimulation-{PinnedVersion}");

    private string Mark => Path.Combine(Folder, ".whole");

    /// <summary>The library that is <see cref="AtHand"/>, which is installed first if there is none.</summary>
    /// <exception cref="InputException">None can be installed.</exception>
    public string Find() => AtHand() ?? Installed();

    /// <summary>The library of SPIKY_LAL, of this program's own folder lal, of the active conda environment, or of SPIKY_HOME.</summary>
    public string? AtHand()
    {
        if (variable("SPIKY_LAL") is { Length: > 0 } named)
        {
            return File.Exists(named) ? Path.GetFullPath(named)
                : LibraryIn(named) ?? throw InputException.Of(
                    "SPIKY_LAL",
                    named,
                    "holds no liblalsimulation",
                    "that library's path, or that of the conda environment or folder which holds it"
                );
        }

        return LibraryIn(Path.Combine(AppContext.BaseDirectory, "lal"))
            ?? LibraryIn(variable("CONDA_PREFIX"))
            ?? (File.Exists(Mark) ? LibraryIn(Folder) : null);
    }

    private static string? LibraryIn(string? folder) =>
        string.IsNullOrEmpty(folder)
            ? null
            : ((string[])[Path.Combine(folder, "lib"), folder])
                .Where(Directory.Exists)
                .SelectMany(place => Directory.EnumerateFiles(Path.GetFullPath(place), "liblalsimulation.*").Order(StringComparer.Ordinal))
                .FirstOrDefault(path => Path.GetExtension(path) is not (".a" or ".la"));

    /// <summary>An environment cannot be moved, so it is made in its place, and a file then marks it as whole.</summary>
    private string Installed()
    {
        var (folder, mark) = (Folder, Mark);
        if (!File.Exists(mark))
        {
            var installer = InstallerOrRefusal();
            using var turn = Tools.WaitForTurnAsync(folder, "LALSimulation", notify, CancellationToken.None).GetAwaiter().GetResult();
            if (!File.Exists(mark))
            {
                notify($"Installing LALSimulation {PinnedVersion} from conda-forge into {folder}, about 400 MB. This happens once.");
                Install(installer, folder);
                File.WriteAllText(mark, Package);
            }
        }

        return LibraryIn(folder) ?? throw new InputException($"{folder} has lost its liblalsimulation. Delete it, and it is made again.");
    }

    /// <summary>A shell that has run "conda init" has only a function on its PATH, and the program's path in a variable.</summary>
    private string InstallerOrRefusal() =>
        Installers.Select(name => Tools.OnPath(name, variable("PATH")))
            .Concat([variable("MAMBA_EXE"), variable("CONDA_EXE")])
            .FirstOrDefault(path => File.Exists(path) && !OperatingSystem.IsWindows())
        ?? throw new InputException(
            OperatingSystem.IsWindows()
                ? $"This needs LALSimulation, which has no build for Windows. Use Linux, macOS or WSL.\n{NothingNeeded}"
                : "This needs LALSimulation: set SPIKY_LAL to an environment that has it, or put micromamba, mamba or conda on the PATH "
                    + $"to have it installed.\n{NothingNeeded}"
        );

    private static void Install(string installer, string folder)
    {
        if (Directory.Exists(folder))
        {
            Directory.Delete(folder, recursive: true);
        }

        string[] arguments = ["create", "--yes", "--quiet", "--prefix", folder, "--override-channels", "--channel", "conda-forge", Package];
        var start = new ProcessStartInfo(installer, arguments) { RedirectStandardOutput = true, RedirectStandardError = true };
        using var process = Process.Start(start)!;
        var (output, errors) = (process.StandardOutput.ReadToEndAsync(), process.StandardError.ReadToEndAsync());
        process.WaitForExit();
        if (process.ExitCode != 0 || LibraryIn(folder) is null)
        {
            var words =
                $"{output.Result}\n{errors.Result}".Split('\n', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries);
            var last = InputException.Printable(words.LastOrDefault() ?? "", 200);
            throw new InputException(
                $"{Path.GetFileName(installer)} could not install {Package} ({last}). "
                    + $"Set SPIKY_LAL to an environment that has it.\n{NothingNeeded}"
            );
        }
    }
}
