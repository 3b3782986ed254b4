using System.CommandLine;
using System.Globalization;
using SpikyFunctions.Cli.Client;

namespace SpikyFunctions.Cli.Commands;

/// <summary>The flags that several commands share. Values are read as text, so that a bad one gets our own kind of message.</summary>
internal static class Flags
{
    public static Option<string> Text(string name, string placeholder, string description, params string[] aliases) =>
        new(name, aliases) { HelpName = placeholder, Description = description };

    public static Option<string> Out(bool required = true) =>
        new("--out")
        {
            HelpName = "DIR",
            Description = "The directory for the result files.",
            Required = required,
        };

    public static Option<bool> Force() => new("--force") { Description = "Replace the results of another sweep in the output directory." };

    public static Option<string> Url() => Text("--url", "URL", "A running or deployed app. Its function key comes from SPIKY_KEY.");

    public static Option<string> Threads() => Text("--threads", "N", "How many cores search. Default: all.");

    public static Option<Dictionary<string, string>> Columns() =>
        new("--columns")
        {
            HelpName = "NAME=COLUMN,…",
            Description = "For our names, the table's titles or column numbers, as in m1=M_bh,m2=4.",
            Arity = ArgumentArity.ExactlyOne,
            CustomParser = result =>
            {
                var columns = new Dictionary<string, string>();
                foreach (var pair in result.Tokens[0].Value.Split(','))
                {
                    if (pair.Split('=', 2, StringSplitOptions.TrimEntries) is not [var ours, var theirs] || !columns.TryAdd(ours, theirs))
                    {
                        result.AddError(InputException.NotAllowed("--columns", pair, "each name once, as in m1=M_bh,m2=4").Message);
                    }
                }

                return columns;
            },
        };

    public static Option<string> Group() => Text("--group", "NAME", "The table or analysis of a set's file, where it has several.");

    public static Option<string> Rows() => Text("--rows", "N", "Take a seeded sample of this many rows of the table.");

    public static Argument<string> Spec() => new("SPEC") { Description = "The sweep's spec, a JSON file." };

    /// <summary>A flag's name as the user typed it.</summary>
    public static string NameOf(this ParseResult parsed, Option option) => parsed.GetResult(option)?.IdentifierToken?.Value ?? option.Name;

    public static long? Whole(this ParseResult parsed, Option<string> option, long min, long max) =>
        parsed.GetValue(option) is not { } text ? null
        : long.TryParse(text, CultureInfo.InvariantCulture, out var value) && value >= min && value <= max ? value
        : throw InputException.NotAllowed(option.Name, text, $"a whole number from {min} to {max}");

    public static int ThreadCount(this ParseResult parsed, Option<string> option) =>
        (int?)parsed.Whole(option, 1, 1024) ?? Environment.ProcessorCount;

    /// <summary>A client for the app at this address. The key never travels in the clear beyond this machine.</summary>
    public static SweepClient Connect(string? url)
    {
        const string Allowed = "an address such as http://127.0.0.1:7071 or https://NAME.azurewebsites.net, with the key in SPIKY_KEY";
        if (url is null or "")
        {
            throw InputException.Missing("--url (or SPIKY_URL)", Allowed);
        }

        // What follows "?" or stands before "@" may be a key, so it is not echoed.
        var shown = url.Split('?')[0].Split('@')[^1];
        if (
            !Uri.TryCreate(url, UriKind.Absolute, out var app)
            || app.Scheme is not ("http" or "https")
            || app.Query.Length > 0
            || app.UserInfo.Length > 0
        )
        {
            throw InputException.NotAllowed("--url", shown == url ? url : $"{shown} with a query or password", Allowed);
        }

        var key = Environment.GetEnvironmentVariable("SPIKY_KEY")?.Trim() is { Length: > 0 } text ? text : null;
        return key is not null && app.Scheme == "http" && !app.IsLoopback
            ? throw InputException.Of("--url", url, "would send SPIKY_KEY unencrypted", "an https address")
            : new SweepClient(app, key);
    }
}

/// <summary>A flag that must be given, with the paths of one file or more.</summary>
internal sealed class FilesOption : Option<string[]>
{
    public FilesOption(string name, string alias, string description)
        : base(name, alias) => (HelpName, Description, Required, AllowMultipleArgumentsPerToken) = ("FILE…", description, true, true);
}
