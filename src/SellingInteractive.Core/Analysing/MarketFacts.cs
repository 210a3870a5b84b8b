namespace SellingInteractive.Analysing;

/// <summary>What explanations and views ask of a market.</summary>
internal static class MarketFacts
{
    private const string Unnamed = "market";

    /// <summary>For a heading.</summary>
    public static string Title(this Market market) => market.Name == Unnamed ? "Unnamed market" : $"Market {market.Name}";

    /// <summary>For the middle of a heading: "rides".</summary>
    public static string Called(this Market market) => market.Name == Unnamed ? "the market" : market.Name;

    /// <summary>The same, where the word is needed too: "market rides".</summary>
    public static string CalledInFull(this Market market) => market.Name == Unnamed ? "the market" : $"market {market.Name}";

    /// <summary>Its name, and that it is a rival if it is one.</summary>
    public static string Called(this Product product) => product.IsRival ? $"{product.Name} (rival)" : product.Name;

    /// <summary>The indexes of the products that others sell.</summary>
    public static List<int> Rivals(this Market market) =>
        [.. Enumerable.Range(0, market.ProductCount).Where(product => market.Products[product].IsRival)];

    /// <summary>The seller's wanted products with most revenue, in the market's order.</summary>
    public static List<int> Foremost<T>(this Market market, int count, Func<int, T> revenueOf) =>
        [.. market.Wanted().Except(market.Rivals()).OrderByDescending(revenueOf).Take(count).Order()];

    /// <summary>What solving maximises, for the middle of a sentence.</summary>
    public static string GoalName(this Market market) => market.NameOf(market.Goal);

    public static string NameOf(this Market market, Goal goal) =>
        goal switch
        {
            Goal.Revenue => "revenue",
            Goal.Profit => "profit",
            _ => $"total {Wording.Of(market).Utility}",
        };

    /// <summary>The title of a column of what buyers get out of their purchases.</summary>
    public static string UtilityTitle(this Market market) => Wording.Of(market).Utility.Capital();

    public static string GoalTitle(this Market market) => market.Goal == Goal.Utility ? market.UtilityTitle() : market.Goal.ToString();

    /// <summary>The totals that mean something in this market, led by its goal.</summary>
    public static List<Goal> Totals(this Market market) =>
        [
            .. new[] { market.Goal, Goal.Profit, Goal.Revenue, Goal.Utility }
                .Distinct()
                .Where(goal => goal == market.Goal || goal != Goal.Profit || market.HasCosts),
        ];

    /// <summary>The seller's side of an outcome, whatever the goal: profit if that is the goal, and else revenue.</summary>
    public static Goal Earnings(this Market market) => market.Goal == Goal.Profit ? Goal.Profit : Goal.Revenue;

    /// <summary>What a unit sold at this price adds to the <see cref="Earnings"/>.</summary>
    public static Rational Margin(this Market market, int product, Rational price) =>
        price - market.Products[product].Outlay(market.Goal, price);

    /// <summary>False where every budget is spent, so that revenue is the same at any prices.</summary>
    public static bool BuyersKeepChange(this Market market) => market.KeepMoney || market.WholeUnits;

    /// <summary>The <see cref="Wording.Size"/> of one of a row's buyers.</summary>
    public static double SizeOf(this Market market, int row) => market.WholeUnits ? market.Terms.Units(row) : market.Budgets.Near(row);

    public static string Capital(this string text) => char.ToUpperInvariant(text[0]) + text[1..];

    /// <summary>The products that an active buyer wants.</summary>
    public static List<int> Wanted(this Market market) => [.. Enumerable.Range(0, market.ProductCount).Where(market.IsWanted)];

    /// <summary>False where a floor or kept money can leave supply unsold even if buyers split their budgets.</summary>
    public static bool ClearsWhenRelaxed(this Market market) =>
        !market.KeepMoney && market.Products.All(product => product.Floor is not { Sign: > 0 });
}
