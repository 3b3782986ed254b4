using SpikyFunctions.Inputs;
using SpikyFunctions.Inputs.Populations;
using SpikyFunctions.Sweeps.Work;

namespace SpikyFunctions.Sweeps.Specs;

/// <summary>Makes one table of several sets of injections, and reads <c>sets</c>, which says where each begins.</summary>
internal static class SetsReader
{
    /// <summary>The sets' rows one after another. Each keeps its number in its own file, and so the angles that are drawn for it.</summary>
    public static Population Join((string Name, Population Population)[] sets, Action<string> notify)
    {
        if (sets is [var (_, only)])
        {
            return only;
        }

        var count = sets.Sum(set => (long)set.Population.Rows.Count);
        if (count > FileLimits.TableRows)
        {
            throw InputException.Of(
                "configurations", $"{count} rows", "are too many", $"at most {FileLimits.TableRows}, or sample each set with rows (--rows)"
            );
        }

        var unweighted = Array.FindAll(sets, set => set.Population.Rows[0].Weight is null);
        double? usual = unweighted.Length < sets.Length ? 1 : null;
        if (usual is not null && unweighted is [var (first, _), ..])
        {
            notify(
                $"{NoticeText.Warning}{unweighted.Length} of the {sets.Length} sets, such as {first}, have no weights, so each of their "
                    + $"rows has the weight 1. That shapes the figures of the set \"{InjectionSet.All}\", but not those of a single set."
            );
        }

        var rows = sets.SelectMany(set =>
            set.Population.Rows.Select((row, place) => row with { Index = row.Index ?? place, Weight = row.Weight ?? usual }));
        SkippedRecord[] skipped = [.. sets.SelectMany(set => set.Population.Skipped.Select(row => row with { Set = set.Name }))];
        return new(
            count <= FileLimits.UnpackedRows ? rows.ToArray() : new PackedRows(PackedRows.Pack(rows, skipped)),
            skipped,
            sets[0].Population.HasTwoSpins
        );
    }

    /// <summary>The sets of a checked spec, whose table has so many rows; null where it has none.</summary>
    public static SetSpec[]? Read(SpecNode node, int rows)
    {
        var allowed = $"a list of sets such as {{ \"name\": \"a\", \"rows\": 20 }}, with unlike names and {rows} rows in all";
        var sets = Array.ConvertAll(node.Items(allowed, Limits.Sets), item =>
        {
            var set = item.Object("name", "rows");
            return new SetSpec(
                InputException.Printable(set["name"].Text(Limits.NameLength) ?? throw item.Refuse(allowed), Limits.NameLength),
                set["rows"].Count(1, FileLimits.TableRows) ?? throw item.Refuse(allowed)
            );
        });
        var names = sets.Select(set => set.Name).Except([InjectionSet.All]);
        return sets.Length == 0 ? null
            : sets.Sum(set => set.Rows) == rows && names.Count() == sets.Length ? sets
            : throw node.Refuse(allowed);
    }

    /// <summary>Passes on the sets' notices. What a hundred files have in common is said once.</summary>
    public static void Tell(List<(string Set, string Text)> notices, Action<string> notify)
    {
        static (string Start, string? End) Without(string set, string text) =>
            Array.Find([NoticeText.Warning, ""], start => text.StartsWith($"{start}{set}: ", StringComparison.Ordinal)) is { } start
                ? (start, text[(start.Length + set.Length)..])
                : (text, null);

        foreach (var alike in notices.GroupBy(notice => Without(notice.Set, notice.Text), notice => notice.Set))
        {
            var others = (alike.Distinct().Count() - 1) switch { 0 => "", 1 => $" and {alike.Last()}", var n => $" and {n} other sets" };
            notify(alike.Key is (var start, { } rest) ? $"{start}{alike.First()}{others}{rest}" : alike.Key.Start);
        }
    }
}
