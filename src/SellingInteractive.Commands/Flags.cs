using SellingInteractive.Charts;
using SellingInteractive.Input;
using SellingInteractive.Model;

namespace SellingInteractive.Commands;

/// <summary>The options that magics and verbs share.</summary>
internal static class Flags
{
    private const int MostSuggestions = 200;

    public static readonly string[] MethodNames = ["exact", "iterative", "ptas"];

    public static readonly string[] KindNames = ["uniform", "correlated", "few-ratios", "partition"];

    public static readonly Flag Method = new(
        "--method",
        "METHOD",
        "exact (the default) proves the optimum. For two products, iterative is within 1.5 of it and ptas within 1 + epsilon."
    )
    {
        Suggestions = _ => MethodNames,
    };

    public static readonly Flag Epsilon = new("--epsilon", "E", "How close ptas must come to the optimum; 0.1 by default.");

    public static readonly Flag TimeLimit = new(
        "--time-limit",
        "SECONDS",
        "When to stop searching and give the best answer so far; 10 by default."
    );

    public static readonly Flag Supply = ForEachProduct(
        "--supply",
        "NAME=AMOUNT",
        "Another supply of a product. It may be 'unlimited', with whole units or a floor; that word alone is for all products."
    );

    public static readonly Flag KeepMoney = new(
        "--keep-money",
        "",
        "A value is what a unit is worth in money: nobody pays more, and a buyer may walk away."
    );

    public static readonly Flag WholeUnits = new(
        "--whole-units",
        "",
        "A value is the most that a buyer would pay for one unit. Each takes the best bargain, or nothing, and needs no budget."
    );

    public static readonly Flag Goal = new(
        "--goal",
        "GOAL",
        "With whole units: revenue, profit, or utility for the least fair prices. By default profit if there are costs, else revenue."
    )
    {
        Suggestions = _ => GoalNames.All,
    };

    public static readonly Flag Count = new("--count", "N", "With whole units, how many equal buyers each one without a count stands for.");

    public static readonly Flag ExplainedBuyer = new(
        "--buyer",
        "BUYER",
        "Explain one buyer: what they get, the alternative, and the price at which they would switch."
    )
    {
        Suggestions = BuyerNames,
    };

    public static readonly Flag ExplainedProduct = new("--product", "PRODUCT", "Explain one product: its price, and what would change it.")
    {
        Suggestions = ProductNames,
    };

    public static readonly Flag Chart = new(
        "--chart",
        "KIND",
        $"Draw one chart only: {string.Join(", ", ChartNames.All.Select(chart => chart.Name))}."
    )
    {
        Suggestions = _ => ChartNames.All.Select(chart => chart.Name),
    };

    public static readonly Flag Pair = new("--products", "A B", "The two products for the charts that need a pair.")
    {
        Suggestions = ProductNames,
    };

    public static readonly Flag SweptProduct = new("--product", "PRODUCT", "Vary this product's supply.") { Suggestions = ProductNames };

    public static readonly Flag SweptFloor = new("--floor-of", "PRODUCT", "Vary this product's floor.") { Suggestions = ProductNames };

    public static readonly Flag SweptCost = new("--cost-of", "PRODUCT", "Vary this product's cost.") { Suggestions = ProductNames };

    public static readonly Flag SweptRival = new("--price-of", "RIVAL", "Vary this rival's price.") { Suggestions = ProductNames };
    public static readonly Flag SweptBuyer = new("--buyer", "BUYER", "Vary this buyer's budget.") { Suggestions = BuyerNames };

    public static readonly Flag From = new(
        "--from",
        "AMOUNT",
        "The lowest amount; by default half the present one, or for a floor about the price."
    );

    public static readonly Flag To = new(
        "--to",
        "AMOUNT",
        "The highest amount; by default 1.5 times the present one, or for a floor about twice the price."
    );

    public static readonly Flag Steps = new(
        "--steps",
        "N",
        "How many equal steps lead from the lowest amount to the highest; 20 by default."
    );

    public static readonly Flag Solution = new(
        "--solution",
        "FILE",
        "A table of products and prices, or JSON: a saved solution, or prices alone."
    );

