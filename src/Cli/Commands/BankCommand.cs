using System.CommandLine;
using System.Text.Json.Nodes;
using SpikyFunctions.Cli.Output;

namespace SpikyFunctions.Cli.Commands;

/// <summary><c>spiky bank</c>: the sweep that builds a template bank, or adds to one, with no spec to write.</summary>
internal sealed class BankCommand : Command
{
    public BankCommand(Terminal terminal)
        : base("bank", "Build a template bank for a region of masses and spins, or fill the holes of one.")
    {
        var spec = new SpecFlags(
            this,
            ["search.templateModel", "noise"],
            [
                (Flags.Text("--m1", "A:B", "The range of the heavier mass, in solar masses as the detector sees them."), "build.m1"),
                (Flags.Text("--m2", "A:B", "That of the lighter mass."), "build.m2"),
                (Flags.Text("--max-spin", "X", "The largest spin along the orbital axis, either way."), "build.maxSpin"),
                (Flags.Text("--total-mass", "A:B", "The range of m1 + m2. Default: any."), "build.totalMass"),
                (Flags.Text("--max-q", "Q", "The largest m1/m2. Default: any."), "build.maxQ"),
                (Flags.Text("--light-spin", "X", "The largest spin of a body under 3 solar masses. Default: 0.05."), "search.lightSpin"),
                (Flags.Text("--min-match", "X", "The match that each binary should reach. Default: 0.97."), "build.minMatch"),
                (Flags.Text("--start-from", "BANK", "Keep this bank's templates, and add only what is missing."), "search.bank.file"),
                (
                    Flags.Text("--cover", "INJECTIONS", "Cover just this table's rows. The masses and the spin then default to its own."),
                    "configurations.file"
                ),
                (Flags.Text("--check", "N", "How many fresh injections check the bank. Default: 2000."), "build.injections"),
                (Flags.Text("--seed", "N", "The seed of the proposals and of those injections. Default: 1."), "seed"),
                .. SpecFlags.OfTable("the table's own, or else the templates'", Flags.Columns(), Flags.Group()),
            ]
        );
        var run = new RunFlags(this, terminal, hasShards: false);
        SetAction((parsed, token) => run.RunAsync(parsed, () => (spec.ReadWithNoise(parsed, terminal, AsBuild), null), token));
    }

    private static void AsBuild(JsonObject spec)
    {
        spec["build"] ??= new JsonObject();
        if (spec["configurations"] is JsonObject table && !table.ContainsKey("file"))
        {
            throw InputException.Missing("--cover", $"the table that --{table.First().Key} describes");
        }
    }
}
