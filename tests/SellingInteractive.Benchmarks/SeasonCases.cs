using SellingInteractive.Forecasting;
using SellingInteractive.Solvers.Shared;

namespace SellingInteractive.Benchmarks;

/// <summary>Seeded samples on which the parts of a recommendation are judged one by one.</summary>
internal static class SeasonCases
{
    /// <summary>By product, the units that are forecast and those that a simulation sells, at prices near the products' worth.</summary>
    /// <param name="seed">Picks the people, the prices, the stocks and the number of customers.</param>
    /// <param name="largestParty">Above 1, half of the people come in parties, and a third of all have a budget.</param>
    /// <param name="simulated">The customers of all simulated seasons together.</param>
    public static (double[] Forecast, double[] Played) Sales(int seed, int largestParty, int simulated)
    {
        var random = new Random(seed);
        Person InParty(Person person)
        {
            var units = largestParty > 1 && random.Next(2) == 0 ? random.Next(2, largestParty + 1) : 1;
            return person with { Units = units, Budget = largestParty > 1 && random.Next(3) == 0 ? units * random.Next(80, 300) : null };
        }

        var people = Populations.Of(Populations.Kinds[seed % 3], 60, seed).ConvertAll(InParty);
        var customers = ((int[])[20, 60, 200, 1_000])[random.Next(4)];
        var asked = customers * people.Average(person => person.Units);
        long?[] stocks =
        [
            .. Populations.Worths.Select(_ => random.Next(5) == 0 ? default(long?) : 1 + (long)(asked * 0.25 * random.NextDouble())),
        ];
        decimal[] prices = [.. Populations.Worths.Select(worth => 10 * Math.Round(worth * random.Next(50, 110) / 1_000m))];
        var given = prices.Index().ToDictionary(price => $"P{price.Index + 1}", price => (Rational)price.Item);
        var forecast = Populations.Market(people, stocks).Build().Forecast(given, new ForecastOptions { Customers = customers });
        return (
            [.. forecast.Products.Select(product => product.Sold)],
            PlainSeason.Play(people, prices, stocks, customers, simulated / customers).Sold
        );
    }

    /// <summary>
    /// What the recommended prices earn on the sample, as a share of the most that any allowed list does. Three products have up to
    /// thirteen prices each, under ceilings so low that demand is far above the stock.
    /// </summary>
    public static double ShareOfExhaustive(int seed)
    {
        var random = new Random(seed);
        var people = Populations
            .Of(Populations.Kinds[seed % 4], 60, seed)
            .ConvertAll(person => person with { Values = person.Values[..3] });
        long?[] stocks = [random.Next(3, 20), random.Next(3, 15), random.Next(2, 10)];
        int[] ceilings = [.. Populations.Worths[..3].Select(worth => 20 * (worth * random.Next(50, 110) / 2_000))];
        var market = Populations
            .Market(people.Where(person => person.Values.Any(value => value > 0)), stocks)
            .Build()
            .WithPriceRules([.. ceilings.Select((ceiling, product) => PriceRule.Allow($"P{product + 1}", [.. Lattice(ceiling)]))]);
        var survey = new Survey(market, new ForecastOptions { Customers = 100 });
        var fitted = survey.Population.Fit(survey.Shares, Refits.TurnsOfWhole, Clock.Endless());
        double Earnings(Rational[] prices) => survey.Population.At(prices).Earnings(survey.Shares);
        var all =
            from first in Lattice(ceilings[0])
            from second in Lattice(ceilings[1])
            from third in Lattice(ceilings[2])
            select Earnings([first, second, third]);
        return Earnings(fitted) / all.Max();
    }

    private static IEnumerable<Rational> Lattice(int ceiling) => Enumerable.Range(1, ceiling / 20).Select(place => (Rational)(20 * place));
}
