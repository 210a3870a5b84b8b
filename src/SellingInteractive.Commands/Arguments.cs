using SellingInteractive.Model;

namespace SellingInteractive.Commands;

/// <summary>The options given to one command. Each reader refuses a bad value with a message that names the option.</summary>
internal sealed class Arguments
{
    private readonly Dictionary<string, List<string>> _values = [];

    /// <summary>Records one use of an option.</summary>
    public void Add(Flag flag, IReadOnlyList<string> values)
    {
        if (values.Count != flag.ValueCount)
        {
            throw new MarketException(
                $"{flag.Name} needs {(flag.ValueCount == 1 ? "a value" : $"{flag.ValueCount} values")}; write {flag}"
            );
        }

        if (!_values.TryAdd(flag.Name, []) && !flag.Repeats)
        {
            throw new MarketException($"{flag.Name} is given twice; keep one");
        }

        _values[flag.Name].AddRange(values);
    }

    /// <summary>A copy with other values for one option, which counts as not given if none is left.</summary>
    public Arguments Rewrite(Flag flag, Func<IEnumerable<string>, IEnumerable<string>> rewrite)
    {
        var copy = new Arguments();
        foreach (var (name, values) in _values.Where(given => given.Key != flag.Name))
        {
            copy._values[name] = values;
        }

        if (rewrite(All(flag)).ToList() is [_, ..] rewritten)
        {
            copy._values[flag.Name] = rewritten;
        }

        return copy;
    }

    public bool Has(Flag flag) => _values.ContainsKey(flag.Name);

    public IReadOnlyList<string> All(Flag flag) => _values.GetValueOrDefault(flag.Name) ?? [];

    public string? Text(Flag flag) => All(flag) is [var text, ..] ? text : null;

    public Rational? Number(Flag flag) => Text(flag) is { } text ? ParseNumber(flag, text) : default(Rational?);

    public long? Whole(Flag flag) =>
        Number(flag) is not { } number ? null
        : !number.Denominator.IsOne ? throw new MarketException($"{flag.Name} needs a whole number, not '{Text(flag)}'")
        : number > long.MaxValue || number < long.MinValue ? throw new MarketException($"{flag.Name} is too large: '{Text(flag)}'")
        : (long)number.Numerator;

    /// <summary>A count beyond an int is past every limit, so it is cut to one that the limit's own message will refuse.</summary>
    public int? Count(Flag flag) => Whole(flag) is { } whole ? int.CreateSaturating(whole) : null;

    /// <summary>The value's place among the <paramref name="choices"/>, whatever its letter case.</summary>
    public int? Choice(Flag flag, string[] choices) =>
        Text(flag) is not { } text ? null
        : Array.FindIndex(choices, choice => choice.Equals(text, StringComparison.OrdinalIgnoreCase)) is >= 0 and var index ? index
        : throw new MarketException(Spelling.Unknown(flag.Name[2..], text, choices));

    /// <summary>Values of the form NAME=VALUE. The name may hold an equals sign itself.</summary>
    public Dictionary<string, T> Pairs<T>(Flag flag, Func<string, T> parse)
    {
        var pairs = new Dictionary<string, T>(StringComparer.OrdinalIgnoreCase);
        foreach (var text in All(flag))
        {
            var equals = text.LastIndexOf('=');
            if (equals <= 0)
            {
                throw new MarketException($"{flag.Name} needs {flag.Value}, not '{text}'");
            }

            var name = text[..equals].Trim();
            if (!pairs.TryAdd(name, parse(text[(equals + 1)..].Trim())))
            {
                throw new MarketException($"{flag.Name} is given twice for '{name}'; keep one");
            }
        }

        return pairs;
    }

    public Dictionary<string, Rational> NumberPairs(Flag flag) => Pairs(flag, text => ParseNumber(flag, text));

    public Rational[] NumberList(Flag flag) =>
        Array.ConvertAll((Text(flag) ?? "").Split([',', ' '], StringSplitOptions.RemoveEmptyEntries), text => ParseNumber(flag, text));

    /// <summary>Each use of these options, as one would type it.</summary>
    public List<string> Spell(IEnumerable<Flag> flags)
    {
        IEnumerable<string> Uses(Flag flag) => All(flag).Select(value => $"{flag.Name} {Quote(value)}").DefaultIfEmpty(flag.Name);
        return [.. flags.Where(Has).SelectMany(Uses)];
    }

    /// <summary>The word as it must be typed.</summary>
    public static string Quote(string word) =>
        word is ['@' or '#' or '-' or '[' or '{', ..] || word.Any(letter => char.IsWhiteSpace(letter) || IsQuote(letter))
            ? $"\"{word.Replace("\"", "\"\"", StringComparison.Ordinal)}\""
            : word;

    public static bool IsQuote(char letter) => letter is '"' or '“' or '”';

    /// <summary>Refuses options that would be ignored, for the given reason.</summary>
    public void Forbid(string reason, params Flag[] flags)
    {
        if (Array.Find(flags, Has) is { } flag)
        {
            throw new MarketException($"{flag.Name} {reason}");
        }
    }

    public static Rational ParseNumber(Flag flag, string text) =>
        Rational.TryParse(text, out var number)
            ? number
            : throw new MarketException($"{flag.Name} needs a number, not '{text}'; write it like 1.5, 2e3 or 1/3");
}
