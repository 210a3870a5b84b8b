using SellingInteractive.Input;
using SellingInteractive.Model;

namespace SellingInteractive;

/// <summary>The character between a number's whole part and its decimals.</summary>
public enum DecimalMark
{
    /// <summary>As in 1,234.5.</summary>
    Point,

    /// <summary>As in 1.234,5.</summary>
    Comma,
}

/// <summary>Which value counts where a long table has several for one buyer and product.</summary>
public enum Repeats
{
    /// <summary>The greatest, as for rising bids.</summary>
    Highest,

    /// <summary>The one furthest down the table.</summary>
    Last,

    /// <summary>All of them added up, as for purchases.</summary>
    Sum,
}

/// <summary>Settles what the data cannot tell by itself. Most data needs none of these.</summary>
public sealed record ReadOptions
{
    internal const string NoTable =
        "ranks, scales, codes for no answer, and files of budgets or supplies, go only with a table, and this input has none";

    /// <summary>The market's name; unless set, the one in the data, else the file's.</summary>
    public string? Name { get; init; }

    /// <summary>
    /// Supplies by product name, which replace those in the data. Where a table has no supplies of its own, only these products are
    /// read.
    /// </summary>
    public IReadOnlyDictionary<string, Rational>? Supplies { get; init; }

    /// <summary>
    /// Products that cannot be oversold, whatever supply the data has. Unless buyers want whole units, each needs a floor.
    /// </summary>
    public IReadOnlyCollection<string>? Unlimited { get; init; }

    /// <summary>Least prices by product name, which replace those in the data.</summary>
    public IReadOnlyDictionary<string, Rational>? Floors { get; init; }

    /// <summary>True when a value is the most that a buyer would pay for one unit. Buyers then need no budgets.</summary>
    public bool WholeUnits { get; init; }

    /// <summary>What solving maximises, in place of the data's goal. Revenue and profit need whole units.</summary>
    public Goal? Goal { get; init; }

    /// <summary>With whole units, the cost of each unit sold by product name, which replaces that in the data.</summary>
    public IReadOnlyDictionary<string, Rational>? Costs { get; init; }

    /// <summary>Today's prices by product name, which replace those in the data.</summary>
    public IReadOnlyDictionary<string, Rational>? TodayPrices { get; init; }

    /// <summary>More price rules and rivals, which replace those in the data as <see cref="Market.WithPriceRules"/> says.</summary>
    public IReadOnlyList<PriceRule>? PriceRules { get; init; }

    /// <summary>With whole units, how many equal buyers each one stands for who has no count of their own.</summary>
    public long? DefaultCount { get; init; }

    /// <summary>The supply of every product that has none of its own.</summary>
    public Rational? DefaultSupply { get; init; }

    /// <summary>The budget of every buyer who has none of their own.</summary>
    public Rational? DefaultBudget { get; init; }

    /// <summary>The path of a second table, of products' names and supplies, which replace those in the first.</summary>
    public string? SuppliesFile { get; init; }

    /// <summary>
    /// The path of a table of products, such as a shop's export, with any of stock, cost, floor, tick, today's price and price rules. They
    /// replace those in the data. Unless buyers want whole units, a cost is a floor.
    /// </summary>
    public string? CatalogFile { get; init; }

    /// <summary>The path of a second table, of buyers' names and budgets, which replace those in the first.</summary>
    public string? BudgetsFile { get; init; }

    /// <summary>The sheet of a workbook; unless set, the only one with a table of buyers.</summary>
    public string? Sheet { get; init; }

    /// <summary>The title of the column that holds the buyers' names.</summary>
    public string? NameColumn { get; init; }

    /// <summary>The title of the column that holds the budgets.</summary>
    public string? BudgetColumn { get; init; }

    /// <summary>The title of the column whose cells name products.</summary>
    public string? ProductColumn { get; init; }

    /// <summary>The title of the column that holds the values, in a table with a row for each buyer and product.</summary>
    public string? ValueColumn { get; init; }

    /// <summary>The titles of columns to leave out. A survey's question leaves out its whole grid.</summary>
    public IReadOnlyCollection<string>? Ignore { get; init; }

