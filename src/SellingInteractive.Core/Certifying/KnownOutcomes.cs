using System.Diagnostics;
using System.Diagnostics.CodeAnalysis;
using SellingInteractive.Checking.Claims;
using SellingInteractive.Checking.LeastPrices;
using SellingInteractive.Checking.Validity;
using SellingInteractive.Proofs;
using SellingInteractive.Results;
using SellingInteractive.Solvers.Shared;
using SellingInteractive.Solvers.WholeUnits.LeastPrices;
using SellingInteractive.Solvers.WholeUnits.Revenue;

namespace SellingInteractive.Certifying;

/// <summary>Keeps an answer for whole units from being worse than what is known without a search for revenue.</summary>
internal static class KnownOutcomes
{
    /// <summary>About a second. The least prices are only a start, and with parties they can be hard themselves.</summary>
    private const long LooksForLeastPrices = 5_000;

    /// <summary>Under a ceiling they may be the only way to a first answer, or to the proof that there is none.</summary>
    private const long LooksUnderCeilings = 4 * LooksForLeastPrices;

    /// <summary>The neighbours' outcomes. For revenue or profit also today's prices, and the least prices with what they prove.</summary>
    /// <exception cref="MarketException">They prove that no prices are valid.</exception>
    public static RevenuePlan Of(Market market, SolveOptions options, Clock clock)
    {
        List<Start> starts = [.. options.Neighbours.Select(neighbour => Start.From(neighbour, market)).OfType<Start>()];
        var plan = new RevenuePlan { FullProof = options.FullProof, Starts = starts };
        if (!market.WholeUnits || market.Goal == Goal.Utility)
        {
            return plan;
        }

        if (market.Products.All(product => product.TodayPrice is not null || product.IsRival))
        {
            Rational[] prices = [.. market.Products.Select(product => product.IsRival ? product.LeastPrice : product.TodayPrice!.Value)];
            starts.Add(new Start(prices, Demand.At(market, prices, clock).Allotment));
        }

        // With stock for all and no floors, the least prices are 0, which earn and prove nothing.
        if (market.Products.All(product => product.IsUnlimited && product.LeastPrice.IsZero) || clock.Expired)
        {
            return plan;
        }

        var hasCeilings = market
            .Products.Where((product, index) => !product.IsUnlimited && market.RuleBook?.Greatest[index] is not null)
            .Any();
        var least = LeastUnitPrices.Solve(market, clock.Slice(hasCeilings ? LooksUnderCeilings : LooksForLeastPrices));
        starts.Add(new Start(least.Prices, least.Allotment));
        return plan with { Floors = Floors(market, least, clock) };
    }

    /// <summary>
    /// The answer with the best valid outcome among its own and the starts, if any is valid. Its evidence holds for any of them.
    /// </summary>
    [return: NotNullIfNotNull(nameof(own))]
    public static CheckedAnswer? Best(Market market, Answer answer, CheckedAnswer? own, IEnumerable<Start> starts)
    {
        var best = own;
        foreach (var (prices, allotment) in starts)
        {
            if (allotment is not null && Checker.Check(market, prices, allotment) is ([], var tally))
            {
                var value = tally.Value(market, prices);
                var started = answer with { Prices = prices, Choices = allotment.Choices, Splits = allotment.Splits, HasPrices = true };
                best = best is null || value > best.Value ? new CheckedAnswer(started, tally, value) : best;
            }
        }

        return best;
    }

    // Null unless the checker verifies every rise, so that a proof for revenue never rests on a search for their sake.
    private static ProvenFloors? Floors(Market market, Answer least, Clock clock)
    {
        var start = Stopwatch.GetTimestamp();
        var rises = ((UnitRises)least.Evidence).Steps;
        var inquiry = new Inquiry(market, least.Prices, Value: 0, () => clock.ThrowIfExpired()) { IsFresh = true };
        try
        {
            var (prices, restsOnSearch) = UnitRiseCheck.LowestPrices(inquiry, rises);
            if (restsOnSearch)
            {
                return null;
            }

            return prices is null
                ? throw NoValidPrices.Proven(market, least.Prices, clock)
                : new ProvenFloors(prices, rises, Stopwatch.GetElapsedTime(start));
        }
        catch (Exception failure) when (failure is TimeoutException or EvidenceFault)
        {
            return null;
        }
    }
}

/// <summary>An answer that has passed the check of validity, with the checker's totals and what they reach of the goal.</summary>
internal sealed record CheckedAnswer(Answer Answer, Tally Tally, Rational Value);
