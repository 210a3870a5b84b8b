using System.Runtime.CompilerServices;
using SellingInteractive.Certifying;
using SellingInteractive.Checking.Validity;
using SellingInteractive.Numbers;

namespace SellingInteractive.Analysing;

/// <summary>What today's prices bring, beside a solution. A product with no price of today keeps the solution's.</summary>
internal sealed class Today
{
    // A notebook asks for each view twice, as text and as HTML.
    private static readonly ConditionalWeakTable<Solution, Today> Known = [];

    private Today(Solution solution)
    {
        var market = solution.Market;
        var prices = market
            .Products.Where(product => product.TodayPrice is not null)
            .ToDictionary(product => product.Name, product => product.TodayPrice!.Value);
        Trial = TrialRunner.Run(market, solution, prices, new SolveOptions { TimeLimit = solution.ViewTime }, default);
        FirstCome = FirstComeOf(Trial);
    }

    public Trial Trial { get; }

    /// <summary>Null where today's prices oversell nothing.</summary>
    public FirstCome? FirstCome { get; }

    /// <summary>How much more of its goal the solution reaches.</summary>
    public Estimate Gain => Trial.Optimum.Value - Total(Trial.Optimum.Goal);

    /// <summary>Null for a market with no price of today, or with an <see cref="Obstacle"/>.</summary>
    public static Today? Of(Solution solution) =>
        solution.Market.HasToday && Obstacle(solution) is null ? Known.GetValue(solution, unknown => new Today(unknown)) : null;

    /// <summary>Why today's prices cannot be tried, as when a budget would be spent on a free product; else null.</summary>
    public static string? Obstacle(Solution solution) =>
        Checker
            .BadPrices(solution.Market, [.. solution.Products.Select(sale => sale.Product.TodayPrice ?? sale.Price)])
            .FirstOrDefault()
            ?.Message;

    /// <summary>What would really be sold at a trial's prices, in either kind of market; null where they oversell nothing.</summary>
    public static FirstCome? FirstComeOf(Trial trial) =>
        !trial.Oversells
            ? null
            : trial.FirstCome ?? BudgetArrivals.At(trial.Optimum.Market, [.. trial.Products.Select(product => product.Price)]);

    public Estimate Total(Goal goal) => FirstCome?.Value(goal) ?? Trial.Reached(goal);

    public Estimate Sold(int product) => FirstCome?.Sold[product] ?? Trial.Products[product].Demand;

    public Estimate Earnings(int product) => Sold(product) * Trial.Optimum.Market.Margin(product, Trial.Products[product].Price);
}
