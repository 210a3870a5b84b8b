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
    private static readonly Dictionary<string, string> Meanings = new(StringComparer.OrdinalIgnoreCase)
    {
        ["market"] = "market NAME: names the market, for the commands that follow.",
        ["product"] = "product NAME supply AMOUNT: something on sale. A name with spaces needs quotes.",
        ["supply"] = "supply AMOUNT: how many units there are; above 0, or unlimited.",
        ["unlimited"] = "supply unlimited: the product cannot be oversold. Unless buyers want whole units, it needs a floor above 0.",
        ["floor"] = "floor AMOUNT after a product's supply, or floor PRODUCT AMOUNT: the least price.",
        ["tick"] = "tick AMOUNT: prices are whole multiples of it. On a line of its own, for every product without one.",
        ["cost"] = "cost AMOUNT after a product's supply, or cost PRODUCT AMOUNT: what each whole unit sold costs the seller.",
        ["today"] = "today AMOUNT after a product's supply, or today PRODUCT AMOUNT: the current price, to compare with.",
        ["want"] = "buyers want whole units: a value is the most that a buyer would pay for one unit, and no budget is needed.",
        ["whole"] = "buyers want whole units: each takes a few units of one product, or nothing, and keeps the change.",
        ["units"] = "units N: a buyer of whole units takes that many of one product, or nothing; 1 unless given.",
        ["count"] = "count N: the line stands for that many equal buyers of whole units, who may choose differently.",
        ["goal"] = "goal utility, revenue or profit: what the prices of whole units maximise.",
        ["utility"] = "goal utility: the buyers' surplus, which the least valid prices give.",
        ["revenue"] = "goal revenue: the money that buyers pay.",
        ["profit"] = "goal profit: revenue less the cost of what is sold.",
        ["keep"] = "buyers keep money: a value is what a unit is worth in money, and nobody pays more.",
        ["money"] = "buyers keep money: whoever finds every price too high keeps the budget.",
        ["buyer"] = "buyer NAME budget AMOUNT values PRODUCT VALUE, …: someone who spends a whole budget on one product.",
        ["buyers"] = "buyers from \"FILE\": reads buyers from a table, in separated text or a workbook.",
        ["from"] = "from \"FILE\": the table to read, relative to this text's folder.",
        ["budget"] = "budget AMOUNT: the money that the buyer spends; with whole units, the most that they can pay.",
        ["values"] = "values PRODUCT VALUE, …: the utility of one unit of each product. The buyer will not buy the others.",
        ["wants"] = "wants PRODUCT, …: products that are equally good to the buyer, with value 1 each.",
    };

    private static readonly Dictionary<string, string> TableMeanings = new(StringComparer.OrdinalIgnoreCase)
    {
        ["sheet"] = "sheet \"NAME\": the sheet of the workbook to read.",
        ["name"] = "name \"TITLE\": the column that holds the buyers' names.",
        ["budget"] = "budget \"TITLE\": the column that holds the budgets. budget AMOUNT: for every buyer without one.",
        ["supply"] = "supply AMOUNT: for every product without one.",
        ["budgets"] = "budgets \"FILE\": a second table, of buyers' names and budgets.",
        ["supplies"] = "supplies \"FILE\": a second table, of products' names and supplies.",
        ["catalog"] = "catalog \"FILE\": a table of products, or a shop's export, with stock, costs, floors, ticks or today's prices.",
        ["product"] = "product \"TITLE\": the column whose cells name products.",
        ["value"] = "value \"TITLE\": the column of values, in a table with a row for each buyer and product.",
        ["ignore"] = "ignore \"TITLE\": leaves out a column, or a survey question's whole grid. It may be repeated.",
        ["digits"] = "digits N: rounds each value to N significant digits.",
        ["repeats"] = "repeats highest, last or sum: which of several values for one buyer and product counts.",
        ["ranks"] = "ranks: the numbers are ranks, and rank r of k products is worth k + 1 − r.",
        ["negative-as-zero"] = "negative-as-zero: the buyer will not buy what has a negative value.",
        ["missing"] = "missing CODE: a number or word that stands for no answer, such as 999.",
        ["scale"] = "scale \"Poor,Fair,Good\": the words that stand for values, from worst to best.",
        ["highest"] = "The greatest value counts.",
        ["last"] = "The value furthest down the table counts.",
        ["sum"] = "The values are added up.",
        ["decimal"] = "decimal point, or decimal comma: how the table writes decimals.",
        ["encoding"] = "encoding NAME: the file's encoding, such as windows-1251.",
        ["point"] = "Numbers are written like 1,234.5.",
        ["comma"] = "Numbers are written like 1.234,5.",
    };

    private static readonly string[] ProductWords = ["supply", "floor", "tick", "cost", "today"];

    private static readonly string[] Statements =
    [
        "market",
        "product",
        "buyer",
        "buyers from",
        "buyers keep money",
        "buyers want whole units",
        "goal",
        "tick",
        "floor",
        "cost",
        "today",
    ];

    private enum Slot
    {
        Nothing,
        Keyword,
        TableKeyword,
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
        var (slot, words) = typed.Kind == TokenKind.Comment ? (Slot.Nothing, []) : Expected(tokens[..index], text);
        var items = slot switch
        {
            Slot.Keyword or Slot.TableKeyword => words.Select(word => new CompletionEntry(
                word,
                word,
                CompletionKind.Keyword,
                (slot == Slot.Keyword ? Meanings : TableMeanings)[KeyOf(word)]
            )),
            Slot.Product => Products(text)
                .Where(product => !words.Contains(product.Name, StringComparer.OrdinalIgnoreCase))
                .Select(product => new CompletionEntry(
                    product.Name,
                    TextNames.Write(product.Name),
                    CompletionKind.Product,
                    product.Detail
                )),
            Slot.File => Tables(baseFolder, typed.Text)
                .Select(file => new CompletionEntry(file, $"\"{file}\"", CompletionKind.File, "A table of buyers.")),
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

        var (token, (slot, words)) = (tokens[index], Expected(tokens[..index], text));
        var name = token.AsName();
        var about = slot switch
        {
            Slot.Keyword or Slot.TableKeyword when words.Any(word => token.Is(word.Split(' ')[0])) => (
                slot == Slot.Keyword ? Meanings : TableMeanings
            )[token.Text],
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
    private static string KeyOf(string phrase) =>
        phrase.Split(' ') is ["buyers", var second and not "from", ..] ? second : phrase.Split(' ')[0];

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

    /// <summary>What follows these tokens: its kind, with the keywords allowed or the products that the line has already.</summary>
    private static (Slot Slot, string[] Words) Expected(List<TextToken> before, string text) =>
        before switch
        {
            [] => (Slot.Keyword, Statements),
            [var first] when ProductWords[1..].Any(first.Is) => (Slot.Product, []),
            [var first] when first.Is("goal") => (Slot.Keyword, GoalNames.All),
            [var first] when first.Is("product") => (Slot.NewProduct, []),
            [var first, _] when first.Is("product") => (Slot.Keyword, ["supply"]),
            [var first, _, .., var last] when first.Is("product") && last.Is("supply") => (Slot.Keyword, ["unlimited"]),
            [var first, _, .. var terms] when first.Is("product") && terms.Count % 2 == 0 => (
                Slot.Keyword,
                [.. ProductWords.Where(word => !terms.Exists(term => term.Is(word)))]
            ),
            [var first] when first.Is("buyer") => (Slot.NewBuyer, []),
            [var first, _, .. var after] when first.Is("buyer") => ExpectedOfBuyer(after, HasWholeUnits(text)),
            [var first] when first.Is("buyers") => (Slot.Keyword, ["from", "keep money", "want whole units"]),
            [var first, var second, .. var rest] when first.Is("buyers") && second.Is("want") => (
                Slot.Keyword,
                rest is [] ? ["whole units"] : []
            ),
            [var first, var second, .. var rest] when first.Is("buyers") && second.Is("keep") => (
                Slot.Keyword,
                rest is [] ? ["money"] : []
            ),
            [var first, _] when first.Is("buyers") => (Slot.File, []),
            [var first, _, _, .. var options] when first.Is("buyers") => ExpectedOption(
                options.FindAll(token => token.Kind != TokenKind.Comma && !TableReference.Switches.Any(token.Is))
            ),
            _ => (Slot.Nothing, []),
        };

    /// <summary>What follows these tokens after a buyer's name.</summary>
    private static (Slot Slot, string[] Words) ExpectedOfBuyer(List<TextToken> after, bool wholeUnits)
    {
        var list = after.FindIndex(token => BuyerHead.ListWords.Any(token.Is));
        if (list >= 0)
        {
            var wishes = after[(list + 1)..];
            var named = wishes.Where((_, at) => at == 0 || wishes[at - 1].Kind == TokenKind.Comma).Select(wish => wish.AsName());
            return wishes is [] or [.., { Kind: TokenKind.Comma }] ? (Slot.Product, [.. named]) : (Slot.Nothing, []);
        }

        return after.Count switch
        {
            var count when count % 2 == 1 => (Slot.Nothing, []),
            _ when wholeUnits => (
                Slot.Keyword,
                [.. BuyerHead.ListWords, .. BuyerHead.TermWords.Where(word => !after.Exists(token => token.Is(word)))]
            ),
            0 => (Slot.Keyword, ["budget"]),
            2 => (Slot.Keyword, BuyerHead.ListWords),
            _ => (Slot.Nothing, []),
        };
    }

    private static (Slot Slot, string[] Words) ExpectedOption(List<TextToken> options) =>
        options.Count % 2 == 0
            ? (
                Slot.TableKeyword,
                [
                    .. TableReference.OptionWords.Where(word =>
                        word == "ignore" || !options.Where((_, at) => at % 2 == 0).Any(token => token.Is(word))
                    ),
                ]
            )
        : options[^1].Is("repeats") ? (Slot.TableKeyword, ["highest", "last", "sum"])
        : options[^1].Is("decimal") ? (Slot.TableKeyword, ["point", "comma"])
        : (Slot.Nothing, []);

    private static IEnumerable<(string Name, string Detail)> Products(string text) =>
        text.Split('\r', '\n')
            .Where(line => Padding.Trim(line).StartsWith("product", StringComparison.OrdinalIgnoreCase))
            .Select(TextToken.Split)
            .Where(tokens => tokens is [var first, { IsName: true }, ..] && first.Is("product"))
            .Select(tokens => (Name: tokens[1].AsName(), Detail: $"Product {Phrase.Quote(tokens[1].AsName())}" + Terms(tokens)))
            .DistinctBy(product => product.Name, StringComparer.OrdinalIgnoreCase);

    private static string Terms(List<TextToken> line)
    {
        var terms = line.Skip(2)
            .Chunk(2)
            .Where(pair => pair is [var word, { IsName: true }] && ProductWords.Any(word.Is))
            .Select(pair =>
                Amounts.IsUnlimited(pair[1].Text)
                    ? "unlimited supply"
                    : $"a {Enum.Parse<Amount>(pair[0].Text, ignoreCase: true).Noun()} of {Phrase.Clip(pair[1].Text)}"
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
}
