using System.Numerics;
using SellingInteractive.Model;
using SellingInteractive.Solvers.WholeUnits.Revenue.Domains;
using SellingInteractive.Solvers.WholeUnits.Shared;

namespace SellingInteractive.Solvers.WholeUnits.Revenue;

/// <summary>Writes a market's groups in whole multiples of a unit.</summary>
internal sealed class GroupScaler<T>(Market market, Rational unit)
    where T : struct, IBinaryInteger<T>
{
    // By exponent, as a byte: that power of ten in units, or 0 until it is needed.
    private readonly T[] _powersOfTen = new T[byte.MaxValue + 1];

    // Each product's index in its group.
    private readonly int[] _places = new int[market.ProductCount];

    public Rational ToMoney(T amount) => BigInteger.CreateChecked(amount) * unit;

    public ScaledGroup<T> Scale(MarketPart part)
    {
        Product[] products = [.. part.Products.Select(product => market.Products[product])];
        T[] costs = [T.Zero, .. products.Select(product => Scale(SearchUnit.CostOf(market, product)))];
        var buyers = Buyers(part);
        var greatestValues = GreatestValues(buyers, costs.Length);
        var allowed = new AllowedPrices<T>[costs.Length];
        var chokePrices = new T[costs.Length];
        for (var product = 1; product < costs.Length; product++)
        {
            var tick = Scale(products[product - 1].Tick!.Value);
            var lowest = Scale(products[product - 1].LeastPrice);
            chokePrices[product] = AllowedPrices<T>.FirstAbove(greatestValues[product], tick, lowest);

            // No rule limits a price from above, but those past the choke price change no choice.
            allowed[product] = new AllowedPrices<T>(tick, lowest, highest: chokePrices[product]);
        }

        var wanted = buyers.AllUnits.Sum();
        long[] stocks = [wanted + 1, .. part.Products.Select(product => Math.Min(wanted, market.Stock(product)))];
        var scaled = new ScaledGroup<T>(allowed, chokePrices, costs, stocks, buyers);
        for (var row = 0; row < buyers.Count; row++)
        {
            buyers.Caps[row] = CapOf(part.Rows[row], buyers.Values.AsSpan(buyers.Starts[row]..buyers.Starts[row + 1]))
                ?? scaled.HighestChokePrice;
        }

        return scaled;
    }

    // Under 0 for a product that nobody wants.
    private static T[] GreatestValues(BuyerKinds<T> buyers, int size)
    {
        T[] greatest = [.. Enumerable.Repeat(-T.One, size)];
        for (var option = 0; option < buyers.OptionCount; option++)
        {
            greatest[buyers.Products[option]] = T.Max(greatest[buyers.Products[option]], buyers.Values[option]);
        }

        return greatest;
    }

    private BuyerKinds<T> Buyers(MarketPart part)
    {
        foreach (var (index, product) in part.Products.Index())
        {
            _places[product] = index + 1;
        }

        var buyers = new BuyerKinds<T>(part.Products.Length + 1, part.Rows.Count, part.Rows.Count + part.Wishes);
        var option = 0;
        foreach (var row in part.Rows)
        {
            // The first option stays as it is: nothing, worth 0.
            option++;
            foreach (var wish in market.Values.Of(row))
            {
                buyers.Products[option] = _places[wish.Product];
                buyers.Values[option++] = Scale(wish);
            }

            buyers.Units[buyers.Count] = market.Terms.Units(row);
            buyers.AllUnits[buyers.Count] = market.Terms.Units(row) * market.Terms.Count(row);
            buyers.Starts[++buyers.Count] = option;
        }

        return buyers;
    }

    // Null where the budget covers every value, and so never binds.
    private T? CapOf(int row, ReadOnlySpan<T> values)
    {
        if (!market.Terms.HasBudget(row))
        {
            return null;
        }

        var cap = (market.Budgets[row] / (unit * market.Terms.Units(row))).Floor();
        foreach (var value in values)
        {
            if (cap < BigInteger.CreateChecked(value))
            {
                return T.CreateChecked(cap);
            }
        }

        return null;
    }

    private T Scale(Wish wish)
    {
        if (!wish.Cells!.TryGetDecimal(wish.Index, out var digits, out var exponent))
        {
            return Scale(wish.Value);
        }

        ref var power = ref _powersOfTen[(byte)exponent];
        power = T.IsZero(power) ? Scale(Rational.FromDecimal(1, exponent)) : power;
        return power.Times(digits);
    }

    private T Scale(Rational amount) => T.CreateChecked((amount / unit).Numerator);
}
