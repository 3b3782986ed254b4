using System.CommandLine;
using System.Text.Json;
using SpikyFunctions.Cli.Output;
using SpikyFunctions.Sweeps.Paper;

namespace SpikyFunctions.Cli.Commands;

/// <summary><c>spiky reproduce</c>: the paper's sweeps, each into a directory of its own, and one report on them all.</summary>
internal sealed class ReproduceCommand : Command
{
    private readonly Option<string> directory = Flags.Out();
    private readonly Option<string> orientations = Flags.Text(
        "--orientations",
        "N",
        "The orientations for each binary. Default: 2000, as in the paper."
    );
    private readonly Option<bool> force = Flags.Force();
    private readonly Engines engines;
    private readonly Terminal terminal;

    public ReproduceCommand(Terminal terminal)
        : base("reproduce", "Compute all the paper's figures and numbers.")
    {
        this.terminal = terminal;
        Array.ForEach<Option>([directory, orientations, force], Options.Add);
        engines = new Engines(this, terminal, usual: Engines.InProcess);
        SetAction(RunAsync);
    }

    private async Task<int> RunAsync(ParseResult parsed, CancellationToken cancellation)
    {
        var count = parsed.Whole(orientations, 1, 1_000_000) ?? 2000;
        var sweeps = PaperSweeps.Names.Select(name => (Name: name, Sweep: PaperSweeps.Load(name, count))).ToList();
        var fingerprints = sweeps
            .SelectMany(item => item.Sweep.Readings.Index())
            .GroupBy(reading => reading.Index, reading => reading.Item.Sweep.Fingerprint, (_, all) => Digest.Of(string.Concat(all)))
            .ToList();
        var start = engines.Choose(parsed);
        using var output = new OutputDirectory(parsed.GetRequiredValue(directory), fingerprints[0], parsed.GetValue(force), fingerprints);

        var exit = await start(output.Root, RunAllAsync, cancellation);
        if (exit == ExitStatus.Done)
        {
            var comparisons = PaperReport.Write(
                new PaperSweeps((sweep, file) => File.OpenRead(Path.Combine(output.Root, sweep, file))),
                count,
                output
            );
            await using (var manifest = output.Create(ResultFiles.Manifest))
            {
                JsonSerializer.Serialize(
                    manifest,
                    new ReproductionManifest(Formats.Results, Formats.ProductVersion, fingerprints[0], PaperSweeps.Names),
                    ContractJson.Indented.ReproductionManifest
                );
            }

            await output.CommitAsync();
            terminal.Table(PaperReport.Header, comparisons.Select(PaperReport.Cells), numeric: false);
            terminal.Notice($"The figures are in {Path.Combine(output.Root, ResultFiles.Report)}.");
        }

        return exit;

        async Task<int> RunAllAsync(Engine engine, CancellationToken token)
        {
            foreach (var (name, sweep) in sweeps)
            {
                terminal.Notice(sweep.Spec.Name);
                using var own = OutputDirectory.For(sweep, Path.Combine(output.Root, name), parsed.GetValue(force));
                if (await engine(sweep, own, token) is { State: not SweepState.Completed } status)
                {
                    return RunCommand.Conclude(terminal, status, own);
                }
            }

            return ExitStatus.Done;
        }
    }
}
