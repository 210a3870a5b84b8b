using static SellingInteractive.Numbers.Readable;

namespace SellingInteractive.Analysing;

/// <summary>What one buyer gets, what else they could get, and the prices at which they would switch.</summary>
internal static class BuyerExplainer
{
    private const int FurtherListed = 4;

    public static IEnumerable<Reason> Reasons(Solution solution, int row)
    {
        var (buyer, purchase) = (solution.Market.Buyers[row], solution.Buyers[row]);
        int choice = solution.Choices[row];
        if (choice < 0)
        {
            yield return new Reason(
                $"{buyer.Name} buys nothing.",
                buyer.Budget.IsZero
                    ? "Their budget is 0, so no price would change that."
                    : "They value every product at 0, so no price would change that."
            );
            yield break;
        }

        var own = solution.Products[choice];
        yield return new Reason(
            $"{buyer.Name} buys {own.Name}.",
            $"At a price of {Number(own.Price)}, their budget of {Number(buyer.Budget)} buys a quantity of {Number(purchase.Quantity)}. "
                + $"They value a unit at {Number(buyer.Values[choice])}, so their utility is {Number(purchase.Utility)}."
        );

        var alternatives = solution
            .Products.Select((sale, product) => (Sale: sale, Value: product == choice ? 0 : buyer.Values[product]))
            .Where(other => !other.Value.IsZero)
            .Select(other => new Alternative(other.Sale, other.Value, buyer.Budget * other.Value / other.Sale.Price, purchase.Utility))
            .OrderByDescending(other => other.Utility)
            .ToList();
        if (alternatives is not [var best, .. var further])
        {
            yield return new Reason("They have no alternative.", $"They want nothing but {own.Name}, so no price would make them switch.");
            yield break;
        }

        var offer =
            $"At a price of {Number(best.Sale.Price)} they would get a quantity of {Number(buyer.Budget / best.Sale.Price)}. "
            + $"They value a unit at {Number(best.Value)}";
        if (best.IsTied)
        {
            yield return new Reason(
                $"They are tied: {best.Sale.Name} would give exactly as much.",
                $"{offer}, so their utility would be the same."
            );
            yield return new Reason(
                "The smallest change would make them switch.",
                $"With the other prices unchanged, they would leave {own.Name} if its price rose at all, "
                    + $"or if the price of {best.Sale.Name} fell at all."
            );
        }
        else
        {
            var leaveAt = own.Price / best.Share;
            yield return new Reason(
                $"The next best, {best.Sale.Name}, would give {Percent(1 - best.Share)} less.",
                $"{offer}, so their utility would be {Apart(best.Utility, purchase.Utility)}."
            );
            yield return new Reason(
                $"They would switch if the price of {best.Sale.Name} fell below {best.SwitchPrice}.",
                $"They would also leave {own.Name} if its price rose above {Apart(leaveAt, own.Price)}, "
                    + $"a rise of {Percent((leaveAt / own.Price) - 1)}. "
                    + "Both hold with the other prices unchanged."
            );
        }

        if (further.Count > 0)
        {
            var prices = further
                .Take(FurtherListed)
                .Select(other =>
                    $"{other.Sale.Name} below {other.SwitchPrice} "
                    + $"({(other.IsTied ? "tied now" : $"now {Apart(other.Sale.Price, other.Sale.Price * other.Share)}")})"
                );
            yield return new Reason(
                $"They also want {Count(further.Count, "other product")}.",
                $"The price at which each would win them: {List(prices, further.Count)}."
            );
        }
    }

    private sealed record Alternative(Sale Sale, Rational Value, Rational Utility, Rational OwnUtility)
    {
        public Rational Share => Utility / OwnUtility;

        public bool IsTied => Utility == OwnUtility;

        public string SwitchPrice => Apart(Sale.Price * Share, Sale.Price);
    }
}
