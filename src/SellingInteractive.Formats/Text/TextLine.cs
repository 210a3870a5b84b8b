using SellingInteractive.Input;
using SellingInteractive.Model;

namespace SellingInteractive.Text;

/// <summary>
/// A cursor over one line's tokens. After a fault in its grammar the line is broken, and gives no more tokens and no more faults.
/// </summary>
internal sealed class TextLine
{
    private readonly List<TextToken> _tokens;
    private readonly ErrorList _errors;
    private readonly string? _file;
    private int _next;

    public TextLine(string text, int number, ErrorList errors, string? file)
    {
        _tokens = TextToken.Split(text);
        Number = number;
        _errors = errors;
        _file = file;
        _tokens.RemoveAll(token => token.Kind == TokenKind.Comment);
    }

    public int Number { get; }

    public bool IsBroken { get; private set; }

    public bool AtEnd => IsBroken || _next == _tokens.Count;

    /// <summary>The token ahead; at the end, an empty one just after the line.</summary>
    public TextToken Next =>
        _next < _tokens.Count ? _tokens[_next] : new(TokenKind.Comment, _tokens.Count == 0 ? 0 : _tokens[^1].End, 1, "");

    public TextToken Last => _tokens[_next - 1];

    public int Left => _tokens.Count - _next;

    public TextToken Ahead(int count) => _tokens[_next + count];

    public bool Take(string keyword) => TakeIf(Next.Is(keyword));

    public bool TakeComma() => TakeIf(Next.Kind == TokenKind.Comma);

    /// <summary>Takes the keyword, or after noting the fault a misspelling of it, so that the rest of the line is still checked.</summary>
    public string? Expect(string expected, params string[] keywords)
    {
        if (Array.Find(keywords, Take) is { } exact)
        {
            return exact;
        }

        if (!AtEnd && Next.Kind == TokenKind.Word && Spelling.Closest(Next.Text, keywords) is { } closest)
        {
            Fault(_tokens[_next++], $"no keyword {Phrase.Quote(Last.Text)} here; did you mean '{closest}'?");
            return closest;
        }

        Break(expected);
        return null;
    }

    /// <summary>A name that should be followed by the keyword; several words before that keyword lack their quotes.</summary>
    public string? NameBefore(string keyword, string owner)
    {
        if (!AtEnd && Next.Is(keyword) && !(_next + 1 < _tokens.Count && _tokens[_next + 1].Is(keyword)))
        {
            Stop($"the {owner}'s name is missing; write it before '{keyword}'");
            return null;
        }

        var end = _tokens.FindIndex(Math.Min(_next + 1, _tokens.Count), token => token.Kind != TokenKind.Word || token.Is(keyword));
        return end > _next + 1 && _tokens[end].Is(keyword) && Next.Kind == TokenKind.Word
            ? Unquoted(end - _next)
            : Name($"the {owner}'s name");
    }

    /// <summary>A name that may be the first word of one of <paramref name="known"/> without its quotes.</summary>
    public string? NameAmong(ProductList known)
    {
        if (!AtEnd && Next.Kind == TokenKind.Word && known.IndexOf(Next.Text) < 0)
        {
            for (var count = 2; count <= 8 && _next + count <= _tokens.Count && _tokens[_next + count - 1].Kind == TokenKind.Word; count++)
            {
                if (known.IndexOf(Words(count)) >= 0)
                {
                    return Unquoted(count);
                }
            }
        }

        return Name("a product's name");
    }

    public string? Name(string what)
    {
        if (!TakeIf(Next.IsName))
        {
            Break(what);
            return null;
        }

        var name = Last.AsName();
        if (Limits.NameFault(name) is not { } fault)
        {
            return name;
        }

        Fault(Last, $"{what} {fault}");
        IsBroken = true;
        return null;
    }

    /// <summary>Null after noting a fault.</summary>
    public Rational? Amount(string subject, Amount amount)
    {
        if (Next.Is("values") || Next.Is("wants") || !TakeIf(Next.IsName))
        {
            Break($"a number for {subject}");
            return null;
        }

        if (amount == Model.Amount.Value && NumberSpelling.IsNothing(Last.Text))
        {
            return 0;
        }

        var fault = NumberSpelling.ReadWithPoint(Last.Text, amount, out var value);
        if (fault is null)
        {
            return value;
        }

        Fault(Last, $"{subject}, {Phrase.Quote(Last.Text)}, {fault}");
        return null;
    }

    public void ExpectEnd(string fix)
    {
        if (!AtEnd)
        {
            Stop($"unexpected {Phrase.Quote(Next.Text)}; {fix}");
        }
    }

    public void Break(string expected) =>
        Stop(_next == _tokens.Count ? $"the line ends early; expected {expected}" : $"expected {expected}, not {Phrase.Quote(Next.Text)}");

    public void Fault(TextToken token, string message) => _errors.Add(PlaceOf(token)(message));

    public SellingRules.Place PlaceOf(TextToken token) =>
        message => new InputError(message)
        {
            File = _file,
            Line = Number,
            Column = token.Start + 1,
        };

    public void Stop(string message)
    {
        if (!IsBroken)
        {
            Fault(Next, Next.Kind == TokenKind.Unclosed ? "this quote is not closed; add \" after the name" : message);
            IsBroken = true;
        }
    }

    private bool TakeIf(bool matches)
    {
        var takes = matches && !AtEnd;
        _next += takes ? 1 : 0;
        return takes;
    }

    private string Words(int count) => string.Join(' ', _tokens.GetRange(_next, count).Select(token => token.Text));

    private string Unquoted(int count)
    {
        var name = Words(count);
        Fault(Next, $"a name with spaces needs quotes; write \"{Phrase.Clip(name)}\"");
        _next += count;
        return name;
    }
}