    public static readonly Flag SavedSolution = new(
        "--solution",
        "FILE",
        "A saved solution or a price list, as the side before. Give it twice for both sides."
    )
    {
        Repeats = true,
    };

    public static readonly Flag ProofOut = new("--proof", "FILE", "Also save the solution with its proof, which check can verify alone.");

    public static readonly Flag Keep = new("--keep", "", "Make the rule options part of the market, for every later magic.");

    public static readonly Flag ProofIn = new("--proof", "FILE", "A saved proof: verify that its outcome is valid, and how good it is.");

    public static readonly Flag Price = ForEachProduct("--price", "PRODUCT=PRICE", "A price to test.");

    public static readonly Flag Choice = new(
        "--choice",
        "BUYER=PRODUCT",
        "What a buyer takes at those prices. Repeat it for each buyer, or leave it out to test the prices alone."
    )
    {
        Repeats = true,
    };

    public static readonly Flag Kind = new("--kind", "KIND", "uniform (the default), correlated, few-ratios or partition.")
    {
        Suggestions = _ => KindNames,
    };

    public static readonly Flag Buyers = new("--buyers", "N", "How many buyers; 100 by default.");

    public static readonly Flag Products = new("--products", "N", "How many products; 2 by default.");

    public static readonly Flag Ratios = new("--ratios", "N", "How many distinct tastes a few-ratios market has; 5 by default.");

    public static readonly Flag Seed = new(
        "--seed",
        "N",
        "Picks the market: the same seed gives the same one on every machine; 1 by default."
    );

    public static readonly Flag Numbers = new(
        "--numbers",
        "LIST",
        "The numbers of a partition market, separated by commas, such as 8,7,6,5,4."
    );

    public static readonly Flag Out = new("--out", "FILE", "The file to write. Its ending picks the format.");

    public static readonly Flag Market = new(
        "--market",
        "",
        "Write the market itself in place of its solution. A .market file needs no such flag."
    );

    public static readonly Flag PriceList = new("--price-list", "", "Write only the products and their prices, as .csv, .tsv or .xlsx.");

    public static readonly Flag Force = new("--force", "", "Allow --out to replace a file that a market was read from.");

    public static readonly Flag[] Searching = [Method, Epsilon, TimeLimit];

    public static readonly Flag[] Rules =
    [
        WholeUnits,
        Goal,
        .. ProductAttribute.All.Select(Of),
        .. PriceRuleKind.All.Select(Of),
        Supply,
        Count,
        KeepMoney,
    ];

    public static readonly Flag[] Solving = [.. Searching, .. Rules];

    /// <summary>For a question that may be about a solution or a recommendation.</summary>
    public static readonly Flag[] Asking = [.. ForecastFlags.All, .. Solving];

    public static Flag Of(ProductAttribute attribute) =>
        attribute.MayBeForAll
            ? new($"--{attribute.Word}", $"[NAME=]{attribute.Placeholder}", $"{attribute.Help} With no name, it is for all products.")
            {
                Repeats = true,
                Suggestions = market => attribute.UsualAmounts.Concat(ProductNames(market).Select(product => product + "=")),
            }
            : ForEachProduct($"--{attribute.Word}", $"NAME={attribute.Placeholder}", attribute.Help);

    public static Flag Of(PriceRuleKind kind) =>
        new(
            $"--{kind.Word}",
            RuleSpelling.Form(kind),
            kind.Help + (kind.MayBeForAll ? " With no name, it is for every product without its own." : "")
        )
        {
            Repeats = true,
            Suggestions = market =>
                kind.UsualAmounts.Concat(ProductNames(market).Select(product => product + (kind.IsRelation ? "," : "="))),
        };

    private static Flag ForEachProduct(string name, string value, string help) =>
        new(name, value, help + " Repeat it for other products.")
        {
            Repeats = true,
            Suggestions = market => ProductNames(market).Select(product => product + "="),
        };

    public static IEnumerable<string> ProductNames(Market? market) =>
        market?.Products.Take(MostSuggestions).Select(product => product.Name) ?? [];

    private static IEnumerable<string> BuyerNames(Market? market) => market?.Buyers.Take(MostSuggestions).Select(buyer => buyer.Name) ?? [];
}
