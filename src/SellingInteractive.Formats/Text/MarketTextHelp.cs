using SellingInteractive.Input;
using SellingInteractive.Model;

namespace SellingInteractive.Text;

internal enum CompletionKind
{
    Keyword,
    Product,
    File,
}

internal sealed record CompletionEntry(string Label, string InsertText, CompletionKind Kind, string Detail);

/// <summary>What may be typed at an offset, and the span of text that a choice replaces.</summary>
internal sealed record Completions(int Start, int Length, IReadOnlyList<CompletionEntry> Items);

/// <summary>Plain text about the span under the pointer.</summary>
internal sealed record Hover(int Start, int Length, string Text);

/// <summary>Completions and hover for market text, which may be unfinished or faulty. Neither reads a table.</summary>
internal static class MarketTextHelp
{
    private static readonly Expectation Nothing = new(Slot.Nothing);

    private static readonly Keyword KeepsToday = new(ProductAttribute.Today.Word, "", "The price stays as it is today.");

    // The words of the lines that make a product.
    private static readonly string[] Declarers = ["product", PriceRuleKind.Rival.Word];

    private enum Slot
    {
        Nothing,
        Keyword,
        Product,
        NewProduct,
        NewBuyer,
        File,
    }

    public static Completions Complete(string text, int offset, string? baseFolder = null)
    {
        offset = Math.Clamp(offset, 0, text.Length);
        var (lineStart, tokens) = LineAt(text, offset);
        var column = offset - lineStart;
        var index = tokens.FindIndex(token => token.Kind == TokenKind.Comma ? token.End > column : token.End >= column);
        index = index < 0 ? tokens.Count : index;
        var typed =
            index < tokens.Count && tokens[index].Start <= column && tokens[index].Kind != TokenKind.Comma
                ? tokens[index]
                : new TextToken(TokenKind.Word, column, 0, "");
        var expected = typed.Kind == TokenKind.Comment ? Nothing : Expected(tokens[..index], text);
        var items = expected.Slot switch
        {
            Slot.Keyword => expected.Keywords.Select(word => new CompletionEntry(
                word.Words,
                word.Words,
                CompletionKind.Keyword,
                word.Meaning
            )),
            Slot.Product => Products(text)
                .Where(product => !expected.ProductsOnLine.Contains(product.Name, StringComparer.OrdinalIgnoreCase))
                .Select(product => new CompletionEntry(
                    product.Name,
                    TextNames.Write(product.Name),
                    CompletionKind.Product,
                    product.Detail
                )),
            Slot.File => Tables(baseFolder, typed.Text)
                .Select(file => new CompletionEntry(file, $"\"{file}\"", CompletionKind.File, "A table.")),
            _ => [],
        };

        // An open quote runs to the end of the line, but only what was typed is replaced.
        return new Completions(lineStart + typed.Start, typed.Kind == TokenKind.Unclosed ? column - typed.Start : typed.Length, [.. items]);
    }

    public static Hover? Hover(string text, int offset)
    {
        offset = Math.Clamp(offset, 0, text.Length);
        var (lineStart, tokens) = LineAt(text, offset);
        var index = tokens.FindLastIndex(token => token.IsName && token.Start <= offset - lineStart && offset - lineStart <= token.End);
        if (index < 0)
        {
            return null;
        }

        var token = tokens[index];
        var expected = Expected(tokens[..index], text);
        var name = token.AsName();
        var about = expected.Slot switch
        {
            Slot.Keyword => expected.Keywords.FirstOrDefault(word => IsTyped(word, tokens[index..]))?.Meaning,
            Slot.Product or Slot.NewProduct => Products(text)
                .FirstOrDefault(product => product.Name.Equals(name, StringComparison.OrdinalIgnoreCase))
                .Detail,
            Slot.NewBuyer when tokens is [_, _, var keyword, var amount, ..] && keyword.Is("budget") =>
                $"Buyer {Phrase.Quote(name)}, with a budget of {Phrase.Clip(amount.Text)}.",
            _ => null,
        };
        return about is null ? null : new Hover(lineStart + token.Start, token.Length, about);
    }

