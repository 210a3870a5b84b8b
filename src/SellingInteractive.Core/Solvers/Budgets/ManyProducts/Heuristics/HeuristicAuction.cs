using System.Numerics;
using SellingInteractive.Solvers.Budgets.ManyProducts.Auctions;
using SellingInteractive.Solvers.Budgets.ManyProducts.Choices;
using SellingInteractive.Solvers.Shared;

namespace SellingInteractive.Solvers.Budgets.ManyProducts.Heuristics;

/// <summary>
/// Problem: an answer on the ticks. Method: the exact ascending auction, which here raises whatever it cannot decide.
/// Promise: none but that it is feasible. Cost: a few tries, each with a share of the work so far.
/// </summary>
internal static class HeuristicAuction
{
    // The share of the work so far that a try gets before it jumps higher.
    private const double TurnShare = 0.1;

    // A try that does not end jumps higher by this share, which grows up to the most.
    private const decimal FirstJump = 0.002m;
    private const decimal JumpGrowth = 3;
    private const decimal MostJump = 3;

    public static PricedAllocation From<T>(PricedAllocation start, MoneyUnit unit, long searchEffort, WorkMeter work)
        where T : struct, IBinaryInteger<T>
    {
        var market = start.List.Market;
        var turn = (long)(work.Spent * TurnShare);

        // The higher the prices start, the sooner an auction ends.
        for (var jump = FirstJump; jump < MostJump; jump *= JumpGrowth)
        {
            var auction = new AscendingAuction<T>(start, unit, AuctionMode.Heuristic, work) { SearchEffort = searchEffort };
            for (var end = work.Spent + turn; work.Spent < end; )
            {
                if (auction.Step())
                {
                    return auction.Present;
                }
            }

            var higher = market.Products.Zip(auction.Present.Prices.Exact, (product, price) => product.Allowed(price * (1 + jump)));
            start = auction.Present.At(PriceVector.Of(market, higher), work);
        }

        return PrimalHeuristics.Raised(start, obeysTicks: true, work);
    }
}
