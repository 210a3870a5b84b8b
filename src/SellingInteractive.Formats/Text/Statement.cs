using SellingInteractive.Model;

namespace SellingInteractive.Text;

/// <summary>A kind of line in market text. <paramref name="Read"/> goes on from just after the line's first word.</summary>
internal sealed record Statement(string Words, string Operands, string Help, Action<TextDeclarations, TextLine> Read)
    : Keyword(Words, Operands, Help)
{
    /// <summary>Read in the second pass, once the products are known.</summary>
    public static readonly Statement Buyer = new(
        "buyer",
        "NAME budget AMOUNT values PRODUCT VALUE, …",
        "Someone who buys one product at most. With whole units, the budget may be left out.",
        (_, _) => { }
    );

    public static readonly Statement BuyersFrom = new(
        "buyers from",
        "\"FILE\" OPTIONS",
        "Reads the buyers of a table or workbook, and its products unless there are product lines.",
        (declared, line) => declared.ReadReference(line)
    );

    public static readonly Statement Goal = new(
        "goal",
        "GOAL",
        "With whole units, what the prices maximise: revenue, profit or utility. By default profit if there are costs, else revenue.",
        (declared, line) => declared.ReadGoal(line)
    )
    {
        Choices =
        [
            new("utility", "", "The buyers' surplus, which the least valid prices give."),
            new("revenue", "", "The money that buyers pay."),
            new("profit", "", "Revenue less the cost of what is sold."),
        ],
    };

    public static IReadOnlyList<Statement> All { get; } =
    [
        new("market", "NAME", "Names the market, for the commands that follow.", (declared, line) => declared.ReadName(line)),
        new(
            "product",
            "NAME supply AMOUNT",
            "Something on sale. With product lines, a table gives only those products.",
            (declared, line) => declared.ReadProduct(line)
        ),
        Buyer,
        BuyersFrom,
        new(
            "buyers keep money",
            "",
            "A value is what a unit is worth in money: nobody pays more, and a buyer may walk away.",
            (declared, line) => declared.ReadKeepMoney(line)
        ),
        new(
            "buyers want whole units",
            "",
            "A value is the most that a buyer would pay for one unit. Each takes the best bargain, or nothing, and needs no budget.",
            (declared, line) => declared.ReadWholeUnits(line)
        ),
        Goal,
        .. ProductAttribute.All.Select(Of),
        .. PriceRuleKind.All.Select(Of),
        new(
            "supply",
            "PRODUCT AMOUNT",
            "Changes the stock of one product of a table or catalogue, and keeps the rest. It may be unlimited.",
            (declared, line) => declared.ReadRestock(line)
        ),
    ];

    public static string[] FirstWords { get; } = [.. All.Select(statement => statement.FirstWord).Distinct()];

    /// <summary>What may follow a product's name.</summary>
    public static IReadOnlyList<Keyword> ProductTerms { get; } =
    [
        new("supply", "AMOUNT", "How many units there are: above 0, or unlimited.")
        {
            Choices = [new("unlimited", "", "It cannot be oversold. Unless buyers want whole units, it needs a floor above 0.")],
        },
        .. ProductAttribute.All.Select(attribute => new Keyword(attribute.Word, "AMOUNT", attribute.Help)),
        .. PriceRuleKind.All.Where(kind => !kind.IsRelation).Select(kind => new Keyword(kind.Word, RuleLine.Operands(kind), kind.Help)),
    ];

    /// <summary>The statement of a line, given its first word or what that was a misspelling of.</summary>
    public static Statement Starting(string word, TextLine line) =>
        All.FirstOrDefault(statement => statement.Words.Split(' ') is [var first, var second, ..] && first == word && line.Next.Is(second))
        ?? (
            word is not ("buyer" or "buyers") ? All.First(statement => statement.Words == word)
            : line.Last.Is("buyers") || line.Next.Is("from") ? BuyersFrom
            : Buyer
        );

    private static Statement Of(ProductAttribute attribute) =>
        new(
            attribute.Word,
            attribute.MayBeForAll ? "[PRODUCT] AMOUNT" : "PRODUCT AMOUNT",
            attribute.Help + (attribute.MayBeForAll ? " With no name, it is for every product without its own." : ""),
            (declared, line) => declared.ReadAttribute(line, attribute)
        );

    private static Statement Of(PriceRuleKind kind) =>
        new(
            kind.Word,
            (
                kind.IsRelation ? ""
                : kind.MayBeForAll ? "[PRODUCT] "
                : "PRODUCT "
            ) + RuleLine.Operands(kind),
            kind.Help + (kind.MayBeForAll ? " With no name, it is for every product without its own." : ""),
            (declared, line) => declared.Rules.PriceRules.Add(RuleLine.Read(line, kind))
        );
}
