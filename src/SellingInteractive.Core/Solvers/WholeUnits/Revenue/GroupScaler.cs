using System.Numerics;
using SellingInteractive.Solvers.WholeUnits.Revenue.Domains;
using SellingInteractive.Solvers.WholeUnits.Shared;

namespace SellingInteractive.Solvers.WholeUnits.Revenue;

/// <summary>Writes a market's groups in whole multiples of a unit.</summary>
internal sealed class GroupScaler<T>(Market market, SearchUnit unit, SearchedPrices searched)
    where T : struct, IBinaryInteger<T>
{
    private readonly Scaler<T> _scaler = new(unit.Parts);

    // Each product's index in its group.
    private readonly int[] _places = new int[market.ProductCount];

    public Rational ToMoney(T amount) => _scaler.Money(amount);

    public ScaledGroup<T> Scale(ProductGroup part)
    {
        Product[] products = [.. part.Products.Select(product => market.Products[product])];
        T[] costs = [T.Zero, .. products.Select(product => _scaler.Of(SearchUnit.CostOf(market, product)))];
        var buyers = Buyers(part);
        var greatestValues = GreatestValues(buyers, costs.Length);
        var allowed = new AllowedPrices<T>[costs.Length];
        var chokePrices = new T[costs.Length];
        for (var product = 1; product < costs.Length; product++)
        {
            var index = part.Products[product - 1];
            var prices = new AllowedPrices<T>(products[product - 1].Prices, searched.Lows[index], _scaler);

            // Without price rules nothing limits a price from above, but those past the choke price change no choice.
            var highest = searched.Tops is { } tops ? _scaler.Of(tops[index]) : T.Max(prices.Lowest, prices.Above(greatestValues[product]));
            allowed[product] = prices with { Highest = highest };
            chokePrices[product] = T.Max(highest, greatestValues[product] + T.One);
        }

        var limits = part.Products.SelectMany(product => market.RuleBook?.LimitsOn(product).Where(limit => limit.Product == product) ?? []);
        var relations = new Relations<T>(limits, product => _places[product], allowed, _scaler);
        var wanted = buyers.AllUnits.Sum();
        long[] stocks = [wanted + 1, .. part.Products.Select(product => Math.Min(wanted, market.Stock(product)))];
        var scaled = new ScaledGroup<T>(allowed, relations, chokePrices, costs, stocks, buyers);
        for (var row = 0; row < buyers.Count; row++)
        {
            // A budget that covers every value never binds.
            var cap = _scaler.Cap(market, part.Buyers[row], scaled.HighestChokePrice);
            var canBind = false;
            foreach (var value in buyers.Values.AsSpan(buyers.Starts[row]..buyers.Starts[row + 1]))
            {
                canBind |= cap < value;
            }

            buyers.Caps[row] = canBind ? cap : scaled.HighestChokePrice;
        }

        return scaled;
    }

    /// <summary>The group's part of a market's prices, each moved down to an allowed one.</summary>
    public T[] Allowed(Rational[] prices, ProductGroup part, ScaledGroup<T> group)
    {
        T Nearest(int product, int place)
        {
            var allowed = group.Allowed[place + 1];
            return prices[product] >= ToMoney(allowed.Highest) ? allowed.Highest : allowed.Clamp(_scaler.Of(prices[product]));
        }

        return [T.Zero, .. part.Products.Select(Nearest)];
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

    private BuyerKinds<T> Buyers(ProductGroup part)
    {
        foreach (var (index, product) in part.Products.Index())
        {
            _places[product] = index + 1;
        }

        var buyers = new BuyerKinds<T>(part.Products.Length + 1, part.Buyers.Count, part.Buyers.Count + part.Wishes);
        var option = 0;
        foreach (var row in part.Buyers)
        {
            // The first option stays as it is: nothing, worth 0.
            option++;
            foreach (var wish in market.Values.Of(row))
            {
                buyers.Products[option] = _places[wish.Product];
                buyers.Values[option++] = _scaler.Of(wish);
            }

            buyers.Units[buyers.Count] = market.Terms.Units(row);
            buyers.AllUnits[buyers.Count] = market.Terms.Units(row) * market.Terms.Count(row);
            buyers.Starts[++buyers.Count] = option;
        }

        return buyers;
    }
}
