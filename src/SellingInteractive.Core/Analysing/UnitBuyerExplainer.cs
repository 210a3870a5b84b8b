using SellingInteractive.Model;
using static SellingInteractive.Numbers.Readable;

namespace SellingInteractive.Analysing;

/// <summary>What one buyer of whole units gets, and the prices at which they would choose otherwise.</summary>
internal static class UnitBuyerExplainer
{
    private const int OthersListed = 5;

    public static IEnumerable<Reason> Reasons(Solution solution, int row)
    {
        var market = solution.Market;
        var buyer = market.Buyers[row];
        if (!market.IsActive(row))
        {
            return [new Reason($"{buyer.Name} buys nothing.", "They value every product at 0, so no price would change that.")];
        }

        Rational? cap = buyer.HasBudget ? buyer.Budget / buyer.Units : default(Rational?);
        var offers = market
            .Values.Of(row)
            .Select(wish => new Offer(wish.Product, solution.Products[wish.Product], wish.Value, cap))
            .OrderByDescending(offer => offer.IsAffordable)
            .ThenByDescending(offer => offer.Surplus)
            .ToList();
        var shares = solution.Allotment.Of(market, row);
        var own = offers.Find(offer => shares.Any(share => share.Product == offer.Product));
        var others = offers.FindAll(offer => offer != own);
        string Taken(int product) => product < 0 ? "nothing" : solution.Products[product].Product.Called();
        string Part(Portion share) => $"{Count(share.Buyers)} {(share.Buyers == 1 ? "buys" : "buy")} {Taken(share.Product)}";
        var claim =
            buyer.Count == 1
                ? $"{buyer.Name} buys {Taken(shares[0].Product)}."
                : $"Of {Count(buyer.Count)} like {buyer.Name}, {List(shares.Select(Part))}.";
        return own is null
            ? [new Reason(claim, "No product that they can afford is worth more to them than its price."), .. Others(others, 0)]
            : [new Reason(claim, Purchase(buyer, own)), Leaving(own, others), .. Others(others, own.Surplus)];
    }

    private static string Purchase(Buyer buyer, Offer own) =>
        $"They would pay up to {Money(own.Value)} for {own.Sale.Name} and it costs {own.PriceText}, so they keep a surplus of "
        + $"{Money(own.Surplus)}{(buyer.Units == 1 ? "" : $" on each of {Count(buyer.Units)} units")}.";

    private static Reason Leaving(Offer own, List<Offer> others)
    {
        var next = others.Find(other => other.IsAffordable && other.Surplus.Sign >= 0);
        var limit = own.Limit(next?.Surplus ?? 0);
        var grounds =
            limit < own.Value - (next?.Surplus ?? 0) ? "Their budget allows no more."
            : next is null ? "They would then buy nothing."
            : $"The next best is {next.Sale.Name}, with a surplus of {Money(next.Surplus)}.";
        var rise = limit == own.Sale.Price ? "at all" : $"above {RoundedUp(limit, own.Sale.Price)}";
        return new Reason($"They would leave {own.Sale.Name} if its price rose {rise}.", grounds);
    }

    private static IEnumerable<Reason> Others(List<Offer> others, Rational surplus)
    {
        string Winning(Offer other) =>
            other.Limit(surplus).Sign <= 0
                ? $"{other.Sale.Name} at no price above 0"
                : $"{other.Sale.Name} below {RoundedDown(other.Limit(surplus), other.Sale.Price)} "
                    + $"(now {other.PriceText}{(other.IsAffordable ? "" : ", beyond their budget")})";
        var grounds = $"With the other prices unchanged, they would take {List(others.Take(OthersListed).Select(Winning), others.Count)}.";
        return others.Count == 0 ? [] : [new Reason("What would win them over.", grounds)];
    }

    /// <summary>A wanted product, with the most that the budget allows for one unit, if there is a budget.</summary>
    private sealed record Offer(int Product, Sale Sale, Rational Value, Rational? Cap)
    {
        public Rational Surplus => Value - Sale.Price;

        public bool IsAffordable => Cap is null || Sale.Price <= Cap;

        public string PriceText => Price(Sale.Price, Sale.Product.PriceUnit);

        /// <summary>The highest price at which they can afford it and it leaves this surplus.</summary>
        public Rational Limit(Rational surplus) => Rational.Min(Value - surplus, Cap ?? Value);
    }
}