    // Statements that start alike are told apart by their second word.
    private static bool IsTyped(Keyword keyword, List<TextToken> tokens) =>
        keyword.Words.Split(' ').Zip(tokens).Take(2).All(pair => pair.Second.Is(pair.First));

    private static bool HasWholeUnits(string text) =>
        text.Split('\r', '\n')
            .Where(line => Padding.Trim(line).StartsWith("buyers", StringComparison.OrdinalIgnoreCase))
            .Any(line => TextToken.Split(line) is [_, var second, ..] && second.Is("want"));

    private static (int Start, List<TextToken> Tokens) LineAt(string text, int offset)
    {
        var start = text.AsSpan(0, offset).LastIndexOfAny('\r', '\n') + 1;
        var length = text.AsSpan(start).IndexOfAny('\r', '\n');
        return (start, TextToken.Split(length < 0 ? text[start..] : text.Substring(start, length)));
    }

    private static Expectation OneOf(IEnumerable<Keyword> keywords) => new(Slot.Keyword) { Keywords = [.. keywords] };

    private static Expectation Unused(IEnumerable<Keyword> keywords, List<TextToken> typed) =>
        OneOf(keywords.Where(keyword => !typed.Exists(token => token.Is(keyword.Words))));

    /// <summary>What follows these tokens at the start of a line.</summary>
    private static Expectation Expected(List<TextToken> before, string text) =>
        before switch
        {
            [] => OneOf(Statement.All),
            [var first] when Statement.ProductTerms.Any(term => first.Is(term.Words)) => new(Slot.Product),
            [var first, .. var after] when PriceRuleKind.Named(first.Text) is { } kind => ExpectedOfRule(kind, after),
            [var first] when first.Is("goal") => OneOf(Statement.Goal.Choices),
            [var first] when first.Is("product") => new(Slot.NewProduct),
            [var first, _, .. var terms] when first.Is("product") => ExpectedOfProduct(terms),
            [var first] when first.Is("buyer") => new(Slot.NewBuyer),
            [var first, _, .. var after] when first.Is("buyer") => ExpectedOfBuyer(after, HasWholeUnits(text)),
            [var first, ..] when first.Is("buyers") => ExpectedOfBuyers(before),
            _ => Nothing,
        };

    private static Expectation ExpectedOfProduct(List<TextToken> terms)
    {
        var supply = Statement.ProductTerms[0];
        return terms switch
        {
            [] => OneOf([supply]),
            [.., var last] when last.Is(supply.Words) => OneOf(supply.Choices),
            [.., var last] when last.Is(PriceRuleKind.Fixed.Word) => OneOf([KeepsToday]),
            _ => terms.Count % 2 == 0 && terms[^1].Kind != TokenKind.Comma ? Unused(Statement.ProductTerms, terms) : Nothing,
        };
    }

    /// <summary>What follows these tokens after the word of a price rule.</summary>
    private static Expectation ExpectedOfRule(PriceRuleKind kind, List<TextToken> after)
    {
        if (kind.IsRelation && after is [] or [.., { Kind: TokenKind.Comma }])
        {
            return new(Slot.Product) { ProductsOnLine = [.. after.Where(token => token.IsName).Select(token => token.AsName())] };
        }

        return kind == PriceRuleKind.Gap && after.Count is 3 or 5 ? Unused(RuleLine.GapEnds.Skip(after.Count == 3 ? 0 : 1), after)
            : kind == PriceRuleKind.Fixed && after.Count == 1 ? OneOf([KeepsToday])
            : Nothing;
    }

    /// <summary>What follows these tokens after a buyer's name.</summary>
    private static Expectation ExpectedOfBuyer(List<TextToken> after, bool wholeUnits)
    {
        var list = after.FindIndex(token => BuyerHead.Lists.Any(word => token.Is(word.Words)));
        if (list >= 0)
        {
            var wishes = after[(list + 1)..];
            var named = wishes.Where((_, at) => at == 0 || wishes[at - 1].Kind == TokenKind.Comma).Select(wish => wish.AsName());
            return wishes is [] or [.., { Kind: TokenKind.Comma }] ? new(Slot.Product) { ProductsOnLine = [.. named] } : Nothing;
        }

        return after.Count switch
        {
            var count when count % 2 == 1 => Nothing,
            _ when wholeUnits => Unused([.. BuyerHead.Lists, .. BuyerHead.Terms], after),
            0 => OneOf(BuyerHead.Terms.Where(term => term.Words == "budget")),
            2 => OneOf(BuyerHead.Lists),
            _ => Nothing,
        };
    }

