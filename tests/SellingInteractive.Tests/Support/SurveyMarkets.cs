namespace SellingInteractive.Tests;

/// <summary>Seeded surveys of whole units, too large to prove at once. Dearer products are worth more to all, and are scarcer.</summary>
internal static class SurveyMarkets
{
    /// <param name="seed">Its lowest two bits add budgets and parties.</param>
    /// <param name="buyers">How many.</param>
    /// <param name="products">How many.</param>
    public static Market Draw(int seed, int buyers, int products)
    {
        var random = new Random(seed);
        var hasBudgets = seed % 2 == 1;
        var largestParty = seed % 4 >= 2 ? 4 : 1;
        var builder = new MarketBuilder().WholeUnits().Goal(Goal.Revenue);
        for (var product = 0; product < products; product++)
        {
            builder.Product($"P{product}", 2 + ((1 + largestParty) * buyers * (products - product) * 6 / 10 / products / (products + 1)));
        }

        for (var buyer = 0; buyer < buyers; buyer++)
        {
            var purse = random.Next(60, 160);
            Rational Value(int product) => 5 * (purse * (16 + (48 * product / products)) * random.Next(70, 140) / 10_000);
            var wanted = Enumerable.Range(0, products).Where(product => product == buyer % products || random.Next(10) < 7);
            var units = random.Next(1, largestParty + 1);
            var budget = hasBudgets ? 50 * units * random.Next(2, 10) : default(Rational?);
            builder.Buyer($"b{buyer}", [.. wanted.Select(product => ($"P{product}", Value(product)))], units, 1, budget);
        }

        return builder.Build();
    }
}
