namespace SellingInteractive.Solving.ManyProducts.Ascending;

/// <summary>Ever wider tiers around one set of base prices, each built when first needed. The widest holds the whole market.</summary>
internal sealed class Tiers(Market market, double[] basePrices, Clock clock)
{
    private readonly Dictionary<int, Tier> _built = [];

    public Market Market => market;

    public Tier this[int width]
    {
        get
        {
            // The more buyers, the less prices must move to shift the same money.
            var logReach = Math.Max(1e-5, 16.0 / market.BuyerCount) * Math.Pow(3, width);
            var key = logReach < 0.6 ? width : int.MaxValue;
            lock (_built)
            {
                return _built.TryGetValue(key, out var tier)
                    ? tier
                    : _built[key] = new Tier(market, basePrices, key == int.MaxValue ? double.PositiveInfinity : 1 + logReach, clock);
            }
        }
    }
}
