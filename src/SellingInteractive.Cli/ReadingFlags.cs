using SellingInteractive.Commands;
using SellingInteractive.Input;

namespace SellingInteractive.Cli;

/// <summary>Reads the market that a verb names. In a notebook, the market text has these options.</summary>
internal static class ReadingFlags
{
    private static readonly Flag Supply = new(
        "--supply",
        "[NAME=]AMOUNT",
        "A product's supply, in place of the table's; `unlimited` needs whole units or a floor. Repeat it for each product. "
            + "With no name, a number is for every product without its own, and `unlimited` is for all."
    )
    {
        Repeats = true,
    };

    private static readonly Flag Budget = new("--budget", "AMOUNT", "The budget of every buyer without their own.");
    private static readonly Flag Supplies = new("--supplies", "FILE", "A second table, of products' names and supplies.");
    public static readonly Flag Catalog = new(
        "--catalog",
        "FILE",
        "A table of products, or a shop's export, with any of stock, cost, floor, tick, today's price and price rules."
    );
    private static readonly Flag Budgets = new("--budgets", "FILE", "A second table, of buyers' names and budgets.");
    private static readonly Flag ProductColumn = new("--product-column", "TITLE", "The column whose cells name products.");
    private static readonly Flag ValueColumn = new(
        "--value-column",
        "TITLE",
        "The column with the values, where each row is one buyer and product."
    );
    private static readonly Flag Ignore = new(
        "--ignore",
        "TITLE",
        "A column, or a survey question's grid, to leave out. It may be repeated."
    )
    {
        Repeats = true,
    };
    private static readonly Flag Ranks = new("--ranks", "", "The numbers are ranks: rank r of k products is worth k + 1 - r.");
    private static readonly Flag NegativeAsZero = new("--negative-as-zero", "", "Read a negative value as \"will not buy\".");
    private static readonly Flag Missing = new("--missing", "CODE", "A number or word that stands for no answer. It may be repeated.")
    {
        Repeats = true,
    };
    private static readonly Flag Scale = new(
        "--scale",
        "WORDS",
        "The words that stand for values, from worst to best, as in \"Poor,Fair,Good\"."
    );
    private static readonly Flag Repeated = new(
        "--repeats",
        "RULE",
        "highest, last or sum: which of several values for one buyer and product, or rows from one person, counts."
    );
    private static readonly Flag Digits = new(
        "--digits",
        "N",
        "Round each value to N significant digits, which mends ties broken by rounding noise."
    );

    private static readonly Flag Sheet = new("--sheet", "NAME", "The sheet of a workbook that has several tables.");
    private static readonly Flag NameColumn = new("--name-column", "TITLE", "The column with the buyers' names.");
    private static readonly Flag BudgetColumn = new("--budget-column", "TITLE", "The column with the budgets.");
    private static readonly Flag Decimal = new(
        "--decimal",
        "MARK",
        "point or comma: how the table writes decimals, where its numbers leave that open."
    );
    private static readonly Flag Encoding = new(
        "--encoding",
        "NAME",
        "The text's encoding, such as windows-1251, where it cannot be told."
    );

    public static Flag[] Options { get; } =
    [
        Supply,
        Budget,
        Catalog,
        Supplies,
        Budgets,
        Sheet,
        NameColumn,
        BudgetColumn,
        ProductColumn,
        ValueColumn,
        Ignore,
        Ranks,
        NegativeAsZero,
        Missing,
        Scale,
        Repeated,
        Digits,
        Decimal,
        Encoding,
    ];

    public static Market Read(
        string file,
        Arguments arguments,
        Stream standardInput,
        ReadOptions others,
        CancellationToken cancellationToken
    )
    {
        var named = arguments.Rewrite(Supply, texts => texts.Where(text => text.Contains('=', StringComparison.Ordinal)));
        var unnamed = arguments.Rewrite(Supply, texts => texts.Where(text => !text.Contains('=', StringComparison.Ordinal)));

        var amounts = unnamed.All(Supply);
        var areAllUnlimited = amounts.Any(RuleFlags.IsUnlimitedForAll);
        if (amounts.Count > 1 || (!areAllUnlimited && amounts.Any(text => !Rational.TryParse(text, out _))))
        {
            throw new MarketException(
                $"{Supply.Name} needs NAME=AMOUNT, not '{amounts[^1]}'; only one number may stand alone, for all products"
            );
        }

        var supplies = named.Pairs(Supply, text =>
            UnlimitedSupply.IsSpelt(text) ? default(Rational?) : Arguments.ParseNumber(Supply, text)
        );
        var options = others with
        {
            Supplies = supplies.Where(pair => pair.Value is not null).ToDictionary(pair => pair.Key, pair => pair.Value!.Value),
            Unlimited = [.. supplies.Keys.Where(name => supplies[name] is null)],

            DefaultSupply = areAllUnlimited ? UnlimitedSupply.Amount : unnamed.Number(Supply),
            DefaultBudget = arguments.Number(Budget),
            CatalogFile = arguments.Text(Catalog),
            SuppliesFile = arguments.Text(Supplies),
            BudgetsFile = arguments.Text(Budgets),
            ProductColumn = arguments.Text(ProductColumn),
            ValueColumn = arguments.Text(ValueColumn),
            Ignore = arguments.All(Ignore),
            Ranks = arguments.Has(Ranks),
            NegativeAsZero = arguments.Has(NegativeAsZero),
            Missing = arguments.All(Missing),
            Scale = arguments.Text(Scale)?.Split(','),
            Repeats = (Repeats?)arguments.Choice(Repeated, ["highest", "last", "sum"]),
            Digits = arguments.Count(Digits),

            Sheet = arguments.Text(Sheet),
            NameColumn = arguments.Text(NameColumn),
            BudgetColumn = arguments.Text(BudgetColumn),
            DecimalMark = (DecimalMark?)arguments.Choice(Decimal, ["point", "comma"]),
            Encoding = arguments.Text(Encoding),
            Surface = Surface.CommandLine,
        };
        return file == "-" ? MarketFile.Read(standardInput, options, cancellationToken) : MarketFile.Read(file, options, cancellationToken);
    }
}
