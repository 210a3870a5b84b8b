using SellingInteractive.Numbers;
using static SellingInteractive.Numbers.Readable;

namespace SellingInteractive.Analysing;

/// <summary>What one buyer gets, what else they could get, and the prices at which they would switch.</summary>
internal static class BuyerExplainer
{
    private const int FurtherListed = 4;

    public static IEnumerable<Reason> Reasons(Solution solution, int row)
    {
        var market = solution.Market;
        var buyer = solution.Market.Buyers[row];
        var choice = solution.Bought(row);
        if (!market.IsActive(row))
        {
            var lack = buyer.Budget.IsZero ? "Their budget is 0" : "They value every product at 0";
            return [new Reason($"{buyer.Name} buys nothing.", $"{lack}, so no price would change that.")];
        }

        var own = choice < 0 ? null : new Offer(solution.Products[choice], buyer.Values[choice]);
        var others = market
            .Values.Of(row)
            .Where(wish => wish.Product != choice)
            .Select(wish => new Offer(solution.Products[wish.Product], wish.Value))
            .OrderByDescending(offer => offer.Yield)
            .ToList();
        if (own is null)
        {
            return [.. WalkingAway(buyer, others[0]), .. Further(others[1..], 1)];
        }

        var purchase = Purchase(buyer, solution.Buyers[row], own);
        return others is [var best, .. var further] && (!market.KeepMoney || best.Yield >= 1)
            ? [purchase, .. NextBest(buyer, own, best), .. Further(further, own.Yield)]
            : [purchase, WithoutRival(own, market.KeepMoney), .. Further(others, own.Yield)];
    }

    private static Reason Purchase(Buyer buyer, Purchase purchase, Offer own) =>
        new(
            $"{buyer.Name} buys {own.Sale.Name}.",
            purchase.Spend == buyer.Budget
                ? $"At a price of {own.PriceText}, their budget of {Number(buyer.Budget)} buys a quantity of {Number(purchase.Quantity)}. "
                    + $"They value a unit at {Number(own.Value)}, so their utility is {Number(purchase.Utility)}."
                : $"At a price of {own.PriceText}, they spend {Number(purchase.Spend)} on the {Number(purchase.Quantity)} that is left, "
                    + $"and keep {Number(purchase.Kept)}. They value a unit at just its price, "
                    + $"so their utility is their budget, {Number(buyer.Budget)}."
        );

    private static IEnumerable<Reason> WalkingAway(Buyer buyer, Offer best) =>
        [
            new Reason(
                $"{buyer.Name} walks away.",
                $"No product is worth more to them than its price, so they keep their budget of {Number(buyer.Budget)}, "
                    + $"which is their utility."
            ),
            new Reason(
                $"They would buy {best.Sale.Name} if its price fell below {RoundedDown(best.Value, best.Sale.Price)}.",
                best.Yield == 1
                    ? "It is worth just its price to them, and none is left."
                    : $"That is what a unit is worth to them, and it costs {best.PriceText}."
            ),
        ];

    private static Reason WithoutRival(Offer own, bool keepMoney) =>
        !keepMoney ? new Reason("They have no alternative.", $"They want nothing but {own.Sale.Name}, so no price would make them switch.")
        : own.Yield == 1
            ? new Reason(
                "Keeping the money would give exactly as much.",
                $"They would walk away if the price of {own.Sale.Name} rose at all."
            )
        : new Reason(
            $"The next best, keeping the money, would give {Percent(1 - own.Yield.Reciprocal)} less.",
            $"They would walk away if the price of {own.Sale.Name} rose above {RoundedUp(own.Value, own.Sale.Price)}."
        );

    private static IEnumerable<Reason> NextBest(Buyer buyer, Offer own, Offer best)
    {
        var offer =
            $"At a price of {best.PriceText} they would get a quantity of {Number(buyer.Budget / best.Sale.Price)}. "
            + $"They value a unit at {Number(best.Value)}";
        if (best.Yield == own.Yield)
        {
            return
            [
                new Reason($"They are tied: {best.Sale.Name} would give exactly as much.", $"{offer}, so their utility would be the same."),
                new Reason(
                    "The smallest change would make them switch.",
                    $"With the other prices unchanged, they would leave {own.Sale.Name} if its price rose at all, "
                        + $"or if the price of {best.Sale.Name} fell at all."
                ),
            ];
        }

        var leaveAt = own.Value / best.Yield;
        return
        [
            new Reason(
                $"The next best, {best.Sale.Name}, would give {Percent(-Shortened.Change(own.Yield, best.Yield))} less.",
                $"{offer}, so their utility would be {Apart(buyer.Budget * best.Yield, buyer.Budget * own.Yield)}."
            ),
            new Reason(
                $"They would switch if the price of {best.Sale.Name} fell below {best.WinningPrice(own.Yield)}.",
                $"They would also leave {own.Sale.Name} if its price rose above {RoundedUp(leaveAt, own.Sale.Price)}, "
                    + $"a rise of {Percent(Shortened.Change(own.Sale.Price, leaveAt), Rounding.Up)}. "
                    + $"Both hold with the other prices unchanged."
            ),
        ];
    }

    private static IEnumerable<Reason> Further(List<Offer> offers, Rational ownYield)
    {
        var prices = offers
            .Take(FurtherListed)
            .Select(other =>
                $"{other.Sale.Name} below {other.WinningPrice(ownYield)} "
                + $"({(other.Yield == ownYield ? "tied now" : $"now {other.PriceText}")})"
            );
        return offers.Count == 0
            ? []
            :
            [
                new Reason(
                    $"They also want {Count(offers.Count, "other product")}.",
                    $"The price at which each would win them: {List(prices, offers.Count)}."
                ),
            ];
    }

    private sealed record Offer(Sale Sale, Rational Value)
    {
        /// <summary>The utility of one unit of money.</summary>
        public Rational Yield { get; } = Value / Sale.Price;

        public string PriceText => Price(Sale.Price, Sale.Product.Tick);

        public string WinningPrice(Rational ownYield) => RoundedDown(Value / ownYield, Sale.Price);
    }
}
