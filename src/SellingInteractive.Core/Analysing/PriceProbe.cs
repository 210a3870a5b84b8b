using System.Diagnostics;
using SellingInteractive.Certifying;
using SellingInteractive.Model;

namespace SellingInteractive.Analysing;

/// <summary>What buyers would do at other prices than a solution's.</summary>
/// <param name="Demand">By product, the units asked for.</param>
/// <param name="Earnings">From as much of that as is in stock.</param>
/// <param name="Oversold">The products of which more is asked than there is.</param>
/// <param name="IsDecided">False when a better placing of the tied buyers may exist.</param>
internal sealed record Response(IReadOnlyList<Rational> Demand, Rational Earnings, IReadOnlyList<int> Oversold, bool IsDecided)
{
    public bool Fits => Oversold.Count == 0;
}

/// <summary>Tries a solution with one price or two changed, and the others held.</summary>
internal sealed class PriceProbe(Solution solution, CancellationToken cancellation)
{
    /// <summary>In values looked at.</summary>
    private const long WorkPerSecond = 20_000_000;

    /// <summary>What one try costs in the smallest market, in values looked at.</summary>
    private const long WorkPerTry = 2_000;

    /// <summary>Allocating tied parties is NP-hard, and there are many tries. Each gets one in so many of the time left.</summary>
    private const int Shares = 10;

    private readonly Stopwatch _spent = new();

    public Solution Solution => solution;

    /// <summary>How many tries a view can afford in this market.</summary>
    public int Tries => (int)(WorkPerSecond * solution.ViewTime.TotalSeconds / (solution.Market.Values.Given + WorkPerTry));

    public Response Present => field ??= Respond(solution.Prices(), [.. solution.Products.Select(sale => sale.Sold)], isDecided: true);

    /// <summary>The prices that a product may have while the others are held.</summary>
    public PriceSet AllowedAlone(int product)
    {
        var allowed = solution.Market.Products[product].Prices;
        foreach (var limit in solution.Market.RuleBook?.LimitsOn(product) ?? [])
        {
            allowed =
                limit.Product == product
                    ? allowed.UpTo(limit.HighestProduct(allowed, solution.Products[limit.Other].Price)!.Value)
                    : allowed.From(limit.LowestOther(allowed, solution.Products[limit.Product].Price)!.Value);
        }

        return allowed;
    }

    public Rational[] PricesWith(params ReadOnlySpan<(int Product, Rational Price)> changes)
    {
        var prices = solution.Prices();
        foreach (var (product, price) in changes)
        {
            prices[product] = price;
        }

        return prices;
    }

    public Response At(params ReadOnlySpan<(int Product, Rational Price)> changes)
    {
        cancellation.ThrowIfCancellationRequested();
        var prices = PricesWith(changes);
        if (prices.SequenceEqual(solution.Prices()))
        {
            return Present;
        }

        var limit = TimeSpan.FromTicks(Math.Max(0, (solution.ViewTime - _spent.Elapsed).Ticks / Shares));
        _spent.Start();
        var demand = Demand.At(solution.Market, prices, new SolveOptions { TimeLimit = limit }, cancellation);
        _spent.Stop();
        return Respond(
            prices,
            [.. prices.Select((price, product) => demand.Tally.Sold(product, price))],
            demand.IsDecided && demand.IsBest
        );
    }

    private Response Respond(Rational[] prices, IReadOnlyList<Rational> demand, bool isDecided)
    {
        var market = solution.Market;
        var earnings = Rational.Zero;
        List<int> oversold = [];
        foreach (var (index, product) in market.Products.Index())
        {
            earnings += market.Margin(index, prices[index]) * Rational.Min(demand[index], product.Supply);
            if (demand[index] > product.Supply)
            {
                oversold.Add(index);
            }
        }

        return new Response(demand, earnings, oversold, isDecided);
    }
}
