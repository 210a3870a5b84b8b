using System.Runtime.CompilerServices;
using SellingInteractive.Numbers;

namespace SellingInteractive.Solvers.Budgets.ManyProducts.Choices;

/// <summary>Rough prices from one pass over the values. Like a <see cref="PriceVector"/>, they include that of keeping the money.</summary>
/// <param name="Guess">As if every buyer split the budget in proportion to the worth of each product's whole supply.</param>
/// <param name="Least">
/// Lower bounds even if buyers split: at a lower price someone would get more than all the goods are worth to them.
/// </param>
/// <param name="LeastWhole">The same for buyers who take one product.</param>
internal sealed record InitialPrices(double[] Guess, double[] Least, double[] LeastWhole)
{
    /// <summary>The guess, but no lower than whole buyers force. Each call gives a new array.</summary>
    public double[] Start => [.. Guess.Zip(LeastWhole, Math.Max)];

    public static InitialPrices Of(Market market)
    {
        var parts = Blocks.Map(
            market.BuyerCount,
            market.Values.Given < 100_000 ? market.BuyerCount : (market.BuyerCount / 4) + 1,
            (start, end) => Of(market, start, end)
        );
        double[] Join(Func<int, double> price) =>
            [
                .. market.Products.Select((product, index) => Math.Max(price(index), product.Floor?.ToDouble() ?? 0)),
                .. market.KeepMoney ? [1.0] : Array.Empty<double>(),
            ];
        return new InitialPrices(
            Join(product => parts.Sum(part => part.Guess[product])),
            Join(product => parts.Max(part => part.Least[product]) * (1 - 1e-9)),
            Join(product => parts.Max(part => part.LeastWhole[product]) * (1 - 1e-9))
        );
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static InitialPrices Of(Market market, int start, int end)
    {
        var supplies = market.NearSupplies;
        var mostPerValue = market.KeepMoney ? 1 : double.MaxValue;
        var guess = new double[supplies.Length];
        var least = new double[supplies.Length];
        var leastWhole = new double[supplies.Length];
        var wishes = new (int Product, double Value)[supplies.Length];
        for (var row = start; row < end; row++)
        {
            var count = 0;
            var all = 0.0;
            var most = 0.0;
            var budget = market.Budgets.Near(row);
            foreach (var wish in market.Values.Of(row))
            {
                var value = wish.Near;
                var worth = value * supplies[wish.Product];
                wishes[count++] = (wish.Product, value);
                all += worth;
                most = double.MaxNative(most, worth);
            }

            var (split, whole) = (Math.Min(mostPerValue, budget / all), Math.Min(mostPerValue, budget / most));
            foreach (var (product, value) in wishes.AsSpan(0, count))
            {
                guess[product] += split * value;
                least[product] = double.MaxNative(least[product], split * value);
                leastWhole[product] = double.MaxNative(leastWhole[product], whole * value);
            }
        }

        return new InitialPrices(guess, least, leastWhole);
    }
}
