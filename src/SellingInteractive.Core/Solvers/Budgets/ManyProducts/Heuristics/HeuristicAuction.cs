using System.Numerics;
using SellingInteractive.Solvers.Budgets.ManyProducts.Auctions;
using SellingInteractive.Solvers.Budgets.ManyProducts.Choices;
using SellingInteractive.Solvers.Shared;

namespace SellingInteractive.Solvers.Budgets.ManyProducts.Heuristics;

/// <summary>An answer on the ticks, by an ascent that raises whatever it cannot decide. Promise: none but that it is feasible.</summary>
internal static class HeuristicAuction
{
    // The share of the work so far that a guess gets before it jumps higher.
    private const double GuessTurnShare = 0.1;

    // A try that does not end jumps higher by this share, which grows up to the most.
    private const decimal FirstGuessJump = 0.002m;
    private const decimal GuessJumpGrowth = 3;
    private const decimal MostGuessJump = 3;

    public static PricedAllocation From<T>(PricedAllocation start, MoneyUnit unit, long searchEffort, WorkMeter work)
        where T : struct, IBinaryInteger<T>
    {
        var market = start.List.Market;
        var turn = (long)(work.Spent * GuessTurnShare);

        // The higher the prices start, the sooner an ascent ends.
        for (var jump = FirstGuessJump; jump < MostGuessJump; jump *= GuessJumpGrowth)
        {
            var guess = new AscendingAuction<T>(start, unit, AuctionMode.Guessing, work) { SearchEffort = searchEffort };
            for (var end = work.Spent + turn; work.Spent < end; )
            {
                if (guess.Step())
                {
                    return guess.Present;
                }
            }

            var higher = market.Products.Zip(guess.Present.Prices.Exact, (product, price) => product.Allowed(price * (1 + jump)));
            start = guess.Present.At(PriceVector.Of(market, higher), work);
        }

        return PrimalHeuristics.Raised(start, obeysTicks: true, work);
    }
}
