using SellingInteractive.Certifying;
using SellingInteractive.Checking.Validity;

namespace SellingInteractive.Analysing;

/// <summary>Finds the optimum, fills in its prices where none is given, and places the buyers.</summary>
internal static class TrialRunner
{
    private const int FaultsNamed = 20;

    /// <summary>One of so many shares of the time is kept for placing the tied buyers.</summary>
    private const int PlacingShare = 5;

    /// <summary>A <paramref name="known"/> solution of this market saves solving it.</summary>
    public static Trial Run(
        Market market,
        Solution? known,
        IReadOnlyDictionary<string, Rational> given,
        SolveOptions options,
        CancellationToken cancellation
    )
    {
        var tried = Match(market, given);
        var series = new SolveSeries(options, cancellation);
        var limit = options.TimeLimit > TimeSpan.Zero ? options.TimeLimit - series.Share(PlacingShare) : options.TimeLimit;
        var optimum = known ?? series.Solve(market, options.Method, "the optimum", limit);
        Rational[] prices = [.. optimum.Products.Select((sale, product) => tried.GetValueOrDefault(product, sale.Price))];

        // The optimum's own allocation fits its prices, and may be hard to find again.
        if (tried.All(price => price.Value == optimum.Products[price.Key].Price))
        {
            var tally = Checker.Check(market, prices, optimum.Allotment).Tally;
            var own = new Demand(optimum.Choices, tally, IsDecided: true) { Splits = optimum.Allotment.Splits };
            return new Trial(optimum, prices, own, cancellation);
        }

        var placed = Demand.At(market, prices, options with { TimeLimit = series.Share(1) }, cancellation);

        // Buyers of whole units are placed for the goal, which moving them back could spoil.
        return new Trial(optimum, prices, market.WholeUnits ? placed : WithFewerSwitches(optimum, prices, placed), cancellation);
    }

    /// <summary>The given prices by product. A slip in a name or a price should not cost a solve.</summary>
    public static Dictionary<int, Rational> Match(Market market, IReadOnlyDictionary<string, Rational> given)
    {
        var tried = new Dictionary<int, Rational>();
        foreach (var (name, price) in given)
        {
            if (!tried.TryAdd(market.ProductIndex(name), price))
            {
                throw new MarketException($"product '{name}' has two prices; keep one");
            }
        }

        return Checker.BadPrices(market, [.. market.Products.Select((_, product) => tried.GetValueOrDefault(product, 1))]) is [_, ..] faults
            ? throw new MarketException([.. faults.Take(FaultsNamed).Select(fault => new InputError(fault.Message))])
            : tried;
    }

    /// <summary>Leaves tied buyers where the optimum has them, unless that oversells more.</summary>
    private static Demand WithFewerSwitches(Solution optimum, Rational[] prices, Demand placed)
    {
        var market = optimum.Market;
        var staying = (short[])placed.Choices.Clone();
        var preferences = new BudgetPreferences(market, prices);
        for (var row = 0; row < staying.Length; row++)
        {
            if (
                optimum.Choices[row] is >= 0 and var former
                && staying[row] >= 0
                && former != staying[row]
                && preferences.BestProducts(row).Contains(former)
            )
            {
                staying[row] = former;
            }
        }

        // Buyers who would as soon keep their money were given what the others left, so those others must stay as placed.
        bool IsIndifferent(int row) =>
            market.IsActive(row) && preferences.Gain(market.Values.Find(row, preferences.BestProducts(row)[0])) == 0;
        if (staying.AsSpan().SequenceEqual(placed.Choices) || (market.KeepMoney && Enumerable.Range(0, staying.Length).Any(IsIndifferent)))
        {
            return placed;
        }

        var stayed = placed with { Choices = staying, Tally = Checker.Check(market, prices, staying).Tally };
        return Excess(market, prices, stayed).CompareTo(Excess(market, prices, placed)) <= 0 ? stayed : placed;
    }

    private static (bool Any, double Money) Excess(Market market, Rational[] prices, Demand demand)
    {
        var over = market
            .Products.Select((product, index) => product.IsUnlimited ? 0 : demand.Tally.Revenue[index] - (prices[index] * product.Supply))
            .Where(money => money.Sign > 0)
            .ToList();
        return (over.Count > 0, over.Sum(money => money.ToDouble()));
    }
}
