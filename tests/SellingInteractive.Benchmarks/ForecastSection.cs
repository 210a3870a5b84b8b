using System.Collections.Concurrent;
using SellingInteractive.Checking.Validity;
using SellingInteractive.Forecasting;
using SellingInteractive.Solvers.Shared;

namespace SellingInteractive.Benchmarks;

/// <summary>Recommends prices from samples of known populations, and judges prices and forecasts on the whole population.</summary>
/// <param name="only">Runs the sizes of sample and the populations that are named here; all if none is.</param>
/// <param name="samples">
/// For each population and size. They are spread evenly over limited and unlimited stock, with and without rules.
/// </param>
internal sealed class ForecastSection(string[] only, int samples)
{
    private const int People = 20_000;
    private const int Customers = 200;
    private const int Seasons = People / Customers;

    private static readonly int[] Sizes = [60, 250, 1_000];

    /// <summary>For half of the customers, with more of the cheaper products.</summary>
    private static readonly long?[] Limited = [40, 30, 20, 10];

    private static readonly SolveOptions Unhurried = new() { TimeLimit = Timeout.InfiniteTimeSpan };

    public Table Run()
    {
        var table = new Table([
            "Answers",
            "Population",
            "`solve`'s error",
            "The forecast's error",
            "The range holds it",
            "The gain's range holds it",
            "`solve` earns",
            "`recommend` earns",
        ]);
        var settings = Chosen(Populations.Kinds).ToDictionary(kind => kind, Settings);
        foreach (var size in Chosen(Sizes))
        {
            List<Judged> all = [];
            foreach (var (kind, ofKind) in settings)
            {
                var judged = Partitioner
                    .Create(Enumerable.Range(0, samples), EnumerablePartitionerOptions.NoBuffering)
                    .AsParallel()
                    .Select(seed => Judge(ofKind[seed % ofKind.Length], size, seed))
                    .ToList();
                all.AddRange(judged);
                table.Add([$"{size:N0}", kind, .. Summary(judged)]);
            }

            table.Add([$"{size:N0}", "all", .. Summary(all)]);
        }

        return table;
    }

    private static string[] Summary(List<Judged> judged)
    {
        string Error(Func<Judged, double> error) =>
            $"{judged.Average(error):+0.0%;-0.0%} ± "
            + $"{Math.Sqrt(judged.Average(each => Math.Pow(error(each) - judged.Average(error), 2)) / judged.Count):0.0%}";
        string Share(Func<Judged, bool> holds) => $"{judged.Average(each => holds(each) ? 1 : 0):0%}";
        return
        [
            Error(each => each.SolveError),
            Error(each => each.Error),
            Share(each => each.IsHeld),
            Share(each => each.IsGainHeld),
            $"{judged.Average(each => each.SolveShare):0.0%}",
            $"{judged.Average(each => each.Share):0.0%}",
        ];
    }

    private static Setting[] Settings(string kind)
    {
        var people = Populations.Of(kind, People);
        return
        [
            .. from stocks in new[] { Limited, new long?[Limited.Length] }
            from hasRules in (bool[])[false, true]
            select new Setting(people, stocks, hasRules),
        ];
    }

    private static Judged Judge(Setting setting, int size, int seed)
    {
        var random = new Random((1_000 * size) + seed);
        var sample = Enumerable.Range(0, size).Select(_ => setting.People[random.Next(People)]).ToList();
        var forecast = setting.Market(sample, setting.Stocks).Recommend(new ForecastOptions { Customers = Customers }, Unhurried);
        var truth = setting.Earnings(forecast.Products.Select(product => product.Price));
        var gain = truth - setting.Today;

        // Solve gets the sample's share of the stock.
        var scaled = Array.ConvertAll(setting.Stocks, stock => stock * size / Customers);
        var solution = setting.Market(sample, scaled).Solve(Unhurried);
        var ofSolve = setting.Earnings(solution.Products.Select(sale => sale.Price));
        return new Judged(
            SolveError: (solution.Value.ToDouble() * Customers / size / ofSolve) - 1,
            Error: (forecast.Expected.Value / truth) - 1,
            IsHeld: forecast.Expected.Low <= truth && truth <= forecast.Expected.High,
            IsGainHeld: forecast.Gain.Low <= gain && gain <= forecast.Gain.High,
            SolveShare: ofSolve / setting.Attainable,
            Share: truth / setting.Attainable
        );
    }

    private List<T> Chosen<T>(T[] all) => all.Where(each => only.Contains($"{each}")).ToList() is [_, ..] named ? named : [.. all];

    private sealed record Judged(double SolveError, double Error, bool IsHeld, bool IsGainHeld, double SolveShare, double Share);

    /// <summary>The rules are prices that end in 9, rise in order, and fall by at most 40%. Today each product costs its worth.</summary>
    private sealed class Setting
    {
        private readonly bool _hasRules;

        public Setting(List<Person> people, long?[] stocks, bool hasRules)
        {
            People = people;
            Stocks = stocks;
            _hasRules = hasRules;
            Today = Earnings(Populations.Worths.Select(worth => (Rational)worth));
            Attainable = Best();
        }

        public List<Person> People { get; }

        public long?[] Stocks { get; }

        public double Today { get; }

        /// <summary>The most that was found for the whole population.</summary>
        public double Attainable { get; }

        public Market Market(IEnumerable<Person> sample, long?[] stocks)
        {
            var builder = Populations.Market(sample, stocks);
            string[] names = [.. stocks.Select((_, product) => $"P{product + 1}")];
            names.Zip(Populations.Worths).ToList().ForEach(product => builder.TodayPrice(product.First, product.Second));
            return _hasRules
                ? builder.Build().WithPriceRules(PriceRule.Ending(9), PriceRule.Order(names), PriceRule.MaxCutPercent(40))
                : builder.Build();
        }

        public double Earnings(IEnumerable<Rational> prices)
        {
            decimal[] plain = [.. prices.Select(price => (decimal)price.ToDouble())];
            return PlainSeason.Play(People, plain, Stocks, Customers, Seasons).Sold.Zip(plain, (sold, price) => sold * (double)price).Sum();
        }

        // From the prices that are recommended for everyone, one price at a time by the simulation.
        private double Best()
        {
            var market = Market(People, Stocks);
            var fit = new Survey(market, new ForecastOptions { Customers = Customers });
            var prices = fit.Population.Fit(fit.Shares, turns: 4, Clock.Endless());
            var best = Earnings(prices);
            int[] moves = _hasRules ? [-20, -10, 10, 20] : [-10, -4, -1, 1, 4, 10];
            for (var before = 0.0; before < best; )
            {
                before = best;
                foreach (var (moved, move) in prices.SelectMany((_, product) => moves.Select(move => (product, move))).ToList())
                {
                    Rational[] tried = [.. prices.Select((price, product) => product == moved ? price + move : price)];
                    var earnings = Checker.BrokenRules(market, tried).Any() ? 0 : Earnings(tried);
                    (best, prices) = earnings > best ? (earnings, tried) : (best, prices);
                }
            }

            return best;
        }
    }
}
