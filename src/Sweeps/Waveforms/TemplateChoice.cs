using System.Text.RegularExpressions;
using SpikyFunctions.Inputs;
using SpikyFunctions.Physics.Banks.Listed;
using SpikyFunctions.Physics.Signals;
using SpikyFunctions.Physics.Templates;
using SpikyFunctions.Physics.Waveforms;

namespace SpikyFunctions.Sweeps.Waveforms;

/// <summary>
/// The templates' model: a name, or a switch in PyCBC's form, in which a template takes the first model whose test it passes.
/// </summary>
internal sealed partial class TemplateChoice
{
    public const string Field = "search.templateModel";

    private const string Allowed =
        "a model with aligned spins, or a switch on mtotal or mchirp such as \"TaylorF2:mtotal<4 IMRPhenomD:else\"";

    private static readonly Dictionary<string, Func<AlignedBinary, double>> Masses = new()
    {
        ["mtotal"] = binary => binary.TotalMass,
        ["mchirp"] = binary => binary.ChirpMass,
    };

    private readonly (IWaveformSource Source, Test[] Tests)[] cases;

    /// <exception cref="InputException">The text is no such choice.</exception>
    public TemplateChoice(string text, ModelNames names)
    {
        InputException Refusal(string fault) => InputException.Of(Field, $"\"{text}\"", fault, Allowed);
        var words = Padding().Replace(text, "$1").Split([' ', '\t', '\n', ',', ';'], StringSplitOptions.RemoveEmptyEntries);
        cases = Array.ConvertAll(words, word =>
        {
            var (name, condition) = word.Split(':', 2) is [var model, var rest] ? (model, rest.ToLowerInvariant()) : (word, "else");
            var source = names.Find(Field, name, SignalSpec.FromFile);
            Test Read(string term) => Test.Parse(term) ?? throw Refusal($"has the unknown test \"{InputException.Printable(term)}\"");
            return source.Traits.HasFlag(WaveformTraits.Precession | WaveformTraits.Merger)
                ? throw Refusal($"names {source.Name}, which is a model for precessing spins")
                : (source, condition == "else" ? [] : Array.ConvertAll(condition.Split('&'), Read));
        });
        if (cases is [.., (_, [var one]), (var last, [var other])] && one.IsOppositeOf(other))
        {
            cases[^1] = (last, []);
        }

        if (cases.Length == 0 || Array.FindIndex(cases, item => item.Tests is []) != cases.Length - 1)
        {
            throw Refusal("must end with its only \"else\"");
        }
    }

    /// <summary>The same choice, in one spelling.</summary>
    public string Text =>
        cases is [var (only, _)]
            ? only.Name
            : string.Join(' ', cases.Select(item => $"{item.Source.Name}:{(item.Tests is [] ? "else" : string.Join('&', item.Tests))}"));

    /// <summary>The model of the templates that pass no test, which are usually the heaviest.</summary>
    public string Last => cases[^1].Source.Name;

    /// <summary>The choice that gives a bank's templates the models that its file names, once for all or for each.</summary>
    /// <exception cref="InputException">It names none, or neither mass tells them apart.</exception>
    public static TemplateChoice OfBank(string file, BankTemplate[] templates, IEnumerable<string> models, ModelNames names)
    {
        InputException Refusal(string fault) =>
            InputException.Of(Field, $"\"{SignalSpec.FromFile}\"", $"cannot be used, since {file} {fault}", Allowed);
        var groups = models.Zip(templates).GroupBy(pair => pair.First, pair => pair.Second.Binary).ToList();
        if (groups.Exists(group => group.Key.Length == 0))
        {
            throw Refusal("does not name the approximant of every template");
        }

        // One text for all may be a switch. Any other is a name, which is checked here so that a fault names the file.
        groups.FindAll(group => !group.Key.Contains(':')).ForEach(group => names.Find($"{file}, approximant", group.Key));
        foreach (var (mass, of) in Masses)
        {
            var spans =
                groups.Select(group => (Model: group.Key, Min: group.Min(of), Max: group.Max(of))).OrderBy(span => span.Min).ToList();
            var borders = spans.Zip(spans.Skip(1)).ToList();
            if (borders.TrueForAll(pair => pair.First.Max < pair.Second.Min))
            {
                return new(string.Concat(borders.Select(pair => $"{pair.First.Model}:{mass}<{pair.Second.Min} ")) + spans[^1].Model, names);
            }
        }

        throw Refusal("mixes its approximants across the masses");
    }

    /// <summary>The templates, in a band from <paramref name="low"/> to <paramref name="high"/> hertz.</summary>
    public ITemplateModel In(double low, double high)
    {
        ITemplateModel Of(IWaveformSource source) => (source as BuiltInSource)?.Templates ?? new SourceTemplates(source, low, high);
        static Predicate<AlignedBinary> All(Test[] tests) => binary => Array.TrueForAll(tests, test => test.IsPassedBy(binary));
        return cases is [var (only, _)]
            ? Of(only)
            : new SwitchedModel(Text, Array.ConvertAll(cases, item => (All(item.Tests), Of(item.Source))));
    }

    /// <summary>Spaces around the signs within a case.</summary>
    [GeneratedRegex(@"\s*([:<>=&])\s*")]
    private static partial Regex Padding();

    [GeneratedRegex(@"^\(*(mtotal|mchirp)([<>])(=?)([^()]+)\)*$")]
    private static partial Regex Comparison();

    private sealed record Test(string Mass, bool IsBelow, bool OrEqual, double Border)
    {
        public static Test? Parse(string text) =>
            Comparison().Match(text) is { Success: true, Groups: var parts } && Interval.Parse(parts[4].Value) is >= 0 and var border
                ? new(parts[1].Value, parts[2].Value == "<", parts[3].Length > 0, border)
                : null;

        public bool IsPassedBy(AlignedBinary binary) =>
            Masses[Mass](binary) is var mass && mass == Border ? OrEqual : mass < Border == IsBelow;

        public bool IsOppositeOf(Test other) => other == this with { IsBelow = !IsBelow, OrEqual = !OrEqual };

        public override string ToString() => $"{Mass}{(IsBelow ? '<' : '>')}{(OrEqual ? "=" : "")}{Border}";
    }
}