    /// <summary>What follows on a line that starts with <c>buyers</c>: the rest of a statement's words, a file, or its options.</summary>
    private static Expectation ExpectedOfBuyers(List<TextToken> before)
    {
        var begun = Statement.All.Where(statement => IsTyped(statement, before)).ToList();
        if (before.Count == 1 || begun.Exists(statement => statement != Statement.BuyersFrom))
        {
            var rests = begun.Select(statement =>
                statement with
                {
                    Words = string.Join(' ', statement.Words.Split(' ').Skip(before.Count)),
                }
            );
            return OneOf(rests.Where(rest => rest.Words != ""));
        }

        if (before.Count == 2)
        {
            return new(Slot.File);
        }

        var pairs = before[3..].FindAll(token => token.Kind != TokenKind.Comma && !IsSwitch(token));
        if (pairs.Count % 2 == 1)
        {
            var option = TableOption.Named(pairs[^1].Text);
            return option?.Operands == "\"FILE\"" ? new(Slot.File) : OneOf(option?.Choices ?? []);
        }

        var used = pairs.Where((_, at) => at % 2 == 0).ToList();
        return OneOf(TableOption.All.Where(option => option.Repeats || !used.Exists(token => token.Is(option.Words))));

        static bool IsSwitch(TextToken token) => token.Kind == TokenKind.Word && TableOption.Named(token.Text) is { Operands: "" };
    }

    private static IEnumerable<(string Name, string Detail)> Products(string text) =>
        text.Split('\r', '\n')
            .Where(line => Array.Exists(Declarers, word => Padding.Trim(line).StartsWith(word, StringComparison.OrdinalIgnoreCase)))
            .Select(TextToken.Split)
            .Where(tokens => tokens is [var first, { IsName: true }, ..] && Array.Exists(Declarers, first.Is))
            .Select(tokens => (Name: tokens[1].AsName(), Detail: $"Product {Phrase.Quote(tokens[1].AsName())}" + Terms(tokens)))
            .DistinctBy(product => product.Name, StringComparer.OrdinalIgnoreCase);

    private static string Terms(List<TextToken> line)
    {
        var terms = line.Skip(2)
            .Chunk(2)
            .Where(pair =>
                pair is [var word, { IsName: true }] && (word.Is(Amount.Supply.Word) || ProductAttribute.Named(word.Text) is not null)
            )
            .Select(pair =>
                UnlimitedSupply.IsSpelt(pair[1].Text)
                    ? "unlimited supply"
                    : $"a {(ProductAttribute.Named(pair[0].Text) ?? Amount.Supply).Noun} of {Phrase.Clip(pair[1].Text)}"
            )
            .ToList();
        return terms.Count == 0 ? "." : $", with {string.Join(" and ", terms)}.";
    }

    private static List<string> Tables(string? baseFolder, string typed)
    {
        var prefix = typed[..(typed.LastIndexOfAny(['/', '\\']) + 1)];
        try
        {
            return
            [
                .. Directory
                    .EnumerateFiles(Path.Combine(baseFolder ?? ".", prefix))
                    .Where(file =>
                        Path.GetExtension(file).ToUpperInvariant()
                            is ".CSV"
                                or ".TSV"
                                or ".XLSX"
                                or ".XLSM"
                                or ".XLSB"
                                or ".XLS"
                                or ".ODS"
                                or ".ZIP"
                    )
                    .Take(200)
                    .Select(file => prefix + Path.GetFileName(file))
                    .Order(StringComparer.Ordinal),
            ];
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException or ArgumentException)
        {
            return [];
        }
    }

    private sealed record Expectation(Slot Slot)
    {
        public IReadOnlyList<Keyword> Keywords { get; init; } = [];

        public string[] ProductsOnLine { get; init; } = [];
    }
}
