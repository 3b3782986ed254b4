using System.Text.RegularExpressions;

namespace SpikyFunctions.Inputs.Tables;

/// <summary>What a table in a file of several is for, with the most wanted first. Such tables often have the same titles.</summary>
internal enum TableRole
{
    Posterior,
    Unknown,

    /// <summary>Injected values, settings, or the sampler's own points.</summary>
    Auxiliary,

    Prior,
}

/// <summary>Tells a table's role by its path in the file.</summary>
internal static partial class TableRoles
{
    public static TableRole Of(string path) =>
        path.Split('/') switch
        {
            [.., var name] when name.Contains("posterior", StringComparison.OrdinalIgnoreCase) => TableRole.Posterior,
            _ when Prior().IsMatch(path) => TableRole.Prior,
            var parts when Array.Exists(parts, Auxiliary().IsMatch) => TableRole.Auxiliary,
            [.., "samples"] or [.., "posterior" or "posterior_samples", _] => TableRole.Posterior,
            _ => TableRole.Unknown,
        };

    /// <summary>Orders tables: those with enough known titles first, then by role, then by how many titles are known.</summary>
    public static (int, TableRole, int) RankOf(string path, int known) => (-Math.Min(known, 2), Of(path), -known);

    /// <summary>Draws from a prior look like a result and are none, so they are read only where the user names them.</summary>
    public static void RefuseUnaskedPrior(this TableRequest request, string path)
    {
        if (Of(path) == TableRole.Prior && Of(request.Group ?? "") != TableRole.Prior)
        {
            throw request.Refusal(
                $"has no table of binaries but {InputException.Printable(path, 120)}, which holds draws from a prior",
                $"that name as {request.GroupField} to read it all the same"
            );
        }
    }

    [GeneratedRegex("(?<![a-zA-Z])[pP]rior(?!it)|Prior(?!it)")]
    private static partial Regex Prior();

    [GeneratedRegex("^(injections?|injection_data|injection_parameters|meta_data|config_file|nested_samples|sampler_info)$")]
    private static partial Regex Auxiliary();
}