    /// <summary>True when a table's numbers are ranks, with 1 the best: rank r of k products is then worth k + 1 − r.</summary>
    public bool Ranks { get; init; }

    /// <summary>True when a negative value in a table means "will not buy"; unless set, it is refused.</summary>
    public bool NegativeAsZero { get; init; }

    /// <summary>Numbers or words, such as 999, that stand for no answer among a table's values, and so mean "will not buy".</summary>
    public IReadOnlyList<string>? Missing { get; init; }

    /// <summary>The words that a table has for values, from worst to best. They are worth 1, 2, 3 and so on.</summary>
    public IReadOnlyList<string>? Scale { get; init; }

    /// <summary>Which counts of several values for one buyer and product, or of several rows from one person.</summary>
    public Repeats? Repeats { get; init; }

    /// <summary>Rounds every value to this many significant digits, which mends ties that rounding noise has broken.</summary>
    public int? Digits { get; init; }

    /// <summary>How a table writes decimals; unless set, it is told from all the table's numbers.</summary>
    public DecimalMark? DecimalMark { get; init; }

    /// <summary>The name of a text file's encoding, such as <c>windows-1251</c>. A byte-order mark overrules it.</summary>
    public string? Encoding { get; init; }

    /// <summary>Where relative paths start; the working folder unless set.</summary>
    public string? BaseFolder { get; init; }

    internal Surface Surface { get; init; }

    /// <summary>Gets how each table was understood, even where it is then refused.</summary>
    internal List<TableReading>? Readings { get; init; }

    /// <summary>In market text, <c>budget 2024</c> names a column if one has that title, and else gives the default budget.</summary>
    internal string? BudgetColumnIfAny { get; init; }

    /// <summary>The names in a catalogue, each with a stand-in for the stock that it will give, or with none.</summary>
    internal ProductList? Listed { get; init; }

    /// <summary>The <c>supply</c> lines of market text, which change the supplies of products that are read anyway.</summary>
    internal ProductList Restocked { get; init; } = ProductList.None;

    /// <summary>A column to leave out may be one of the catalogue's.</summary>
    internal IReadOnlyList<string> CatalogTitles { get; init; } = [];

    /// <summary>The products that are read although they have no supply.</summary>
    internal IEnumerable<string> Rivals =>
        (PriceRules ?? []).Where(rule => rule.Kind == PriceRuleKind.Rival).Select(rule => rule.Products[0]);

    internal bool NeedsTable =>
        Ranks || Scale is { Count: > 0 } || Missing is { Count: > 0 } || BudgetsFile is not null || SuppliesFile is not null;

    // Only the hosts and market text can say "unlimited"; from C#, that number is a negative supply.
    private bool IsEverySupplyUnlimited => DefaultSupply == UnlimitedSupply.Amount && Surface != Surface.CSharp;

    internal bool IsRival(string product) =>
        Rivals.Any(rival => LooseName.Key(rival).Equals(LooseName.Key(product), StringComparison.OrdinalIgnoreCase));

    /// <summary>Refuses the amounts that no input could make right.</summary>
    internal void Check()
    {
        var supplyFault = DefaultSupply is { } supply && !IsEverySupplyUnlimited ? Limits.SupplyFault(supply) : null;
        MarketBuilder.Refuse(supplyFault, "the supply for every product");
        MarketBuilder.Refuse(DefaultCount is { } count ? Limits.QuantityFault(count) : null, "the count for every buyer");
        MarketBuilder.Refuse(DefaultBudget is { } budget ? Limits.NumberFault(budget) : null, "the budget for every buyer");
        var words = Scale?.Select(word => LooseName.Key(word).Trim()).ToList() ?? [];
        var isScale = !words.Contains("") && (words.Count == 0 || words.Distinct(StringComparer.OrdinalIgnoreCase).Count() == words.Count);
        MarketBuilder.Refuse(isScale ? null : "must have each word once, and no empty one", "the scale");
        MarketBuilder.Refuse(Digits is < 1 or > Limits.Digits ? $"must be from 1 to {Limits.Digits}" : null, "the number of digits");
    }
}
